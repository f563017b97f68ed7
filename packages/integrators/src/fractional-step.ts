import {
  acceleration,
  assign,
  copyOf,
  fill,
  position,
  scalarField,
  sequence,
  timeStep,
  velocity,
  type Field,
  type Operator,
  type Plan,
  type Rules,
  type Vector,
} from '@spume/core';
import { fieldLike } from '@spume/core/internal';
import { advance, observing, plusScaled, systemOf, update, type IntegratorOptions, type Unknown } from './system.js';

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
  /** Whether the prediction is of Adams and Bashforth's second order, for steps of any length. No by default. */
  readonly extrapolated?: boolean;
}

const NOTHING = sequence([]);

const lastStep = scalarField('timeStep (last)', { global: true, initial: 0 });

/** f ← f + Δt (r + (r − r') Δt/2Δt'), with the rate r' of the step before. A particle with no past takes Euler's step. */
function extrapolation(unknowns: readonly Unknown[]): Operator {
  const last = ({ rate }: Unknown): Field => ({ ...fieldLike(rate, `last ${rate.name}`), initial: 0 });
  const hasPast = scalarField('has a past', { initial: 0 });
  return sequence([
    update(unknowns, (i, unknown) => {
      const lead = i(lastStep)
        .greaterThan(0)
        .select(i(hasPast).times(i(timeStep)).over(i(lastStep).times(2)), 0);
      const change = plusScaled(i(unknown.rate), -1, i(last(unknown)));
      return plusScaled(i(unknown.field), i(timeStep), plusScaled(i(unknown.rate), lead, change));
    }),
    ...unknowns.map((unknown) => assign(last(unknown), (i) => i(unknown.rate)).on(unknown.set)),
    fill(hasPast, 1).on(...new Set(unknowns.map(({ set }) => set))),
    assign(lastStep, (i) => i(timeStep)),
  ]);
}

/**
 * A projection step. Particles end where the mean of the old and new velocities takes them. Chorin (1968), Math. Comp.
 * 22, 745; in SPH, Cummins and Rudman (1999), J. Comput. Phys. 152, 584.
 */
export function fractionalStep(parts: Fractions, options: IntegratorOptions = {}): Plan {
  const { project, correct, constrain = NOTHING, finish = NOTHING, trial = 'midpoint' } = parts;
  const { unknowns, drifting, evaluate, limit, advanceTime } = systemOf(parts.predict, options, true);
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
  const predict = sequence([evaluate(), parts.extrapolated ? extrapolation(unknowns) : advance(unknowns, 1)]);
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
    observe: observing(options),
  };
}
