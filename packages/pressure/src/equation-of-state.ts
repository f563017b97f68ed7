import { assign, density, pressure, type Operator, type Scalar } from '@spume/core';
import { expm1, log } from '@spume/elementary';

/** γ of water. */
export const TAIT_EXPONENT = 7;

export interface Material {
  /** ρ₀, in kg/m³. */
  readonly restDensity: number;
  /** c, in m/s. Ten times the fastest flow keeps density within about 1 % of ρ₀. */
  readonly soundSpeed: number;
  /** p₀, the pressure at the rest density. 0 by default. */
  readonly backgroundPressure?: number;
}

/**
 * The operator that sets pressure from density, with its formula and the inverse.
 *
 * Laws: the two formulas undo each other; p(ρ₀) = p₀; dp/dρ = c² at ρ₀; de/dρ = (p − p₀)/ρ², with e(ρ₀) = 0.
 */
export interface EquationOfState extends Operator, Required<Material> {
  pressureAt(density: Scalar): Scalar;
  densityAt(pressure: Scalar): Scalar;
  /** e, the energy of compression in J/kg. */
  energyAt(density: number): number;
}

/** p = p₀ + (ρ₀c²/γ) ((ρ/ρ₀)^γ − 1), with γ = 7 by default. Monaghan (1994), J. Comput. Phys. 110, 399. */
export function tait(material: Material & { readonly exponent?: number }): EquationOfState {
  const { restDensity, soundSpeed, backgroundPressure = 0, exponent = TAIT_EXPONENT } = material;
  for (const [name, value] of Object.entries({ restDensity, soundSpeed, exponent })) {
    if (!(value > 0 && value < Infinity)) throw new RangeError(`${name} must be above 0 and finite, not ${value}`);
  }
  const stiffness = (restDensity * soundSpeed ** 2) / exponent;
  const pressureAt = (rho: Scalar): Scalar =>
    rho.over(restDensity).pow(exponent).minus(1).times(stiffness).plus(backgroundPressure);
  const densityAt = (p: Scalar): Scalar =>
    p
      .minus(backgroundPressure)
      .over(stiffness)
      .plus(1)
      .pow(1 / exponent)
      .times(restDensity);
  const energyAt = (rho: number): number => {
    const strain = log(rho / restDensity);
    const work = exponent === 1 ? strain : expm1((exponent - 1) * strain) / (exponent - 1);
    return (stiffness / restDensity) * (work + expm1(-strain));
  };
  const operator = assign(pressure, (i) => pressureAt(i(density))).named('equation of state');
  return Object.assign(operator, { restDensity, soundSpeed, backgroundPressure, pressureAt, densityAt, energyAt });
}

/** p = p₀ + c² (ρ − ρ₀). Morris, Fox and Zhu (1997), J. Comput. Phys. 136, 214. */
export const linearEquationOfState = (material: Material): EquationOfState => tait({ ...material, exponent: 1 });
