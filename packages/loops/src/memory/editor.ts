// Reads, removes and copies some particles of the sets. The threads move every field, and the host only lists the rows.
import { range, type Column, type ColumnCopies, type Filling } from '@spume/compiler';
import type { Body } from '../form/body.js';
import { add, div, lt, select, sub } from '../form/expressions.js';
import { setWord, wordAt } from '../form/words.js';
import type { Arguments, Call, Calls } from '../pool/calls.js';
import type { Runtime } from '../sweep/run.js';
import { moverOf, type Move, type Mover, type Scratch, type Strip } from './mover.js';

/** The rows that are read at once, so that reading very many needs little memory. */
const BATCH = 2 ** 17;

/** The ids, the rising list of those that are removed, and its length. Each id falls by the count of those before it. */
function renumber(body: Body, { range: particles, address }: Arguments): void {
  const [ids, removed, length] = range(3).map(address);
  body.for('i', particles, (i) => {
    const own = body.let('id', wordAt(ids, i));
    const [low, high] = [body.variable('low', 0), body.variable('high', length)];
    body.while(lt(low.get, high.get), () => {
      const middle = body.let('middle', div(add(low.get, high.get), 2));
      const isBefore = body.let('isBefore', lt(wordAt(removed, middle), own));
      low.set(select(isBefore, add(middle, 1), low.get));
      high.set(select(isBefore, high.get, middle));
    });
    setWord(body, ids, i, sub(own, low.get));
  });
}

/** The ids, and the list that gets the slot of each. */
function invert(body: Body, { range: particles, address }: Arguments): void {
  const [ids, slots] = range(2).map(address);
  body.for('i', particles, (i) => setWord(body, slots, wordAt(ids, i), i));
}

export interface EditorCode {
  readonly move: Mover;
  readonly renumber: Call;
  readonly invert: Call;
}

export const editorCode = (calls: Calls): EditorCode => ({
  move: moverOf(calls),
  renumber: calls.compile('renumber', renumber),
  invert: calls.compile('invert', invert),
});

/** Copies that have been taken from their rows, and wait to be put in their set. */
interface Staged extends Pick<ColumnCopies, 'to' | 'rows'> {
  readonly sources: readonly (readonly [Column, Strip])[];
}

const isColumn = (filling: Filling): filling is Column => typeof filling === 'object' && 'field' in filling;

export class Editor {
  constructor(
    private readonly code: EditorCode,
    private readonly runtime: Runtime,
    private readonly scratch: Scratch,
  ) {}

  /** Where each particle of a set lies, in their first order. */
  slotsOf(set: string): Uint32Array {
    const { heap } = this.runtime;
    const count = heap.layout.count(set);
    const slots = this.scratch.rest().take(4 * count);
    if (count > 0) this.code.invert(this.runtime, count, [heap.layout.ids(set), slots]);
    return heap.words(slots, count).slice();
  }

  /** Columns of one set at some slots, interleaved. */
  read(columns: readonly Column[], slots: Uint32Array): Float64Array {
    const [values, stride] = [new Float64Array(slots.length * columns.length), 8 * columns.length];
    for (let first = 0; first < slots.length; first += BATCH) {
      const [some, scratch] = [slots.subarray(first, first + BATCH), this.scratch.rest()];
      const [from, address] = [scratch.holding(some), scratch.take(stride * some.length)];
      const moves = columns.map((column, k): Move => [
        this.#stripOf(column),
        { address: address + 8 * k, bytes: 8, stride },
      ]);
      this.code.move(this.runtime, scratch, moves, some.length, { from });
      values.set(this.runtime.heap.doubles(address, some.length * columns.length), first * columns.length);
    }
    return values;
  }

  /** Takes out the particles of some rising `indices`, at some slots, and fills those with the set's last. Gives the count that is left. */
  remove(set: string, indices: Uint32Array, slots: Uint32Array): number {
    const [{ layout }, scratch] = [this.runtime.heap, this.scratch.rest()];
    const [kept, isHole] = [layout.count(set) - slots.length, new Uint8Array(slots.length)];
    if (slots.length === 0) return kept;
    this.code.renumber(this.runtime, layout.count(set), [layout.ids(set), scratch.holding(indices), indices.length]);
    for (const slot of slots) if (slot >= kept) isHole[slot - kept] = 1;
    const [last, holes] = [
      slots.map((_, k) => kept + k).filter((_, k) => !isHole[k]),
      slots.filter((slot) => slot < kept),
    ];
    const strips = [
      { address: layout.ids(set), bytes: 4 },
      ...layout.columnsOf(set).map((each) => this.#stripOf(each)),
    ];
    const rows = { from: scratch.holding(last), to: scratch.holding(holes) };
    this.code.move(
      this.runtime,
      scratch,
      strips.map((strip) => [strip, strip]),
      holes.length,
      rows,
    );
    return kept;
  }

  /** Sets some copies aside, whose originals are at some slots. */
  stage({ to, rows, columns }: ColumnCopies, slots: Uint32Array): Staged {
    const [{ scratch }, moves, placed] = [this, [] as Move[], new Map<Filling, number>()];
    const sources = columns.map(([column, filling]): [Column, Strip] => {
      if (isColumn(filling)) {
        const { bytes } = this.#stripOf(filling);
        const strip = { address: scratch.take(bytes * rows.length), bytes };
        moves.push([this.#stripOf(filling), strip]);
        return [column, strip];
      }
      const { values, width } = typeof filling === 'number' ? { values: Float64Array.of(filling), width: 0 } : filling;
      const address = placed.get(filling) ?? scratch.holding(values);
      placed.set(filling, address);
      return [column, { address: address + (width && 8 * column.component), bytes: 8, stride: 8 * width }];
    });
    this.code.move(this.runtime, scratch, moves, rows.length, { from: scratch.holding(slots) });
    return { to, rows, sources };
  }

  /** Puts copies after the particles that a set has `kept`. */
  append(set: string, kept: number, staged: readonly Staged[]): void {
    const { heap } = this.runtime;
    let count = kept;
    for (const { rows, sources } of staged.filter(({ to }) => to === set)) {
      const moves = sources.map(([column, source]): Move => [source, this.#stripOf(column, count)]);
      this.code.move(this.runtime, this.scratch, moves, rows.length, {});
      count += rows.length;
    }
    heap.resize(set, count, kept);
    for (const values of heap.layout.columnsOf(set).map((column) => heap.column(column)))
      values.fill(values[count - 1], count);
  }

  #stripOf(column: Column, first: number = 0): Strip {
    const { layout } = this.runtime.heap;
    const { bytes } = layout.shapeOf(column);
    return { address: layout.address(column) + bytes * first, bytes };
  }
}
