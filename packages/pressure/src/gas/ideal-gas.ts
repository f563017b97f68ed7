import {
  assign,
  density,
  internalEnergy,
  pressure,
  scalarField,
  sequence,
  type Field,
  type Operator,
  type Scalar,
} from '@spume/core';

export interface IdealGas {
  /** γ, the ratio of the heat capacities: 1.4 for air, and 5/3 for a gas of single atoms. */
  readonly adiabaticIndex: number;
}

/** c, in m/s, which differs from particle to particle in a gas. */
export const gasSoundSpeed: Field<Scalar> = scalarField('gasSoundSpeed');

/** p = (γ − 1) ρ u and c = √(γ p/ρ). Monaghan (1992), Annu. Rev. Astron. Astrophys. 30, 543. */
export function idealGas({ adiabaticIndex }: IdealGas): Operator {
  if (!(adiabaticIndex > 1 && adiabaticIndex < Infinity))
    throw new RangeError(`adiabaticIndex must be above 1 and finite, not ${adiabaticIndex}`);
  return sequence([
    // A step can leave a cold particle's energy just under 0.
    assign(pressure, (i) =>
      i(internalEnergy)
        .max(0)
        .times(i(density))
        .times(adiabaticIndex - 1),
    ),
    assign(gasSoundSpeed, (i) => i(pressure).times(adiabaticIndex).over(i(density)).sqrt()),
  ]).named('ideal gas');
}
