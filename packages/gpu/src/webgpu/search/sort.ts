// A counting sort. Atomic counts give the particles of a cell any order, so they are then put in that of their ids.
import { idColumn, type Lowered, type Searched } from '../../lowering/lower.js';
import { groupsFor, LANES, type Shader, type ShaderText, type Slab } from '../code/shader.js';
import { ParticleText } from '../code/sweep.js';
import { RUNNING_COUNT } from '../code/workgroup.js';
import type { Conductor } from '../conductor/conductor.js';
import type { Layout, SetLayout } from '../memory/layout.js';
import { CELLS_IN_BLOCK, CELLS_IN_RUN, type Cells } from './cells.js';
import type { Grid } from './grid.js';

/** The id of a particle that the next sort drops. */
export const GONE = '0xffffffffu';

/** A set, with where its numbers lie among the counts, and the uniform word that says whether it is being sorted. */
interface Sorted extends SetLayout, Searched {
  readonly grid: Grid;
  readonly isWanted: number;
  readonly blocks: number;
  readonly at: Readonly<Record<'counts' | 'blockCounts', number>>;
  /** For each particle its cell, and its rank there and then its new slot; and for each new slot an id. */
  readonly notes: Readonly<Record<'cells' | 'slots' | 'ids', number>>;
}

/** Sorts any of the sets into their cells. Each launch serves them all. */
export class Sorter {
  readonly shaders: readonly Shader[];
  readonly #sets: readonly Sorted[];
  readonly #counts: Slab = { name: 'counts' };
  readonly #notes: Slab = { name: 'notes' };
  readonly #words = { counts: 0, notes: 0 };

  /** `spare` can hold the largest bank. */
  constructor(
    private readonly conductor: Conductor,
    private readonly layout: Layout,
    searched: Lowered['searched'],
    private readonly cells: Cells,
    spare: Slab,
  ) {
    const take = (slab: 'counts' | 'notes', words: number): number => (this.#words[slab] += words) - words;
    this.#sets = [...searched].map(([set, each]) => {
      const [grid, own] = [cells.gridOf(set), layout.of(set)];
      const blocks = (grid.limit + 1) / CELLS_IN_BLOCK;
      const at = { counts: take('counts', grid.limit + 1), blockCounts: take('counts', blocks) };
      const notes = { cells: take('notes', own.room), slots: take('notes', own.room), ids: take('notes', own.room) };
      return { ...own, ...each, grid, isWanted: conductor.word(), blocks, at, notes };
    });
    this.shaders = [
      this.#byParticle('drop the anchors', (text, { set, anchor }, i) =>
        new ParticleText(text, layout, set, i).assign(anchor),
      ),
      this.#count(),
      ...this.#scan(),
      ...this.#order(),
      ...[...layout.banks.keys()].flatMap((bank) => this.#move(bank, spare)),
    ];
  }

  allocate(): void {
    this.conductor.queue.allocate(this.#counts, 4 * this.#words.counts);
    this.conductor.queue.allocate(this.#notes, 4 * this.#words.notes);
  }

  /** Sorts by the anchors, which it first drops anew unless it `keepsAnchors`. */
  sort(sets: readonly string[], keepsAnchors: boolean = false): void {
    for (const { set, isWanted } of this.#sets) this.conductor.put(isWanted, Number(sets.includes(set)));
    for (const shader of this.shaders.slice(Number(keepsAnchors))) this.conductor.launch(shader);
  }

  #bySet(
    title: string,
    groupsOf: (set: Sorted) => number,
    write: (text: ShaderText, set: Sorted, i: string, group: string) => void,
  ): Shader {
    const text = this.conductor.text(`sort: ${title}`);
    for (const set of this.#sets.filter(groupsOf))
      text.stretch(groupsOf(set), (group, i) =>
        text.block(`if (${text.word(set.isWanted)} != 0u)`, () => write(text, set, i, group)),
      );
    return text.shader();
  }

  #byParticle(
    title: string,
    write: (text: ShaderText, set: Sorted, i: string) => void,
    takes: (set: Sorted) => boolean = () => true,
  ): Shader {
    return this.#bySet(
      title,
      (set) => (takes(set) ? groupsFor(set.room) : 0),
      (text, set, i) => text.block(`if (${i} < ${text.word(set.count)})`, () => write(text, set, i)),
    );
  }

  #noteOf(text: ShaderText, set: Sorted, note: keyof Sorted['notes'], i: string): string {
    return `${text.writes(this.#notes, 'u32')}[${set.notes[note]}u + ${i}]`;
  }

  /** Writes code for a particle that stays, which is given its id. */
  #ifKept(text: ShaderText, { set }: Sorted, i: string, write: (id: string) => void): void {
    const id = text.let('id', this.layout.bits(text, idColumn(set), i));
    text.block(`if (${id} != ${GONE})`, () => write(id));
  }

  #count(): Shader {
    return this.#byParticle('count the cells', (text, set, i) => {
      text.emit(`${this.#noteOf(text, set, 'slots', i)} = ${GONE};`);
      this.#ifKept(text, set, i, () => {
        const cell = set.grid.cellOf(
          text,
          set.tracked.anchor.map((column) => this.layout.value(text, column, i)),
        );
        const count = `&${text.writes(this.#counts, 'atomic<u32>')}[${set.at.counts}u + ${cell}]`;
        text.emit(`${this.#noteOf(text, set, 'cells', i)} = ${cell};`);
        text.emit(`${this.#noteOf(text, set, 'slots', i)} = atomicAdd(${count}, 1u);`);
      });
    });
  }

  /** Turns the counts into starts, and leaves them zero: within each block, over the blocks, and within each again. */
  #scan(): Shader[] {
    const countAt = (text: ShaderText, first: number, k: string): string =>
      `${text.writes(this.#counts, 'u32')}[${first}u + ${k}]`;
    /** A lane takes a run of counts. Gives the sums of the workgroup's runs up to its start, and up to its end. */
    const sumsTo = (text: ShaderText, first: number, run: readonly [string, string]): string[] => {
      const own = text.variable('own', '0u');
      text.for('k', run, (k) => text.emit(`${own} += ${countAt(text, first, k)};`));
      text.include(RUNNING_COUNT);
      const through = text.let('through', `runningCount(lane, ${own})`);
      return [text.variable('before', `${through} - ${own}`), through];
    };
    const cellsOf = (i: string): [string, string] => [`${i} * ${CELLS_IN_RUN}u`, `(${i} + 1u) * ${CELLS_IN_RUN}u`];
    return [
      this.#bySet(
        'add up each block',
        ({ blocks }) => blocks,
        (text, { at }, i, group) => {
          const [, through] = sumsTo(text, at.counts, cellsOf(i));
          text.emit(`if (lane == ${LANES - 1}u) { ${countAt(text, at.blockCounts, group)} = ${through}; }`);
        },
      ),
      this.#bySet(
        'find where blocks start',
        () => 1,
        (text, { at, blocks }) => {
          const each = groupsFor(blocks);
          const run = [`lane * ${each}u`, `min((lane + 1u) * ${each}u, ${blocks}u)`] as const;
          const [before] = sumsTo(text, at.blockCounts, run);
          text.for('k', run, (k) => {
            const count = text.let('count', countAt(text, at.blockCounts, k));
            text.emit(`${countAt(text, at.blockCounts, k)} = ${before}; ${before} += ${count};`);
          });
        },
      ),
      this.#bySet(
        'find where cells start',
        ({ blocks }) => blocks,
        (text, { at, grid }, i, group) => {
          const [before] = sumsTo(text, at.counts, cellsOf(i));
          text.emit(`${before} += ${countAt(text, at.blockCounts, group)};`);
          text.for('k', cellsOf(i), (k) => {
            text.emit(`${text.writes(this.cells.index, 'u32')}[${grid.first}u + ${k}] = ${before};`);
            text.emit(`${before} += ${countAt(text, at.counts, k)}; ${countAt(text, at.counts, k)} = 0u;`);
          });
        },
      ),
    ];
  }

  #order(): Shader[] {
    const startOf = (text: ShaderText, set: Sorted, i: string, next: number = 0): string =>
      `${text.reads(this.cells.index, 'u32')}[${set.grid.first + next}u + ${this.#noteOf(text, set, 'cells', i)}]`;
    return [
      this.#byParticle('gather each cell', (text, set, i) =>
        this.#ifKept(text, set, i, (id) => {
          const slot = `${startOf(text, set, i)} + ${this.#noteOf(text, set, 'slots', i)}`;
          text.emit(`${this.#noteOf(text, set, 'ids', slot)} = ${id};`);
        }),
      ),
      this.#byParticle('order each cell', (text, set, i) =>
        this.#ifKept(text, set, i, (id) => {
          const slot = text.variable('slot', startOf(text, set, i));
          text.for('k', [slot, startOf(text, set, i, 1)], (k) =>
            text.emit(`${slot} += u32(${this.#noteOf(text, set, 'ids', k)} < ${id});`),
          );
          text.emit(`${this.#noteOf(text, set, 'slots', i)} = ${slot};`);
        }),
      ),
    ];
  }

  #move(bank: Slab, spare: Slab): Shader[] {
    const startsOf = ({ packs }: Sorted): number[] => packs.flatMap((pack) => (pack.bank === bank ? pack.start : []));
    const copy = (text: ShaderText, set: Sorted, [to, slot]: [Slab, string], [from, i]: [Slab, string]): void => {
      for (const start of startsOf(set))
        text.emit(`${text.writes(to, 'vec4u')}[${start}u + ${slot}] = ${text.reads(from, 'vec4u')}[${start}u + ${i}];`);
    };
    const takes = (set: Sorted): boolean => startsOf(set).length > 0;
    const toNewSlot = (text: ShaderText, set: Sorted, i: string): void => {
      const slot = text.let('slot', this.#noteOf(text, set, 'slots', i));
      text.block(`if (${slot} != ${GONE})`, () => copy(text, set, [spare, slot], [bank, i]));
    };
    return [
      this.#byParticle('move the particles', toNewSlot, takes),
      this.#byParticle('copy them back', (text, set, i) => copy(text, set, [bank, i], [spare, i]), takes),
    ];
  }
}
