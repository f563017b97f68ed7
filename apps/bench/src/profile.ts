// Where the time of a step goes, by the clock round each job of the threads.
import { checkCase, describeProblem, planOf, Simulation, type CaseInput } from '@spume/cases';
import { FLUID, position, smoothingLength, valuesOf, WALL, type Particles } from '@spume/core';
import type { Watcher } from '@spume/cpu/internal';
import { kernels } from '@spume/kernels';
import { native } from '@spume/native';
import { findNeighbours } from '@spume/neighbours/unchecked';
import type { Figure } from './bench.js';

/** Of the fluid's particles, whose neighbours are counted. */
const SAMPLE = 5000;

export const SERIAL = 'serial, %';
export const SERIAL_IN_EXCHANGES = 'serial in the exchanges at openings, %';

export interface Stretch {
  readonly threads: number;
  /** The steps that come first, and those that are timed. */
  readonly before: number;
  readonly steps: number;
}

/** The pairs of a fluid particle and any other within the kernel's radius. */
function pairsIn(state: Particles, support: number): number {
  const [{ dimensions }, fluid] = [state, valuesOf(state, position)];
  const stride = Math.ceil(state.sets[FLUID].count / SAMPLE);
  const queries = fluid.filter((_, k) => Math.floor(k / dimensions) % stride === 0);
  const radius = support * valuesOf(state, smoothingLength)[0];
  const found = [fluid, valuesOf(state, position, WALL)].map(
    (positions) => findNeighbours({ dimensions, positions, queries, radius }).index.length,
  );
  return ((found[0] + found[1]) * fluid.length) / queries.length;
}

const sumOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** How much more serial time the steps that start with an exchange have, in all, than as many others. */
function excessOf(serials: readonly number[], isExchanging: (k: number) => boolean): number {
  const [exchanging, others] = [true, false].map((kind) => serials.filter((_, k) => isExchanging(k) === kind));
  return sumOf(exchanging) - (exchanging.length * sumOf(others)) / Math.max(1, others.length);
}

export async function profileOf(
  input: CaseInput,
  { threads, before, steps }: Stretch,
): Promise<Omit<Figure, 'case'>[]> {
  const checked = await checkCase(input);
  if ('left' in checked) throw new RangeError(checked.left.map(describeProblem).join('\n'));
  let [passes, shared] = [new Map<number, number[]>(), 0];
  const watcher: Watcher = (tasks, seconds) => {
    if (tasks.reduce((chunks, task) => chunks + task.chunks(), 0) > 1) shared += seconds;
    const pairs = tasks.find(({ name }) => name.startsWith('pairs'));
    if (pairs) passes.set(pairs.index, [...(passes.get(pairs.index) ?? []), seconds]);
  };
  const simulation = await Simulation.start(checked.right, native.with({ threads, watcher }));
  try {
    /** The serial seconds of each step, without the look for lost particles. */
    const serials: number[] = [];
    const march = async (count: number): Promise<number> => {
      const began = performance.now();
      for (let k = 0; k < count; k++) {
        const serialBefore = performance.now() / 1000 - shared;
        await simulation.step();
        serials[k] = performance.now() / 1000 - shared - serialBefore;
        await simulation.tidy();
      }
      return (performance.now() - began) / 1000;
    };
    await march(before);
    [passes, shared, serials.length] = [new Map(), 0, 0];
    const whole = await march(steps);
    const every = planOf(checked.right).renewal?.every;
    const [timed, serial] = [[...passes].toSorted(([a], [b]) => a - b).map(([, times]) => times), whole - shared];
    const totals = timed.map(sumOf);
    const shares = [
      { metric: 'outside the pair loops, %', value: 100 * (1 - sumOf(totals) / whole) },
      { metric: SERIAL, value: (100 * serial) / whole },
    ];
    // Some passes are then over the buffer, whose pairs are not counted.
    if (every) {
      const inExchanges = excessOf(serials, (k) => (before + k) % every === 0);
      return [...shares, { metric: SERIAL_IN_EXCHANGES, value: (100 * inExchanges) / whole }];
    }
    const pairs = pairsIn(await simulation.read(), kernels[checked.right.description.scheme.kernel].support);
    return [
      ...totals.map((seconds, k) => ({
        metric: `pass ${k + 1}, in ${Math.round((100 * timed[k].length) / steps)} % of steps: ns a pair on a core`,
        value: (1e9 * threads * seconds) / timed[k].length / pairs,
      })),
      ...shares,
    ];
  } finally {
    simulation.dispose();
  }
}
