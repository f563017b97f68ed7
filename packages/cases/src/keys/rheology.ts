import { maybe, needed, notNegative, oneOf, positive, record, type Parsed, type Schema } from '@spume/schema';
import * as z from 'zod/mini';

/** Bingham's fluid. */
export const BINGHAM_INDEX = 1;

const consistency = needed(positive, 'K, in Pa sⁿ');
const plateaus = {
  restViscosity: needed(positive, 'μ₀, in Pa s'),
  limitViscosity: maybe(notNegative, 'μ∞, in Pa s. Default: 0'),
  timeConstant: needed(positive, 'λ, in s'),
};
const INDEX = 'n, the index of the power law between the two';

const laws = {
  powerLaw: maybe(
    record({
      consistency,
      index: needed(positive, 'n: under 1 for a fluid that thins with shear'),
      leastShearRate: maybe(
        positive,
        'In 1/s. Below it the viscosity stays the same. The default keeps the creep under 1 % of the flow',
      ),
    }),
    'μ = K γ̇ⁿ⁻¹',
  ),
  carreau: maybe(record({ ...plateaus, index: needed(positive, INDEX) }), 'μ = μ∞ + (μ₀ − μ∞) (1 + (λγ̇)²)^((n − 1)/2)'),
  cross: maybe(
    record({ ...plateaus, index: needed(z.number().check(z.gte(0), z.lt(1)), INDEX) }),
    'μ = μ∞ + (μ₀ − μ∞)/(1 + (λγ̇)¹⁻ⁿ)',
  ),
  herschelBulkley: maybe(
    record({
      yieldStress: needed(positive, 'In Pa'),
      consistency,
      index: maybe(positive, `n. Default: ${BINGHAM_INDEX}, which is Bingham's fluid`),
      regularisation: maybe(
        positive,
        'm, in s. More gives less creep and shorter steps. The default suits the time step',
      ),
    }),
    'μ = K γ̇ⁿ⁻¹ + τ (1 − exp(−mγ̇))/γ̇',
  ),
};

export type RheologyInput = Parsed<typeof laws>;

export const rheologySchema: Schema<RheologyInput> = record(laws).check(oneOf(Object.keys(laws)));
