import {
  acceleration,
  accumulate,
  assign,
  density,
  identity,
  mass,
  matrixField,
  reduce,
  scalar,
  scalarField,
  sequence,
  spacing,
  vectorField,
  velocity,
  type KernelShape,
  type Operator,
  type ScalarLike,
} from '@spume/core';
import { shearRateOf, strainRateAt, stressAcceleration } from './strain.js';

const stress = matrixField('subParticleStress', { initial: 0 });
/** C_I, of the stress's isotropic part. */
const YOSHIZAWA = 0.0066;

/**
 * dv_i/dt = (1/ρ_i) Σ_j V_j (τ_i + τ_j) ∇W_ij, with τ/ρ = 2ν_t (S − tr S I/d) − ⅔ C_I Δx²γ̇² I and ν_t = (C_s Δx)² γ̇.
 * C_s is 0.12 by default. Dalrymple and Rogers (2006), Coastal Eng. 53, 141.
 */
export const subParticleStress = (
  kernel: KernelShape,
  { smagorinsky = 0.12 }: { readonly smagorinsky?: ScalarLike } = {},
): Operator =>
  sequence([
    assign(stress, (i) => {
      const strain = strainRateAt(i, kernel);
      const [unit, scale] = [identity(i.dimensions), i(spacing).squared().times(shearRateOf(strain))];
      const shear = strain
        .minus(unit.times(strain.trace().over(i.dimensions)))
        .times(scalar(smagorinsky).squared().times(2));
      return shear.minus(unit.times(shearRateOf(strain).times((2 / 3) * YOSHIZAWA))).times(scale.times(i(density)));
    }),
    stressAcceleration(kernel, stress),
  ]).named('sub-particle stress');

const totalMass = scalarField('forced mass', { global: true });
const totalMomentum = vectorField('forced momentum', { global: true });

/**
 * dv_i/dt = A (v_i − ⟨v⟩), with the rate A in 1/s. It keeps turbulence going in a periodic box. Lundgren (2003), CTR
 * Annual Research Briefs, 461. The mean is left out, since it would grow without end.
 */
export const linearForcing = ({ rate }: { readonly rate: ScalarLike }): Operator =>
  sequence([
    reduce(totalMass, 'sum', (i) => i(mass)),
    reduce(totalMomentum, 'sum', (i) => i(velocity).times(i(mass))),
    accumulate(acceleration, (i) =>
      i(velocity)
        .minus(i(totalMomentum).over(i(totalMass)))
        .times(rate),
    ),
  ]).named('linear forcing');
