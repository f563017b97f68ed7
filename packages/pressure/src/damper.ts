import {
  acceleration,
  accumulate,
  assign,
  density,
  propertyOf,
  scalarField,
  sequence,
  smoothingLength,
  sumOverNeighbours,
  timeStep,
  volume,
  type KernelShape,
  type Operator,
  type Particle,
  type Property,
  type Scalar,
} from '@spume/core';
import { squeezeAt } from '@spume/operators';

export interface AcousticDamper {
  readonly soundSpeed: Property;
  /** α₂, 1 by default. */
  readonly strength?: Property;
}

const speedOf = (i: Particle, { soundSpeed, strength = 1 }: AcousticDamper): Scalar =>
  propertyOf(i, strength).times(propertyOf(i, soundSpeed));

/** ρ∇·v. */
const expansion = scalarField('expansion', { initial: 0 });

/**
 * dv_i/dt = (α₂ch/ρ_i) Σ_j V_j (ρ_i∇·v_i + ρ_j∇·v_j) ∇W_ij, a bulk viscosity that damps sound and leaves incompressible flow
 * alone. It keeps the step under h/(α₂c). Its h and c are the particle's own, so it conserves momentum only where they are
 * uniform. Sun, Pilloton, Antuono and Colagrossi (2023), J. Comput. Phys. 483, 112056.
 */
export const acousticDamper = (kernel: KernelShape, options: AcousticDamper): Operator =>
  sequence([
    assign(expansion, (i) => squeezeAt(i, kernel).times(i(density).negate())),
    sumOverNeighbours(acceleration, (i, j, pair) =>
      pair.gradient(kernel).times(
        i(expansion)
          .plus(j(expansion))
          .times(j(volume))
          .times(i(smoothingLength).times(speedOf(i, options)).over(i(density))),
      ),
    ),
    accumulate(
      timeStep,
      (i) =>
        speedOf(i, options)
          .greaterThan(0)
          .select(i(smoothingLength).over(speedOf(i, options)), Infinity),
      'min',
    ),
  ]).named('acoustic damper');
