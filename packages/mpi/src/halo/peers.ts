import {
  columnKey,
  formulasOfBlock,
  isScratch,
  type Assembled,
  type Column,
  type Peers,
  type RunSweeps,
  type SharedSystem,
  type SolveStep,
  type Store,
  type Sweep,
} from '@spume/compiler';
import type { Communicator } from '../link/world.js';
import { joinedSystem } from '../solve/system.js';
import { accessOf, copiedBy, type Access } from './access.js';
import type { Halos } from './halos.js';

/** Joins one machine's passes and solves to those of the other ranks. */
export class RankPeers implements Peers {
  /** Each pass is known by its first sweep. */
  readonly #accesses = new Map<Sweep, Access>();
  readonly #copiedBySolve = new Map<SolveStep, readonly Column[]>();

  constructor(
    private readonly world: Communicator,
    private readonly store: Store,
    private readonly halos: Halos,
    private readonly overlaps: boolean,
  ) {}

  greatest(values: readonly number[]): number[] {
    return this.world.combine('max', values);
  }

  fillHalos(radius: number, swings: ReadonlyMap<string, number>): void {
    this.halos.fill(radius, swings);
  }

  sweep(sweeps: readonly Sweep[], run: RunSweeps): Column | undefined {
    if (sweeps.length === 0) return undefined;
    if (!this.#accesses.has(sweeps[0])) this.#accesses.set(sweeps[0], accessOf(sweeps));
    const access = this.#accesses.get(sweeps[0]) as Access;
    // What a sum held before must count only once.
    if (this.world.rank > 0) for (const column of access.totals.sum) this.store.globals.set(column, 0);
    const delivery = this.halos.refresh(access.copied);
    const isSplit = this.overlaps && delivery !== undefined;
    const early = isSplit ? run('inner', delivery.isDone) : undefined;
    delivery?.finish();
    const fault = run(isSplit ? 'border' : 'all');
    this.halos.outdate(access.written);
    return this.#joinTotals(access, early ?? fault);
  }

  /** Gives the first fault of any rank. It travels with the least and the greatest values. */
  #joinTotals({ totals: { sum, min, max }, suspects }: Access, fault: Column | undefined): Column | undefined {
    const { globals } = this.store;
    const [extremes, signs] = [
      [...max, ...min],
      [...max.map(() => 1), ...min.map(() => -1)],
    ];
    const number = fault ? suspects.findIndex((column) => columnKey(column) === columnKey(fault)) : Infinity;
    const own = extremes
      .map((column, k) => signs[k] * globals.get(column))
      .map((x) => (Number.isNaN(x) ? Infinity : x));
    const [first, ...greatest] = this.greatest([-number, ...own]);
    extremes.forEach((column, k) => globals.set(column, signs[k] * greatest[k]));
    const sums = this.world.combine(
      'sum',
      sum.map((column) => globals.get(column)),
    );
    sum.forEach((column, k) => globals.set(column, sums[k]));
    return suspects[Math.abs(first)] ?? sum.find((column, k) => Number.isNaN(sums[k]) && !isScratch(column));
  }

  assemble(step: SolveStep, assemble: () => SharedSystem): Assembled {
    if (!this.#copiedBySolve.has(step)) this.#copiedBySolve.set(step, copiedBy(step.blocks.flatMap(formulasOfBlock)));
    this.halos.refresh(this.#copiedBySolve.get(step) ?? [])?.finish();
    this.halos.outdate(step.blocks.flatMap(({ result }) => result ?? []));
    return joinedSystem(this.world, this.halos.routes, this.store, step, assemble());
  }
}
