import { copyOf, sequence, timeStep, type Field, type Operator } from '@spume/core';
import { atStart, observing, plusScaled, saveStart, systemOf, update, type Integrator } from './system.js';

const total = (field: Field): Field => copyOf(field, 'sum of stages');

/** The classical Runge-Kutta method: fourth order, with four evaluations. Kutta (1901), Z. Math. Phys. 46, 435. */
export const rungeKutta4: Integrator = (terms, options = {}) => {
  const { unknowns, drifting, evaluate, limit, advanceTime } = systemOf(terms, options);
  // Positions go first, while their rate is still the velocity of this stage.
  const all = [...drifting, ...unknowns];
  const from = (base: (field: Field) => Field, fraction: number, into?: (field: Field) => Field): Operator =>
    update(all, (i, { field, rate }) => plusScaled(i(base(field)), i(timeStep).times(fraction), i(rate)), into);
  const stages = [
    [evaluate(), limit(), saveStart(all), from(atStart, 1 / 6, total), from(atStart, 1 / 2), advanceTime(1 / 2)],
    [evaluate(), from(total, 1 / 3, total), from(atStart, 1 / 2)],
    [evaluate(), from(total, 1 / 3, total), from(atStart, 1), advanceTime(1 / 2)],
    [evaluate(), from(total, 1 / 6)],
  ];
  return { start: options.driven, step: sequence(stages.flat()), observe: observing(options) };
};
