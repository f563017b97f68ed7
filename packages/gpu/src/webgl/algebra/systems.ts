import {
  localColumn,
  periodsOf,
  range,
  placeOfRow,
  read,
  type Assembled,
  type Block,
  type Gather,
  type Node,
  type SolveStep,
} from '@spume/compiler';
import { idColumn } from '../../lowering/lower.js';
import { writeFormula } from '../../text/formulas.js';
import type { Kernel, KernelText } from '../code/kernel.js';
import type { PreciseColumns } from '../../lowering/precise.js';
import { ownLeaves, writeWalk, type Target } from '../code/sweep.js';
import type { Records } from '../device/device.js';
import { gridNames } from '../search/grid.js';
import type { Runtime, Search } from '../search/search.js';
import type { BufferLayout } from '../memory/layout.js';
import type { Store } from '../memory/store.js';
import { DeviceAlgebra } from './algebra.js';
import { eachEntry, placeOfThread, roomFor, writeHead, type DeviceMatrix, type Slot } from './ell.js';
import { Queue } from './queue.js';
import { refinement } from './refine.js';

/** A block with its first row. Every slot of its layout has a row, and those of spare slots are fixed. */
interface Placed extends Block {
  readonly first: number;
  readonly layout: BufferLayout;
  readonly name: string;
}

/** Records to a row at first, and the factor by which they grow when a row overflows. */
const [FIRST_WIDTH, GROWTH] = [16, 1.5];

/** Assembles a program's linear systems on the device. */
export class Systems {
  readonly #queue: Queue;
  readonly #widths = new Map<SolveStep, number>();

  constructor(
    private readonly target: Target,
    private readonly precise: PreciseColumns,
    private readonly search: Search,
    private readonly runtime: Runtime,
  ) {
    this.#queue = new Queue(runtime.device);
  }

  async assemble(step: SolveStep): Promise<Assembled> {
    await this.search.refresh();
    if (!this.#widths.has(step)) this.#widths.set(step, FIRST_WIDTH);
    const number = [...this.#widths.keys()].indexOf(step);
    let size = 0;
    const blocks = step.blocks.flatMap((block): Placed[] => {
      const layout = this.target.layouts.get(block.set);
      return layout
        ? [{ ...block, layout, first: (size += layout.count) - layout.count, name: `system ${number}, ${block.set}` }]
        : [];
    });
    const algebra = new DeviceAlgebra(this.#queue);
    const values = this.#perRow('values', blocks, size, ({ own, source, guess }) => [own, source, guess]);
    const matrix = await this.#matrix(step, blocks, size, values, algebra);
    const [source, solution] = [1, 2].map((lane) => this.#lane(algebra.vector(size), values, lane, size));
    return {
      algebra,
      matrix,
      source,
      solution,
      ...refinement(this.#queue, matrix, source, solution),
      places: async () => {
        const axes = range(this.target.space.dimensions);
        const placesOf = (block: Block): Node[] =>
          placeOfRow(
            block,
            axes.map((axis) => localColumn(block.set, axis)),
          );
        const [places, heads] = await Promise.all(
          [this.#perRow('places', blocks, size, placesOf), matrix.heads].map((slot) => this.#queue.download(slot)),
        );
        return {
          coordinates: axes.map((axis) =>
            new Float64Array(size).map((_, row) => (heads[4 * row + 1] === 0 ? NaN : places[4 * row + axis])),
          ),
          radius: this.search.radius(),
          periods: periodsOf(this.target.space),
        };
      },
      store: () =>
        this.#queue.after(async () => {
          for (const { set, result, first } of blocks)
            if (result) await this.#store(set).take(result, solution.records as Records, first);
        }),
    };
  }

  #store(set: string): Store {
    return this.runtime.stores.get(set) as Store;
  }

  #layoutOf(set: string): Slot {
    return { name: set, records: this.#store(set).records };
  }

  readonly #uniforms = ({ uniforms }: Kernel): number[] =>
    uniforms.map((formula) => this.runtime.globals.evaluate(formula));

  #filled(name: string, length: number, record: readonly string[]): Slot {
    const slot = { name };
    this.#queue.launch(slot, {
      title: 'fill',
      length,
      arrays: {},
      numbers: { unused: 0 },
      write: (text) => text.result(record),
    });
    return slot;
  }

  #lane<T extends Slot>(into: T, values: Slot, lane: number, size: number): T {
    this.#queue.launch(into, {
      title: `lane ${lane}`,
      length: roomFor(size),
      arrays: { values },
      write: (text) => text.result([text.fetch('values', text.thread)(lane)]),
    });
    return into;
  }

  /** One record of formulas for each row. Each block writes its own, and copies the rest. */
  #perRow(title: string, blocks: readonly Placed[], size: number, formulasOf: (block: Block) => Node[]): Slot {
    const length = roomFor(size);
    return blocks.reduce(
      (before, block): Slot => {
        const slot = { name: `${block.name} ${title}` };
        const write = (text: KernelText): void => {
          text.threads(block.first, block.layout.count, (i) => {
            const leaves = ownLeaves(text, block.layout, [], i);
            const id = writeFormula(text, leaves, read('own', idColumn(block.set)));
            text.result(
              formulasOf(block).map((formula) =>
                text.let('value', `${id} < 0 ? 0 : ${writeFormula(text, leaves, this.precise.plain(formula))}`),
              ),
            );
          });
          text.copy('before', text.thread);
        };
        this.#queue.launch(
          slot,
          { title, length, arrays: { own: this.#layoutOf(block.set), before }, write },
          this.#uniforms,
        );
        return slot;
      },
      this.#filled('no values', length, []),
    );
  }

  /** Appends one sum's pairs to its rows. No thread can write elsewhere, so each walks the neighbours to find its own two. */
  #append(
    before: Slot,
    into: Slot,
    block: Placed,
    sum: Gather,
    firstColumn: number,
    [room, width]: readonly number[],
  ): void {
    const { starts, numbers } = this.search.neighbours(sum.source);
    const write = (text: KernelText): void => {
      const [row, record] = placeOfThread(text, width);
      const known = text.fetch('before', text.thread);
      const lanes = range(4).map((lane) => text.variable('lane', known(lane)));
      text.block(
        `if (${row} >= ${block.first} && ${row} < ${block.first + block.layout.count} && ${lanes[3]} < 0)`,
        () => {
          const leaves = ownLeaves(text, block.layout, [], text.let('i', `${row} - ${block.first}`));
          const next = text.variable('next', `-2 * ${record}`);
          eachEntry(text, 'before', row, width, () => text.emit(`${next} = ${next} + 1;`));
          const loop = { ...sum, gathers: [this.precise.plain(sum) as Gather] };
          text.block(`if (${leaves(read('own', idColumn(block.set)))} > -0.5)`, () =>
            writeWalk(text, loop, { set: block.set, leaves }, this.target, (_, term, j) => {
              const column = text.let('column', `${j} + ${firstColumn}`);
              text.block(`if (Math.abs(${term}) > 0 && Math.abs(${column} - ${row}) > 0.5)`, () => {
                for (const k of [0, 1])
                  text.block(`if (Math.abs(${next} - ${k}) < 0.5)`, () =>
                    [term, column].forEach((value, part) => text.emit(`${lanes[2 * k + part]} = ${value};`)),
                  );
                text.emit(`${next} = ${next} + 1;`);
              });
            }),
          );
        },
      );
      text.result(lanes);
    };
    const arrays = {
      own: this.#layoutOf(block.set),
      ...(sum.source !== block.set && { source: this.#layoutOf(sum.source) }),
      starts: { name: 'starts', records: starts },
      before,
    };
    const named = Object.fromEntries(['reach', ...gridNames(this.target.space)].map((name, k) => [name, numbers[k]]));
    this.#queue.launch(
      into,
      { title: `assemble ${width}`, length: room * width, arrays, numbers: named, write },
      this.#uniforms,
    );
  }

  async #matrix(
    step: SolveStep,
    blocks: readonly Placed[],
    size: number,
    values: Slot,
    algebra: DeviceAlgebra,
  ): Promise<DeviceMatrix> {
    const [room, full] = [roomFor(size), algebra.vector(size)];
    for (let width = this.#widths.get(step) as number; ; width = Math.ceil(GROWTH * width)) {
      let entries = this.#filled('no entries', room * width, ['0', '-1', '0', '-1']);
      for (const block of blocks) {
        for (const [k, sum] of block.couplings.entries()) {
          const source = blocks.find(({ set }) => set === sum.source);
          if (source)
            this.#append(entries, (entries = { name: `${block.name} ${k}` }), block, sum, source.first, [room, width]);
        }
      }
      const isFull = (text: KernelText): void =>
        text.result([text.let('full', `${text.fetch('entries', `thread * ${width} + ${width - 1}`)(3)} < 0 ? 0 : 1`)]);
      this.#queue.launch(full, { title: `full rows ${width}`, length: room, arrays: { entries }, write: isFull });
      if ((await algebra.dots([[full, full]]))[0] > 0) continue;
      this.#widths.set(step, width);
      const heads = { name: 'heads' };
      const write = (text: KernelText): void =>
        writeHead(text, text.let('own', text.fetch('values', text.thread)(0)), width);
      this.#queue.launch(heads, { title: `diagonal ${width}`, length: room, arrays: { entries, values }, write });
      return { size, width, entries, heads };
    }
  }
}
