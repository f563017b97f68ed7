import {
  assign,
  density,
  nominal,
  presentValue,
  pressure,
  Scalar,
  scalar,
  sharedOptions,
  type Operator,
  type ScalarLike,
} from '@spume/core';
import { expm1, log } from '@spume/elementary';

/** γ of water. */
export const TAIT_EXPONENT = 7;

export interface Material<T extends ScalarLike = number> {
  /** ρ₀, in kg/m³. */
  readonly restDensity: T;
  /** c, in m/s. Ten times the fastest flow keeps density within about 1 % of ρ₀. */
  readonly soundSpeed: T;
  /** p₀, the pressure at the rest density. 0 by default. */
  readonly backgroundPressure?: T;
}

/**
 * The operator that sets pressure from density, with its formula and the inverse.
 *
 * Laws: the two formulas undo each other; p(ρ₀) = p₀; dp/dρ = c² at ρ₀; de/dρ = (p − p₀)/ρ², with e(ρ₀) = 0.
 */
export interface EquationOfState<T extends ScalarLike = number> extends Operator, Required<Material<T>> {
  pressureAt(density: Scalar): Scalar;
  densityAt(pressure: Scalar): Scalar;
  /** e, the energy of compression in J/kg. `elasticEnergy` takes it with a state's parameters. */
  energyAt(density: number): number;
}

/** p = p₀ + (ρ₀c²/γ) ((ρ/ρ₀)^γ − 1), with γ = 7 by default. Monaghan (1994), J. Comput. Phys. 110, 399. */
export function tait(material: Material & { readonly exponent?: number }): EquationOfState;
export function tait(material: Material<ScalarLike> & { readonly exponent?: ScalarLike }): EquationOfState<ScalarLike>;
export function tait(material: Material<ScalarLike> & { readonly exponent?: ScalarLike }): EquationOfState<ScalarLike> {
  const { restDensity, soundSpeed, backgroundPressure = 0, exponent = TAIT_EXPONENT } = material;
  for (const [name, given] of Object.entries({ restDensity, soundSpeed, exponent })) {
    const value = given instanceof Scalar ? nominal(given) : given;
    if (!(value > 0 && value < Infinity)) throw new RangeError(`${name} must be above 0 and finite, not ${value}`);
  }
  const stiffness = scalar(soundSpeed).squared().times(restDensity).over(exponent);
  const pressureAt = (rho: Scalar): Scalar =>
    rho.over(restDensity).pow(exponent).minus(1).times(stiffness).plus(backgroundPressure);
  const densityAt = (p: Scalar): Scalar =>
    p.minus(backgroundPressure).over(stiffness).plus(1).pow(scalar(1).over(exponent)).times(restDensity);
  const energyAt = (rho: number): number => {
    const [rest, power] = [restDensity, exponent].map(presentValue);
    const strain = log(rho / rest);
    const work = power === 1 ? strain : expm1((power - 1) * strain) / (power - 1);
    return (presentValue(stiffness) / rest) * (work + expm1(-strain));
  };
  const operator = assign(pressure, (i) => pressureAt(i(density))).named('equation of state');
  const parts = { restDensity, soundSpeed, backgroundPressure, pressureAt, densityAt, energyAt };
  return Object.assign(operator, sharedOptions({ ...operator, ...parts }));
}

/** p = p₀ + c² (ρ − ρ₀). Morris, Fox and Zhu (1997), J. Comput. Phys. 136, 214. */
export function linearEquationOfState(material: Material): EquationOfState;
export function linearEquationOfState(material: Material<ScalarLike>): EquationOfState<ScalarLike>;
export function linearEquationOfState(material: Material<ScalarLike>): EquationOfState<ScalarLike> {
  return tait({ ...material, exponent: 1 });
}
