import {
  acceleration,
  assign,
  copyOf,
  fill,
  position,
  sequence,
  timeStep,
  velocity,
  type Field,
  type Operator,
  type Plan,
  type Rules,
  type Vector,
} from '@spume/core';
import { advance, systemOf, type IntegratorOptions } from './system.js';

/** The parts of a step in which the pressure corrects a prediction. */
export interface Fractions {
  /** Terms, as any integrator takes them. They give v*, and advance whatever else has a rate, by Euler's method. */
  readonly predict: readonly Rules[];
  /** What finds the pressure from v*. */
  readonly project: Rules;
  /** The accelerations that take v* to the new velocity. */
  readonly correct: Rules;
  /** What changes that velocity before the particles move by it, and what follows their move. */
  readonly constrain?: Rules;
  readonly finish?: Rules;
  /** The rates of whatever moves on its own, such as a buffer. They are applied when the particles move. */
  readonly carried?: Rules;
  /**
   * Where the pressure is found. At the `midpoint`, by default, which the old velocity reaches in half a step, a wave
   * keeps its energy. Where the `predicted` velocity leads in a whole step, it loses some, in proportion to Δt.
   */
  readonly trial?: 'midpoint' | 'predicted';
}

const NOTHING = sequence([]);

/**
 * A projection step. Particles end where the mean of the old and new velocities takes them. Chorin (1968), Math. Comp.
 * 22, 745; in SPH, Cummins and Rudman (1999), J. Comput. Phys. 152, 584.
 */
export function fractionalStep(parts: Fractions, options: IntegratorOptions = {}): Plan {
  const { project, correct, constrain = NOTHING, finish = NOTHING, trial = 'midpoint' } = parts;
  const { unknowns, drifting, evaluate, limit, advanceTime } = systemOf(parts.predict, options);
  const carried = systemOf([parts.carried ?? NOTHING], { maxTimeStep: 1 });
  const moving = (operators: readonly Rules[]): Operator => sequence(operators).on(...drifting.map(({ set }) => set));
  const [old, predicted] = ['start of step', 'predicted'].map((role) => copyOf(velocity, role));
  const keep = (copy: Field<Vector>): Operator => moving([assign(copy, (i) => i(velocity))]);
  const move = (fraction: number): Operator =>
    sequence([
      advance(drifting, fraction),
      carried.evaluate(),
      advance(carried.unknowns, fraction),
      advanceTime(fraction),
    ]);
  const predict = sequence([evaluate(), advance(unknowns, 1)]);
  const settle = assign(position, (i) =>
    i(position).plus(i(old).plus(i(velocity)).times(0.5).minus(i(predicted)).times(i(timeStep))),
  );
  const [before, after] =
    trial === 'midpoint' ? [[move(0.5), predict], move(0.5)] : [[predict, keep(predicted), move(1)], moving([settle])];
  const step = sequence([
    limit(),
    keep(old),
    ...before,
    project,
    moving([
      fill(acceleration, 0),
      correct,
      assign(velocity, (i) => i(velocity).plus(i(acceleration).times(i(timeStep)))),
      constrain,
      assign(acceleration, (i) => i(velocity).minus(i(old)).over(i(timeStep))),
    ]),
    after,
    finish,
  ]);
  return {
    start: sequence([options.driven ?? NOTHING, moving([fill(acceleration, 0)])]),
    step,
    observe: options.observe,
  };
}
