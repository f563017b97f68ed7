// Lists only save work. A workgroup that has none walks the cells, and meets the same neighbours in the same order.
import { range, relationKey, scratchColumn, type Column, type Reach, type Relation, type Space } from '@spume/compiler';
import type { Lowered, Searched } from '../../lowering/lower.js';
import { groupsFor, LANES, type Shader, type ShaderText, type Slab } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';
import type { Routine } from '../conductor/routine.js';
import { INDEX_BITS, OTHER_BUFFERS, RECORD_BYTES, type Layout } from '../memory/layout.js';
import type { Cells } from './cells.js';
import { Runs } from './runs.js';
import type { Skin } from './skin.js';

/** A row has one word for each lane. A group's lists are a row of their lengths, and then a row for each entry. */
const ROW_BYTES = 4 * LANES;
/** In place of a group's first row: it has no neighbour at all, or no list. */
const [EMPTY, UNLISTED] = ['0xffffffffu', '0xfffffffeu'];
/** A first guess at the length of a list, by dimensions. */
const LIKELY_LENGTH = [0, 12, 64, 200];
/** For the lists between sets, which count for most in a small case. */
const SPARE_GROUPS = 16;
const GROWTH = 1.25;

/** The rows that the last lists would have needed. */
const DEMAND: Column = scratchColumn(null, 'rows of the lists', 0, true);

const LONGEST = `var<workgroup> longest: atomic<u32>;
var<workgroup> firstRow: u32;`;

/** Hears of a neighbour's slot, and the particle's place as moved to the periodic image that meets it. */
export type Meet = (j: string, place: readonly string[]) => void;

/** Each particle's neighbours within the skin, as they were at the last sort. */
export class Lists {
  /** The first also serves the sort, which needs no lists. */
  readonly banks: readonly Slab[];
  readonly #heads = new Map<string, number>();
  readonly #relations: readonly Relation[];
  readonly #bankRows: number;
  readonly #likelyRows: number;
  readonly #rowsWord: number;
  readonly #demand: number;
  readonly #afterListing: Routine;
  #rows = 0;
  #canGrow = true;

  constructor(
    private readonly conductor: Conductor,
    private readonly layout: Layout,
    private readonly searched: Lowered['searched'],
    private readonly reach: Reach,
    private readonly space: Space,
    private readonly cells: Cells,
    private readonly skin: Skin,
  ) {
    const { mostBytes, mostBuffers } = conductor.queue.connection;
    // A displaced centre may change in any pass, so its loop always walks the cells.
    this.#relations = reach.relations.filter(
      ({ target, source, displacement }) => !displacement && searched.has(target) && searched.has(source),
    );
    for (const relation of this.#relations)
      this.#heads.set(relationKey(relation), cells.reserve(groupsFor(layout.of(relation.target).room)));
    const rooms = this.#relations.map(({ target, source }) => (target === source ? layout.of(target).room : 0));
    this.#likelyRows = LIKELY_LENGTH[space.dimensions] * (SPARE_GROUPS + groupsFor(rooms.reduce((a, b) => a + b, 0)));
    this.#bankRows = Math.floor(mostBytes / ROW_BYTES);
    const spare = mostBuffers - OTHER_BUFFERS - layout.banks.size;
    const banks = Math.min(1 + spare, Math.ceil((GROWTH * this.#likelyRows) / this.#bankRows));
    this.banks = range(Math.max(1, banks)).map((k) => ({ name: `lists${k}` }));
    [this.#rowsWord, this.#demand] = [conductor.word(), conductor.total()];
    this.#afterListing = conductor.routine((writer) =>
      writer.assign([{ column: DEMAND, value: writer.take('count', this.#demand) }]),
    );
  }

  /** Takes what the sort needs. The lists themselves are made only where memory is left. */
  allocate(): void {
    const bytes = this.searched.size > 0 ? RECORD_BYTES * Math.max(...this.layout.banks.values()) : 0;
    this.banks.forEach((bank, k) => this.conductor.queue.allocate(bank, k === 0 ? bytes : 0));
    this.#setRows(Math.floor(bytes / ROW_BYTES));
  }

  /** Makes room for the last lists, or for likely ones before any. Says whether the lists must then be made again. */
  async grow(): Promise<boolean> {
    const { queue, globals } = this.conductor;
    const [demand, most] = [globals.get(DEMAND) || this.#likelyRows, this.banks.length * this.#bankRows];
    if (!this.#canGrow || Math.min(demand, most) <= this.#rows) return false;
    const wanted = Math.min(most, Math.ceil(GROWTH * demand));
    for (let k = Math.floor(this.#rows / this.#bankRows); this.#canGrow && this.#rows < wanted; k++) {
      const rows = Math.min(this.#bankRows, wanted - k * this.#bankRows);
      this.#canGrow = await queue.tryToAllocate(this.banks[k], ROW_BYTES * rows);
      if (this.#canGrow) this.#setRows(k * this.#bankRows + rows);
    }
    return true;
  }

  build(builder: Shader): void {
    this.conductor.launch(builder);
    this.conductor.play(this.#afterListing);
  }

  /** One launch makes all lists. A group counts its neighbours, takes as many rows as the longest list needs, and fills them. */
  builder(): Shader {
    const { conductor, layout } = this;
    const text = conductor.text('list the neighbours');
    const [index, totals] = [text.writes(this.cells.index, 'u32'), text.writes(conductor.totals, 'atomic<u32>')];
    text.include(LONGEST);
    for (const relation of this.#relations) {
      const { room, count } = layout.of(relation.target);
      text.stretch(groupsFor(room), (group, i) => {
        text.comment(`${relation.target} among ${relation.source}`);
        const eachEntry = (visit: (entry: string, fits: string) => void): void =>
          text.block(`if (${i} < ${text.word(count)})`, () => this.#eachWithinSkin(text, relation, i, visit));
        const [length, runs] = [text.variable('length', '0u'), new Runs(text)];
        eachEntry((entry, fits) => {
          text.emit(`${length} = select(${2 ** 30}u, ${length} + 1u, ${fits});`);
          runs.add(entry);
        });
        text.emit(`if (${length} > 0u) { atomicMax(&longest, ${length}); }`);
        text.emit('workgroupBarrier();');
        text.block('if (lane == 0u)', () => {
          const rows = text.let('rows', 'atomicLoad(&longest) + 1u');
          text.emit(`firstRow = select(${UNLISTED}, ${EMPTY}, ${rows} == 1u);`);
          text.block(`if (${rows} > 1u && ${rows} < ${2 ** 12}u)`, () => {
            const first = text.let('first', `atomicAdd(&${totals}[${this.#demand}], ${rows})`);
            const inOneBank = `${first} % ${this.#bankRows}u + ${rows} <= ${this.#bankRows}u`;
            text.emit(
              `if (${first} + ${rows} <= ${text.word(this.#rowsWord)} && ${inOneBank}) { firstRow = ${first}; }`,
            );
          });
          text.emit(`${index}[${this.#heads.get(relationKey(relation))}u + ${group}] = firstRow;`);
        });
        text.emit('workgroupBarrier();');
        text.block(`if (firstRow < ${UNLISTED})`, () => {
          const list = this.#listAt(text, 'firstRow');
          const row = text.variable('row', '0u');
          list.write(row, length);
          const write = (entry: string): void => (text.emit(`${row}++;`), list.write(row, entry));
          text.block(`if (${runs.isWhole})`, () => runs.each(length, write));
          text.block('else', () => eachEntry(write));
        });
      });
    }
    return text.shader();
  }

  /** Writes a walk over the particles that may be neighbours of the slot `i`, or of the point that `way` leads to from it. */
  walk(text: ShaderText, relation: Relation, i: string, way: readonly string[] | undefined, meet: Meet): void {
    const { layout, skin } = this;
    const { local, anchor } = (this.searched.get(relation.target) as Searched).tracked;
    const place = local.map((column) => text.let('place', layout.value(text, column, i)));
    const grid = this.cells.gridOf(relation.source);
    const first = this.#heads.get(relationKey(relation));
    if (way || first === undefined) {
      const centre = place.map((x, axis) => `${x} + ${way?.[axis] ?? '0f'}`);
      return grid.eachSpan(text, centre, skin.reach(text), 'false', ({ from, to, turns }) =>
        text.for('j', [from, to], (j) => meet(j, this.#imageOf(text, place, turns))),
      );
    }
    const head = text.let(
      'head',
      `select(${UNLISTED}, ${text.reads(this.cells.index, 'u32')}[${first}u + ${i} / ${LANES}u], ${skin.holds(text)})`,
    );
    text.block(`if (${head} != ${EMPTY})`, () => {
      const [isListed, list] = [text.let('isListed', `${head} != ${UNLISTED}`), this.#listAt(text, head)];
      const centre = anchor.map((column) => layout.value(text, column, i));
      // Both ways share the code of the pair, which then is built once, and rounds alike.
      grid.eachSpan(text, centre, skin.reach(text), isListed, (span) => {
        const [from, to] = [text.variable('from', '1u'), text.variable('to', '0u')];
        text.block(`if (${isListed})`, () => (list.read(to, '0u'), text.emit(`${to}++;`)));
        text.block('else', () => text.emit(`${from} = ${span.from}; ${to} = ${span.to};`));
        text.for('at', [from, to], (at) => {
          const entry = text.variable('entry', at);
          text.block(`if (${isListed})`, () => list.read(entry, at));
          const turns = span.turns.map(
            (turn, axis) => `select(${turn}, f32((${entry} >> ${INDEX_BITS + 2 * axis}u) & 3u) - 1f, ${isListed})`,
          );
          meet(text.let('j', `${entry} & ${2 ** INDEX_BITS - 1}u`), this.#imageOf(text, place, turns));
        });
      });
    });
  }

  /** An entry is a slot, with its turn along each periodic axis. It `fits` if those are from −1 to 2. */
  #eachWithinSkin(text: ShaderText, relation: Relation, i: string, visit: (entry: string, fits: string) => void): void {
    const { layout, skin, space } = this;
    const anchorOf = (set: string, slot: string): string[] =>
      (this.searched.get(set) as Searched).tracked.anchor.map((column) => layout.value(text, column, slot));
    const lengthOf = (set: string, slot: string): string => {
      const length = this.reach.smoothingLengths.get(set) as number | Column;
      return typeof length === 'number' ? text.number(length) : layout.value(text, length, slot);
    };
    const place = anchorOf(relation.target, i).map((x) => text.let('place', x));
    const own = text.let('own', lengthOf(relation.target, i));
    this.cells.gridOf(relation.source).eachSpan(text, place, skin.reach(text), 'false', ({ from, to, turns }) => {
      const periodic = turns.flatMap((turn, axis) => (space.periodic[axis] ? [{ turn, axis }] : []));
      const image = this.#imageOf(text, place, turns);
      const marks = periodic.map(({ turn, axis }) => ` | (u32(${turn} + 1f) << ${INDEX_BITS + 2 * axis}u)`);
      const fits = periodic.map(({ turn }) => `abs(${turn} - 0.5f) < 2f`).join(' && ') || 'true';
      text.for('j', [from, to], (j) => {
        const offsets = anchorOf(relation.source, j).map((x, axis) => text.let('offset', `${image[axis]} - ${x}`));
        const other = (): string => lengthOf(relation.source, j);
        const usual = (): string => (relation.sizes ? own : `0.5f * (${own} + ${other()})`);
        const length = relation.sizes === 'larger' ? `max(${own}, ${other()})` : usual();
        const radius = text.let('radius', skin.listed(text, length));
        text.block(`if (${offsets.map((x) => `${x} * ${x}`).join(' + ')} <= ${radius} * ${radius})`, () =>
          visit(`${j}${marks.join('')}`, fits),
        );
      });
    });
  }

  #imageOf(text: ShaderText, place: readonly string[], turns: readonly string[]): string[] {
    return place.map((x, axis) => {
      const box = this.space.periodic[axis];
      return box ? text.let('image', `${x} - ${turns[axis]} * ${text.number(box[1] - box[0])}`) : x;
    });
  }

  /** A thread's own list, in whichever bank its group's first row lies. */
  #listAt(text: ShaderText, head: string): Record<'read' | 'write', (a: string, b: string) => void> {
    const start = text.let('start', `(${head} % ${this.#bankRows}u) * ${LANES}u + lane`);
    const inBank = (statement: (bank: Slab) => string): void =>
      this.banks.forEach((bank, k) =>
        text.emit(
          this.banks.length > 1 ? `if (${head} / ${this.#bankRows}u == ${k}u) { ${statement(bank)} }` : statement(bank),
        ),
      );
    const at = (row: string): string => `[${start} + ${row} * ${LANES}u]`;
    return {
      read: (into, row) => inBank((bank) => `${into} = ${text.reads(bank, 'u32')}${at(row)};`),
      write: (row, value) => inBank((bank) => `${text.writes(bank, 'u32')}${at(row)} = ${value};`),
    };
  }

  #setRows(rows: number): void {
    this.#rows = rows;
    this.conductor.put(this.#rowsWord, rows);
  }
}
