import {
  assign,
  density,
  FLUID,
  mass,
  pressure,
  sequence,
  velocity,
  WALL,
  type KernelShape,
  type PairTerm,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { weightedMean } from '@spume/operators';
import { plainContact, seenAs, type Contact } from './contact.js';
import { viscousVelocity, wallVelocityAt } from './fields.js';
import { conditionOf, is } from './slip.js';
import { apparentGravity, wallPressure, type WallMaterial, type WallOptions, type Walls } from './walls.js';

/**
 * Wall particles that take their state from the fluid: p_w = Σ_f (p_f + ρ_f (g − a_w)·r_wf) W_wf / Σ_f W_wf, and for
 * no slip v_w = v_wall − Σ_f (v_f − v_wall(r_f)) W_wf / Σ_f W_wf, which is exact in rigid rotation. With free slip, viscous terms leave them out. Adami, Hu and Adams
 * (2012), J. Comput. Phys. 231, 7057.
 */
export function adamiWalls(kernel: KernelShape, material: WallMaterial<ScalarLike>, options: WallOptions = {}): Walls {
  const { wall = WALL, fluids = [FLUID], gravity } = options;
  const slips = options.condition === 'free-slip';
  const weight: PairTerm<Scalar> = (_, pair) => pair.weight(kernel);
  const extrapolated = assign(pressure, (i) => {
    const excess = weightedMean(i, weight, (j, pair) =>
      j(pressure)
        .minus(material.backgroundPressure)
        .plus(j(density).times(apparentGravity(i, gravity).dot(pair.offset))),
    );
    return wallPressure(excess, material, options);
  });
  const mirrored = assign(viscousVelocity, (i) =>
    is(conditionOf(i, options), 'no-slip').select(
      i(velocity).minus(
        weightedMean(i, weight, (j, { offset }) => j(velocity).minus(wallVelocityAt(i, offset.negate()))),
      ),
      i(velocity),
    ),
  );
  const friction: Contact = {
    from: [wall],
    see: (i, j, pair) => [
      seenAs(i, j, pair, {
        velocity: j(viscousVelocity),
        mass: is(conditionOf(j, options), 'free-slip').select(0, j(mass)),
      }),
    ],
  };
  return {
    state: sequence([
      extrapolated,
      assign(density, (i) => material.densityAt(i(pressure))),
      ...(slips ? [] : [mirrored]),
    ])
      .on(wall)
      .from(...fluids)
      .named('Adami walls'),
    rates: sequence([]),
    contact: plainContact(wall),
    friction: slips ? undefined : friction,
  };
}
