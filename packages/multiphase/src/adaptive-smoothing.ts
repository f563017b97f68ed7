import {
  assign,
  mass,
  reduce,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  vector,
  vectorField,
  type KernelShape,
  type Operator,
  type ScalarLike,
} from '@spume/core';
import { standIn } from '@spume/core/internal';
import { pow } from '@spume/elementary';
import { seenThrough } from './neighbours.js';

export interface AdaptiveSmoothing {
  /** h₀, in m. */
  readonly smoothingLength: number;
  /** ε, from 0 to 1. 0.5 by default. */
  readonly sensitivity?: ScalarLike;
  /** The paper's pilot is the `mass` density, which widens h all through a light phase. The default counts particles. */
  readonly pilot?: 'number' | 'mass';
  /** The bounds of h/h₀: 0.8 and 1.5 by default. */
  readonly range?: readonly [number, number];
}

const logPilot = scalarField('log of the pilot density');
const totals = vectorField('sum and count of the pilot densities', { global: true, size: () => 2 });

/**
 * h_i = h₀ (ρ̂_i/ḡ)^−ε, where the pilot ρ̂ is summed with h₀ and ḡ is its geometric mean. Run it once a step. Sigalotti,
 * López, Donoso, Sira and Klapp (2006), J. Comput. Phys. 212, 124.
 */
export function adaptiveSmoothing(kernel: KernelShape, options: AdaptiveSmoothing): Operator {
  const { smoothingLength: usual, sensitivity = 0.5, pilot, range: [least, most] = [0.8, 1.5] } = options;
  return sequence([
    assign(logPilot, (i) =>
      seenThrough(i, (particle) =>
        standIn(particle, ({ name }) => (name === smoothingLength.name ? scalar(usual) : undefined)),
      )
        .sum((j, pair) => pair.weight(kernel).times(pilot === 'mass' ? j(mass) : pow(usual, i.dimensions)), {
          support: kernel.support / Math.min(1, least),
        })
        .log(),
    ),
    reduce(totals, 'sum', (i) => vector([i(logPilot), 1])),
    assign(smoothingLength, (i) =>
      i(totals)
        .at(0)
        .over(i(totals).at(1))
        .minus(i(logPilot))
        .times(sensitivity)
        .exp()
        .max(least)
        .min(most)
        .times(usual),
    ),
  ]).named('adaptive smoothing length');
}
