import {
  assign,
  density,
  internalEnergy,
  nominal,
  pressure,
  scalar,
  scalarField,
  sequence,
  type Field,
  type Operator,
  type Scalar,
  type ScalarLike,
} from '@spume/core';

export interface IdealGas {
  /** γ, the ratio of the heat capacities: 1.4 for air, and 5/3 for a gas of single atoms. */
  readonly adiabaticIndex: ScalarLike;
}

/** c, in m/s, which differs from particle to particle in a gas. */
export const gasSoundSpeed: Field<Scalar> = scalarField('gasSoundSpeed');

/** p = (γ − 1) ρ u and c = √(γ p/ρ). Monaghan (1992), Annu. Rev. Astron. Astrophys. 30, 543. */
export function idealGas({ adiabaticIndex }: IdealGas): Operator {
  const first = nominal(adiabaticIndex);
  if (!(first > 1 && first < Infinity)) throw new RangeError(`adiabaticIndex must be above 1 and finite, not ${first}`);
  return sequence([
    // A step can leave a cold particle's energy just under 0.
    assign(pressure, (i) => i(internalEnergy).max(0).times(i(density)).times(scalar(adiabaticIndex).minus(1))),
    assign(gasSoundSpeed, (i) => i(pressure).times(adiabaticIndex).over(i(density)).sqrt()),
  ]).named('ideal gas');
}
