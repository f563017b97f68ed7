// A Krylov method's own numbers, as formulas. On the host they are constants. A device works them out by itself, so
// iterations go there before the last has ended, and one method serves both.
import { scalar, Scalar, type Condition, type ScalarLike } from '@spume/core';
import { valueOfConstant, type Ahead } from '@spume/core/internal';
import { awaited, type Algebra, type Numbers, type Steps } from '@spume/core/linear';

/** Where one of these says that the method ends, it must return. A device may say so only later. */
export interface Recurrence {
  dots(pairs: readonly (readonly [Numbers, Numbers])[]): Steps<Scalar[]>;
  combine(into: Numbers, terms: readonly (readonly [ScalarLike, Numbers])[]): void;
  multiply(into: Numbers, x: Numbers): Steps<unknown>;
  endsIf(breaksDown: Condition): boolean;
  /** These hear the residual's norm, halfway through an iteration and after it. */
  endsHalfway(norm: Scalar): boolean;
  endsAfter(norm: Scalar, breaksDown?: Condition): Steps<boolean>;
}

/** When an iteration may stop. */
export interface Ending {
  /** Hears the residual's norm after each iteration, and says whether to stop. */
  isDone(norm: number): boolean;
  /** Whether a norm is small enough, as halfway through an iteration. */
  isSmall(norm: number): boolean;
}

/** The iterations that go to a device before the host waits. Those after the last cost only their launches. */
const ITERATIONS_AHEAD = 4;

const holds = (condition: Condition | undefined): boolean =>
  Boolean(condition && valueOfConstant(condition.select(1, 0)));

export const onHost = (
  problem: Pick<Algebra, 'combine' | 'dots'> & Pick<Recurrence, 'multiply'> & Ending,
): Recurrence => ({
  *dots(pairs) {
    return (yield* awaited(problem.dots(pairs))).map((product) => scalar(product));
  },
  combine: (into, terms) =>
    problem.combine(
      into,
      terms.map(([factor, x]) => [factor instanceof Scalar ? valueOfConstant(factor) : factor, x]),
    ),
  multiply: (into, x) => problem.multiply(into, x),
  endsIf: holds,
  endsHalfway: (norm) => problem.isSmall(valueOfConstant(norm)) && problem.isDone(valueOfConstant(norm)),
  endsAfter: (norm, breaksDown) => awaited(problem.isDone(valueOfConstant(norm)) || holds(breaksDown)),
});

export interface Goal extends Pick<Ending, 'isDone'> {
  /** The norm at which the method stops, and the iterations that it may still take. */
  readonly norm: number;
  iterationsLeft(): number;
}

export function onDevice(ahead: Ahead, multiply: (into: Numbers, x: Numbers) => void, goal: Goal): Recurrence {
  const least = ahead.given('the norm to reach', goal.norm);
  const isSmall = (norm: Scalar): Condition => norm.greaterThan(least).not();
  const checks: ('breakdown' | 'halfway' | 'after')[] = [];
  const check = (kind: (typeof checks)[number], noted: Scalar, stops: Condition): false => {
    checks.push(kind);
    ahead.check(noted, stops);
    return false;
  };
  return {
    dots: (pairs) => awaited(ahead.dots(pairs)),
    combine: (into, terms) => ahead.combine(into, terms),
    multiply: (into, x) => awaited(multiply(into, x)),
    endsIf: (breaksDown) => check('breakdown', scalar(0), breaksDown),
    endsHalfway: (norm) => check('halfway', norm, isSmall(norm)),
    *endsAfter(norm, breaksDown) {
      check('after', norm, breaksDown ? isSmall(norm).or(breaksDown) : isSmall(norm));
      if (checks.filter((kind) => kind === 'after').length < Math.min(ITERATIONS_AHEAD, goal.iterationsLeft()))
        return false;
      const [kinds, { notes, hasStopped }] = [checks.splice(0), yield* awaited(ahead.wait())];
      const ends = (k: number): boolean =>
        kinds[k] === 'after' || (kinds[k] === 'halfway' && hasStopped && k === notes.length - 1);
      const verdicts = notes.filter((_, k) => ends(k)).map((each) => goal.isDone(each));
      return hasStopped || verdicts.includes(true);
    },
  };
}
