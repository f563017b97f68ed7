import {
  acceleration,
  assign,
  copyOf,
  scalarField,
  sequence,
  timeStep,
  velocity,
  type Field,
  type Plan,
  type Rules,
} from '@spume/core';
import { observing, plusScaled, systemOf, update, type IntegratorOptions } from './system.js';

export interface VerletOptions extends IntegratorOptions {
  /** Even and odd steps drift apart, so every so many steps one starts afresh. 40 by default. */
  readonly restartEvery?: number;
}

const stepsSinceRestart = scalarField('steps since restart', { global: true, initial: 0 });
const lastTimeStep = scalarField('timeStep (previous)', { global: true, initial: 0 });
const previous = (field: Field): Field => ({ ...copyOf(field, 'previous'), initial: 0 });
const coming = (field: Field): Field => copyOf(field, 'coming');

/**
 * fⁿ⁺¹ = fⁿ⁻¹ + (Δtⁿ⁻¹ + Δtⁿ) (df/dt)ⁿ and rⁿ⁺¹ = rⁿ + Δt vⁿ + ½Δt² aⁿ, with one evaluation. Second order, but each
 * restart is an Euler step. Verlet (1967), Phys. Rev. 159, 98, in the form of Domínguez et al. (2022).
 */
export function verlet(terms: readonly Rules[], options: VerletOptions = {}): Plan {
  const { unknowns, drifting, evaluate, limit, advanceTime } = systemOf(terms, options, true);
  const { restartEvery = 40 } = options;
  const step = sequence([
    evaluate(),
    limit(),
    update(drifting, (i, { field }) =>
      plusScaled(i(field), i(timeStep), plusScaled(i(velocity), i(timeStep).times(0.5), i(acceleration))),
    ),
    update(
      unknowns,
      (i, { field, rate }) => {
        const restarts = i(stepsSinceRestart).equals(0);
        const span = i(timeStep).plus(restarts.select(0, i(lastTimeStep)));
        return plusScaled(restarts.select(i(field), i(previous(field))), span, i(rate));
      },
      coming,
    ),
    update(unknowns, (i, { field }) => i(field), previous),
    update(unknowns, (i, { field }) => i(coming(field))),
    advanceTime(1),
    assign(lastTimeStep, (i) => i(timeStep)),
    assign(stepsSinceRestart, (i) =>
      i(stepsSinceRestart).plus(1).lessThan(restartEvery).select(i(stepsSinceRestart).plus(1), 0),
    ),
  ]);
  return { start: options.driven, step, observe: observing(options) };
}
