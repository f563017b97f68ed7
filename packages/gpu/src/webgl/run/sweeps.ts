import { combine, columnKey, isScratch, type Column, type Globals } from '@spume/compiler';
import { foldKernels, type Fold } from '../code/fold.js';
import type { Kernel } from '../code/kernel.js';
import type { LoweredSweep } from '../../lowering/lower.js';
import type { FoldingSweep, Folding, Planned } from '../code/plan.js';
import { highOf } from '../../lowering/precise.js';
import { sweepKernels, type SweepKernels, type Target } from '../code/sweep.js';
import type { Device, Records } from '../device/device.js';
import { GpuError } from '../../error.js';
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
    private readonly planned: Planned,
    target: Target,
    private readonly stores: ReadonlyMap<string, Store>,
    private readonly device: Device,
    private readonly globals: Globals,
  ) {
    const all = [...planned.sweeps];
    this.#kernels = new Map(all.map(([sweep, plain]) => [sweep, sweepKernels(plain, target)]));
    this.#folders = new Map(
      [...planned.layouts].map(([set, layout]) => {
        const own = [...planned.sweeps.keys()].filter((sweep) => sweep.set === set);
        const folded = distinct(
          own.flatMap((sweep) => this.#foldings(sweep)),
          ({ from }) => from,
        ).map(({ from, fold }): [Column, Fold] => [from, fold]);
        const checked = distinct(
          own.flatMap((sweep) => sweep.checked),
          (column) => column,
        ).map(highOf);
        return [
          set,
          {
            kernels: foldKernels(layout, folded, checked),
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
    const { set } = sweep;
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
    if (sweep.checked.length + sweep.reductions.length > 0) this.#unchecked.push(sweep);
  }

  /**
   * Reads back what the host must know: the totals of the sweeps that have some, or with `all`, every set that has
   * changed. Returns a column that stopped being finite, if one did.
   */
  async settle(all: boolean): Promise<Column | undefined> {
    const sets = new Set(
      this.#unchecked.filter(({ reductions }) => all || reductions.length > 0).map(({ set }) => set),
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
        sweep.set === set ? this.#foldings(sweep) : [],
      )) {
        const total = values[1 + keys.indexOf(columnKey(from))];
        const value = reducer === 'sum' ? total + count * base : base + (reducer === 'max' ? -total : total);
        this.globals.set(column, combine(reducer, this.globals.get(column), value));
      }
    }
    this.#unchecked = this.#unchecked.filter(({ set }) => !sets.has(set));
    return undefined;
  }

  #foldings(sweep: LoweredSweep): readonly Folding[] {
    return (this.planned.sweeps.get(sweep) as FoldingSweep).foldings;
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
      const store = this.#store(sweep.set);
      for (const column of sweep.checked) if (!(await store.read([column])).every(Number.isFinite)) return column;
      for (const { column, from } of this.#foldings(sweep))
        if (!isScratch(column) && (await store.read([from])).includes(NaN)) return column;
    }
    throw new GpuError(`The GPU gave results that cannot be right, as it may when its driver resets`);
  }
}
