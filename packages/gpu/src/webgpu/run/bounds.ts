import { time, timeStep } from '@spume/core';
import { scalarOf, scratchColumn, variableOf, type Bound, type March, type Program } from '@spume/compiler';
import type { Conductor } from '../conductor/conductor.js';
import type { Routine } from '../conductor/routine.js';

/** Ends a march where a global field leaves its bounds. */
export class Bounds {
  readonly #routines = new Map<string, Routine>();

  constructor(
    private readonly program: Program,
    private readonly conductor: Conductor,
  ) {}

  /** The routine that halts the tape outside some bounds, until others are set. */
  set(bounds: readonly Bound[]): Routine {
    const { conductor } = this;
    return bounds.flatMap(({ column, least = -Infinity, most = Infinity }) => {
      const [low, high] = [0, 1].map((end) => scratchColumn(null, `bound on ${column.field}`, end, true));
      conductor.globals.set(low, least);
      conductor.globals.set(high, most);
      const isOutside = scalarOf(column)
        .lessThan(scalarOf(low))
        .or(scalarOf(column).greaterThan(scalarOf(high)));
      const routine =
        this.#routines.get(column.field) ??
        conductor.routine((writer) => writer.haltIf(isOutside, conductor.cause({})));
      this.#routines.set(column.field, routine);
      return routine;
    });
  }

  /** Launches after a halt do nothing, but still cost a little. So no more steps are sent than a bound on the time may allow. */
  likelySteps({ count, bounds }: March): number {
    const { globals } = this.conductor;
    const bound = bounds.find(({ column }) => column.field === time.name);
    const step = variableOf(this.program, null, timeStep.name);
    if (bound?.most === undefined || !step) return count;
    const steps = (bound.most - globals.get(bound.column)) / globals.get(step.columns[0]);
    return steps < count ? Math.min(count, Math.ceil(1.05 * Math.max(0, steps)) + 1) : count;
  }
}
