import type { Ahead } from '@spume/core/internal';
import { awaited, type LinearSystem, type Numbers, type Steps } from '@spume/core/linear';
import { cellMultigrid } from './cells.js';
import { biCgStab, type Correction, type KrylovMethod } from './krylov.js';
import type { Inverse, Preconditioner } from './preconditioner.js';
import { onDevice, type Ending, type Goal } from './recurrence.js';

export const SOLVER_DEFAULTS = { tolerance: 1e-6, maxIterations: 2000 } as const;

export interface SolverOptions {
  /** `biCgStab` by default. */
  readonly method?: KrylovMethod;
  /** `cellMultigrid` by default: one-sided, unless the method needs symmetry. */
  readonly preconditioner?: Preconditioner;
  /** The residual to reach, over that of a start from zero. 1e-6 by default. */
  readonly tolerance?: number;
  /** 2,000 by default. */
  readonly maxIterations?: number;
}

/** How a solve went. Residuals are over that of a start from zero. */
export interface SolveReport {
  readonly converged: boolean;
  readonly iterations: number;
  /** Worked out afresh from the solution. */
  readonly residual: number;
  /** The residual at the start, and then the method's own figure after each iteration. */
  readonly history: readonly number[];
}

/** It takes a fifth more iterations, and each a third fewer products. */
const ONE_SIDED = { smoothing: 'after', damping: 1 } as const;

export function settingsOf(options: SolverOptions): Required<SolverOptions> {
  const {
    method = biCgStab,
    tolerance = SOLVER_DEFAULTS.tolerance,
    maxIterations = SOLVER_DEFAULTS.maxIterations,
  } = options;
  const { preconditioner = cellMultigrid(method.needsSymmetry ? {} : ONE_SIDED) } = options;
  if (!(tolerance > 0 && tolerance < 1)) throw new RangeError(`tolerance must be between 0 and 1, not ${tolerance}`);
  if (!(maxIterations >= 1)) throw new RangeError(`maxIterations must be 1 or more, not ${maxIterations}`);
  if (method.needsSymmetry && !preconditioner.symmetric)
    throw new RangeError(
      `"${method.name}" needs a symmetric preconditioner, and this "${preconditioner.name}" is not one`,
    );
  return { method, preconditioner, tolerance, maxIterations };
}

/** A closed domain's rows sum to zero. This allows for the rounding of those sums, over the diagonal. */
const ROUNDING = 1e-13;

/** Of a closed domain: 1 in each free row, and the diagonal, each with its sum. */
interface Closed {
  readonly ones: Numbers;
  readonly count: number;
  readonly diagonal: Numbers;
  readonly trace: number;
}

/** What a system is like, and the vectors of its solve. */
class Work {
  readonly #pool: Numbers[] = [];
  #taken = 0;
  #closed: Closed | undefined;
  /** What balances the residual there, as far as it is known. */
  #offset = 0;

  constructor(readonly system: LinearSystem) {}

  vector(): Numbers {
    return (this.#pool[this.#taken++] ??= this.system.algebra.vector(this.system.matrix.size));
  }

  /** Runs some steps, and then takes back their vectors. */
  *borrowing<T>(steps: Steps<T>): Steps<T> {
    const taken = this.#taken;
    const result = yield* steps;
    this.#taken = taken;
    return result;
  }

  *#dot(a: Numbers, b: Numbers): Steps<number> {
    return (yield* awaited(this.system.algebra.dots([[a, b]])))[0];
  }

  *norm(x: Numbers): Steps<number> {
    return Math.sqrt(yield* this.#dot(x, x));
  }

  /** Finds whether a constant solves A x = 0. */
  *survey(a: Numbers, b: Numbers): Steps<void> {
    const { algebra, matrix } = this.system;
    const ones = this.vector();
    algebra.combine(ones, [], 1);
    algebra.keep(ones, matrix, ones);
    algebra.multiply(a, matrix, ones);
    algebra.relax(b, matrix, undefined, a, 1);
    const [count, leak] = yield* awaited(
      algebra.dots([
        [ones, ones],
        [b, b],
      ]),
    );
    if (!(count > 0 && leak <= count * ROUNDING ** 2)) return;
    const diagonal = this.vector();
    algebra.diagonal(diagonal, matrix);
    this.#closed = { ones, count, diagonal, trace: yield* this.#dot(diagonal, ones) };
  }

  /**
   * In a closed domain, takes as much of the diagonal from x as makes its sum zero, and gives that factor. Doing so to b
   * and to each product leaves a system that has a solution, and the same one however its rows are scaled.
   */
  *balance(x: Numbers): Steps<number> {
    if (!this.#closed) return 0;
    const { ones, diagonal, trace } = this.#closed;
    const factor = -(yield* this.#dot(x, ones)) / trace;
    this.system.algebra.combine(x, [
      [1, x],
      [factor, diagonal],
    ]);
    return factor;
  }

  /** In a closed domain, gives the solution a mean of zero. */
  *centre(): Steps<void> {
    if (!this.#closed) return;
    const { ones, count } = this.#closed;
    this.system.correct(ones, -(yield* this.#dot(this.system.solution, ones)) / count);
  }

  *residual(into: Numbers): Steps<number> {
    // What is taken away only after rounding leaves noise, so the last residual's share goes first.
    this.system.residual(into, this.#closed && [this.#offset, this.#closed.diagonal]);
    this.#offset += yield* this.balance(into);
    return yield* this.norm(into);
  }

  /** The residual with every free row at zero. */
  *coldResidual(into: Numbers, free: Numbers): Steps<number> {
    const { algebra, matrix, solution, source } = this.system;
    const fixed = this.vector();
    algebra.keep(free, matrix, solution);
    algebra.combine(fixed, [
      [1, solution],
      [-1, free],
    ]);
    algebra.residual(into, matrix, fixed, source);
    yield* this.balance(into);
    return yield* this.norm(into);
  }

  /** Zeroes the solution's free rows. A device holds it in two parts, so that takes two turns. */
  clear(spare: Numbers): void {
    const { algebra, matrix, solution } = this.system;
    for (let turn = 0; turn < 2; turn++) {
      algebra.keep(spare, matrix, solution);
      this.system.correct(spare, -1);
    }
  }

  /** A balanced product, with no wait. */
  #multiplier(ahead: Ahead): (into: Numbers, x: Numbers) => void {
    const [{ algebra, matrix }, closed] = [this.system, this.#closed];
    const trace = closed && ahead.given('trace', closed.trace);
    return (into, x) => {
      algebra.multiply(into, matrix, x);
      if (!closed || !trace) return;
      const [sum] = ahead.dots([[into, closed.ones]]);
      ahead.combine(into, [
        [1, into],
        [sum.negate().over(trace), closed.diagonal],
      ]);
    };
  }

  correction(precondition: Inverse, ending: Ending, goal: Goal): Correction {
    const { algebra, matrix } = this.system;
    return {
      precondition,
      ...ending,
      ahead: algebra.ahead && onDevice(algebra.ahead, this.#multiplier(algebra.ahead), goal),
      vector: () => this.vector(),
      combine: (...given) => algebra.combine(...given),
      dots: (pairs) => algebra.dots(pairs),
      multiply: (into, x) => (algebra.multiply(into, matrix, x), this.balance(into)),
    };
  }
}

/** Rounds in a row that may fail to better the best residual, before a solve gives up. */
const PATIENCE = 3;

/**
 * Solves in rounds. Each finds the true residual r, solves A e = r as far as the back end's precision goes, and adds e.
 * So a single-precision device reaches any tolerance, and a breakdown costs only a restart. The best solution stays.
 */
export function* solveSystem(system: LinearSystem, settings: Required<SolverOptions>): Steps<SolveReport> {
  const { method, preconditioner, tolerance, maxIterations } = settings;
  const { algebra } = system;
  const work = new Work(system);
  const [r, e, kept] = [work.vector(), work.vector(), work.vector()];
  yield* work.survey(r, e);
  const cold = yield* work.borrowing(work.coldResidual(r, e));
  let norm = yield* work.residual(r);
  if (norm > cold) {
    work.clear(e);
    norm = yield* work.residual(r);
  }
  const relative = (size: number): number => (size === 0 ? 0 : size / cold);
  const history = [relative(norm)];
  let [best, idle] = [norm, 0];
  let inverse: Inverse | undefined;
  while (relative(norm) > tolerance && history.length <= maxIterations && idle < PATIENCE) {
    inverse ??= yield* preconditioner.setUp(preconditioner.spansRanks ? system : (system.local ?? system));
    const isSmall = (fraction: number): boolean => !(relative(fraction * norm) > tolerance && fraction > algebra.stall);
    const isDone = (fraction: number): boolean => {
      history.push(relative(fraction * norm));
      return isSmall(fraction) || history.length > maxIterations;
    };
    const iterationsLeft = (): number => maxIterations + 1 - history.length;
    const goal = { isDone, iterationsLeft, norm: Math.max((tolerance * cold) / norm, algebra.stall) };
    algebra.combine(r, [[1 / norm, r]]);
    algebra.combine(e, []);
    yield* work.borrowing(method.iterate(work.correction(inverse, { isDone, isSmall }, goal), r, e));
    if (!Number.isFinite(yield* work.norm(e))) break;
    if (idle === 0) algebra.keep(kept, system.matrix, system.solution);
    system.correct(e, norm);
    norm = yield* work.residual(r);
    [best, idle] = norm < best ? [norm, 0] : [best, idle + 1];
  }
  if (idle > 0) {
    work.clear(e);
    system.correct(kept, 1);
    norm = yield* work.residual(r);
  }
  yield* work.centre();
  return { converged: relative(norm) <= tolerance, iterations: history.length - 1, residual: relative(norm), history };
}
