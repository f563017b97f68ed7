import { combine, columnKey, isScratch, type Column, type Globals } from '@spume/compiler';
import { foldKernels, type Fold } from '../code/fold.js';
import type { Kernel } from '../code/kernel.js';
import { sweepsOf, type Lowered, type LoweredSweep } from '../code/lower.js';
import { highOf } from '../code/precise.js';
import { sweepKernels, type SweepKernels, type Target } from '../code/sweep.js';
import type { Device, Records } from '../device/device.js';
import { GpuError } from '../device/error.js';
import type { Store } from '../memory/store.js';

/** What a loop over one set's particles needs from the search. */
export interface Neighbours {
  readonly starts: Records;
  /** How far to look, and then the grid. */
  readonly numbers: readonly number[];
}

interface Folder {
  readonly kernels: readonly Kernel[];
  /** The keys of the folded columns, in the order of their totals. */
  readonly keys: readonly string[];
}

const checkedBy = ({ original }: LoweredSweep): Column[] =>
  original.assignments.map(({ column }) => column).filter((column) => !isScratch(column));
const distinct = <T>(items: readonly T[], column: (item: T) => Column): T[] => [
  ...new Map(items.map((item) => [columnKey(column(item)), item])).values(),
];

/** Launches sweeps, and brings back their totals and whether their results are finite. */
export class Sweeps {
  readonly #kernels: ReadonlyMap<LoweredSweep, SweepKernels>;
  readonly #folders: ReadonlyMap<string, Folder>;
  /** The sweeps whose results have not been checked, in the order in which they ran. */
  #unchecked: LoweredSweep[] = [];

  constructor(
    lowered: Lowered,
    target: Target,
    private readonly stores: ReadonlyMap<string, Store>,
    private readonly device: Device,
    private readonly globals: Globals,
  ) {
    const all = sweepsOf(lowered);
    this.#kernels = new Map(all.map((sweep) => [sweep, sweepKernels(sweep.plain, target)]));
    this.#folders = new Map(
      [...lowered.layouts].map(([set, layout]) => {
        const own = all.filter(({ plain }) => plain.set === set);
        const folded = distinct(
          own.flatMap(({ foldings }) => foldings),
          ({ from }) => from,
        ).map(({ from, fold }): [Column, Fold] => [from, fold]);
        const checked = distinct(own.flatMap(checkedBy), (column) => column).map(highOf);
        return [
          set,
          {
            kernels: foldKernels(layout, folded, checked, target.mode),
            keys: folded.map(([column]) => columnKey(column)),
          },
        ];
      }),
    );
  }

  get kernels(): Kernel[] {
    const own = [...this.#kernels.values()].flatMap(({ loops, update }) => [
      ...loops.map(({ kernel }) => kernel),
      update,
    ]);
    return [...own, ...[...this.#folders.values()].flatMap(({ kernels }) => kernels)];
  }

  loops(sweep: LoweredSweep): boolean {
    return (this.#kernels.get(sweep) as SweepKernels).loops.length > 0;
  }

  async launch(sweep: LoweredSweep, neighbours: (source: string) => Neighbours): Promise<void> {
    const { set } = sweep.plain;
    const { loops, update } = this.#kernels.get(sweep) as SweepKernels;
    const store = this.#store(set);
    const run = (kernel: Kernel, arrays: readonly Records[], numbers: readonly number[] = []): Promise<Records> =>
      this.device.launch(
        kernel,
        [store.records, ...arrays],
        [...numbers, ...kernel.uniforms.map((formula) => this.globals.evaluate(formula))],
      );
    let work: Records[] = [];
    for (const { source, kernel } of loops) {
      const { starts, numbers } = neighbours(source);
      work = [await run(kernel, [...(source === set ? [] : [this.#store(source).records]), starts, ...work], numbers)];
    }
    store.records = await run(update, work);
    if (checkedBy(sweep).length + sweep.foldings.length > 0) this.#unchecked.push(sweep);
  }

  /**
   * Reads back what the host must know: the totals of the sweeps that have some, or with `all`, every set that has
   * changed. Returns a column that stopped being finite, if one did.
   */
  async settle(all: boolean): Promise<Column | undefined> {
    const sets = new Set(
      this.#unchecked.filter(({ foldings }) => all || foldings.length > 0).map(({ plain }) => plain.set),
    );
    const folded = new Map<string, Records>();
    for (const set of sets) folded.set(set, await this.#fold(set));
    const totals = await Promise.all(
      [...folded].map(async ([set, records]) => [set, await this.device.download(records)] as const),
    );
    for (const [set, values] of totals) {
      const { count } = this.#store(set);
      if (values[0] !== count) return this.#culprit();
      const { keys } = this.#folders.get(set) as Folder;
      for (const { column, reducer, from, base } of this.#unchecked.flatMap((sweep) =>
        sweep.plain.set === set ? sweep.foldings : [],
      )) {
        const total = values[1 + keys.indexOf(columnKey(from))];
        const value = reducer === 'sum' ? total + count * base : base + (reducer === 'max' ? -total : total);
        this.globals.set(column, combine(reducer, this.globals.get(column), value));
      }
    }
    this.#unchecked = this.#unchecked.filter(({ plain }) => !sets.has(plain.set));
    return undefined;
  }

  #store(set: string): Store {
    return this.stores.get(set) as Store;
  }

  async #fold(set: string): Promise<Records> {
    let { records } = this.#store(set);
    for (const kernel of (this.#folders.get(set) as Folder).kernels)
      records = await this.device.launch(kernel, [records], [Infinity]);
    return records;
  }

  async #culprit(): Promise<Column> {
    for (const sweep of this.#unchecked) {
      const store = this.#store(sweep.plain.set);
      for (const column of checkedBy(sweep)) if (!(await store.read([column])).every(Number.isFinite)) return column;
      for (const { column, from } of sweep.foldings)
        if (!isScratch(column) && (await store.read([from])).includes(NaN)) return column;
    }
    throw new GpuError(`The GPU gave results that cannot be right, as it may when its driver resets`);
  }
}
