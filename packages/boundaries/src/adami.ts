import {
  assign,
  density,
  FLUID,
  pressure,
  sequence,
  vector,
  vectorField,
  velocity,
  WALL,
  zeroVector,
  type Field,
  type KernelShape,
  type PairTerm,
  type Scalar,
  type Vector,
} from '@spume/core';
import { weightedMean } from '@spume/operators';
import { wallAcceleration } from './fields.js';
import type { WallMaterial, Walls, WallSets } from './walls.js';

export interface AdamiWalls extends WallSets {
  /** g. None by default. */
  readonly gravity?: readonly number[];
  /** Whether the fluid slides without friction. No by default. */
  readonly slip?: boolean;
  /** Lets the wall's pressure fall below p₀. That suits a closed flow, but makes a free surface cling. No by default. */
  readonly suction?: boolean;
}

/** The velocity that makes the fluid's own match the wall's at its surface. */
export const noSlipVelocity: Field<Vector> = vectorField('noSlipVelocity');

/**
 * Wall particles that take their state from the fluid: p_w = Σ_f (p_f + ρ_f (g − a_w)·r_wf) W_wf / Σ_f W_wf, and for
 * viscous terms v_w = 2v_wall − Σ_f v_f W_wf / Σ_f W_wf. Adami, Hu and Adams (2012), J. Comput. Phys. 231, 7057.
 */
export function adamiWalls(kernel: KernelShape, material: WallMaterial, options: AdamiWalls = {}): Walls {
  const { wall = WALL, fluids = [FLUID], gravity, slip = false, suction = false } = options;
  const { backgroundPressure } = material;
  const weight: PairTerm<Scalar> = (_, pair) => pair.weight(kernel);
  const extrapolated = assign(pressure, (i) => {
    const g = (gravity ? vector(gravity) : zeroVector(i.dimensions)).minus(i(wallAcceleration));
    const excess = weightedMean(i, weight, (j, pair) =>
      j(pressure)
        .minus(backgroundPressure)
        .plus(j(density).times(g.dot(pair.offset))),
    );
    return (suction ? excess : excess.max(0)).plus(backgroundPressure);
  });
  const mirrored = assign(noSlipVelocity, (i) =>
    i(velocity)
      .times(2)
      .minus(weightedMean(i, weight, (j) => j(velocity))),
  );
  return {
    state: sequence([
      extrapolated,
      assign(density, (i) => material.densityAt(i(pressure))),
      ...(slip ? [] : [mirrored]),
    ])
      .on(wall)
      .from(...fluids)
      .named('Adami walls'),
    rates: sequence([]),
    viscousVelocity: slip ? undefined : noSlipVelocity,
  };
}
