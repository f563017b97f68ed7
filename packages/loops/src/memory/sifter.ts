import { position, type Field, type Particles } from '@spume/core';
import { range, variableOf, type Column, type Machine, type Program, type Sifted } from '@spume/compiler';
import type { Body } from '../form/body.js';
import {
  add,
  and,
  atomicAdd,
  constant,
  convert,
  div,
  eq,
  lanewise,
  le,
  load,
  ne,
  max,
  min,
  mul,
  or,
  sub,
  type Code,
  type Expression,
} from '../form/expressions.js';
import { F64, INT, laneType, type Type } from '../form/types.js';
import { wordAt } from '../form/words.js';
import type { Arguments, Call, Calls } from '../pool/calls.js';
import type { Runtime } from '../sweep/run.js';
import { Editor, editorCode, type EditorCode } from './editor.js';
import { spanOf } from './layout.js';
import { Scratch } from './mover.js';

type Periodic = Particles['periodic'];
type Wanted = Parameters<Required<Machine>['sift']>[0];

/** A sieve in memory is doubles: the address of its marks, these, and for each axis its origin, its cells and its factors. */
const [LEAST, GREATEST, NEEDS_NEXT, AXES] = [1, 2, 3, 4];
const doublesIn = (dimensions: number): number => AXES + dimensions * (2 + dimensions);

/** Whether a sieve marks a place. */
function marked(body: Body, sieve: Expression, place: readonly Expression[]): Expression {
  const factOf = (axis: number, k: number): Expression => load(F64, 8 * (AXES + axis * (2 + place.length) + k), sieve);
  const way = place.map((x, axis) => body.let('way', sub(x, factOf(axis, 0))));
  const cell = range(place.length).reduceRight<Code>((row, axis) => {
    const along = way.map((part, k) => mul(part, factOf(axis, 2 + k))).reduce(add);
    const cells = factOf(axis, 1);
    return add(mul(row, convert(INT, cells)), convert(INT, max(0, min(along, sub(cells, 1)))));
  }, 0);
  return ne(and(load('half', 0, add(load('address', 0, sieve), cell)), 0xff), 0);
}

/** The list's count and then its entries, the sieves' start and end, the ids, one id that is wanted anyway plus 1, the values or 0, and each coordinate. */
const sift =
  (periodic: Periodic, dimensions: number, type: Type) =>
  (body: Body, { range: particles, address }: Arguments): void => {
    const [list, first, end, ids, also, values, ...coordinates] = range(6 + dimensions).map(address);
    body.for('i', particles, (i) => {
      const place = coordinates.map((column, axis) => {
        const [x, box] = [load(F64, 0, add(column, mul(i, 8))), periodic[axis]];
        if (!box) return body.let('place', x);
        const period = box[1] - box[0];
        return body.let('place', sub(x, mul(lanewise('floor', div(sub(x, box[0]), period)), period)));
      });
      const isWanted = body.variable('isWanted', eq(add(wordAt(ids, i), 1), also));
      const [value, passes] = [body.variable('value', constant(F64, 0)), body.variable('passes', 1)];
      body.if(values, () => value.set(convert(F64, load(type, 0, add(values, mul(i, type.bytes))))));
      body.for('sieve', [0, sub(end, first), 8 * doublesIn(dimensions)], (offset) => {
        const sieve = body.let('sieve', add(first, offset));
        const fact = (k: number): Expression => load(F64, 8 * k, sieve);
        passes.set(and(passes.get, and(le(fact(LEAST), value.get), le(value.get, fact(GREATEST)))));
        body.if(passes.get, () => passes.set(marked(body, sieve, place)));
        body.if(eq(fact(NEEDS_NEXT), 0), () => {
          isWanted.set(or(isWanted.get, passes.get));
          passes.set(1);
        });
      });
      body.if(isWanted.get, () => body.store('word', 4, add(list, mul(body.let('slot', atomicAdd(0, list, 1)), 4)), i));
    });
  };

/** Some slots in the order of their ids, and those. A pair of words is sorted as one number, which needs no comparing function. */
function inFirstOrder(found: Uint32Array, ids: Uint32Array): Record<'slots' | 'indices', Uint32Array> {
  const pairs = new Uint32Array(2 * found.length);
  found.forEach((slot, k) => ((pairs[2 * k] = slot), (pairs[2 * k + 1] = ids[slot])));
  new BigUint64Array(pairs.buffer).sort();
  return { slots: found.map((_, k) => pairs[2 * k]), indices: found.map((_, k) => pairs[2 * k + 1]) };
}

const pickedFrom = (list: Uint32Array, rows: Uint32Array): Uint32Array => rows.map((row) => list[row]);

/** Finds, reads and replaces a few particles of a set, while the threads do all that grows with the rest. */
export class Sifter {
  readonly #sift: Call;
  readonly #editorCode: EditorCode;

  constructor(
    private readonly program: Program,
    calls: Calls,
    private readonly space: Pick<Particles, 'dimensions' | 'periodic'>,
    shape: Type,
  ) {
    this.#sift = calls.compile('sift', sift(space.periodic, space.dimensions, laneType(shape)));
    this.#editorCode = editorCode(calls);
  }

  /** It works in the memory from `free` on. `onSplice` hears of the sets that have changed. */
  sift(wanted: Wanted, free: number, runtime: Runtime, onSplice: (sets: readonly string[]) => void): Sifted {
    const [{ heap }, { set }] = [runtime, wanted];
    const { slots, indices } = inFirstOrder(this.#slotsOf(wanted, free, runtime), heap.ids(set));
    const editor = new Editor(this.#editorCode, runtime, new Scratch(runtime, free));
    const known = new Map([[set, slots]]);
    const slotsOf = (name: string): Uint32Array =>
      known.get(name) ?? (known.set(name, editor.slotsOf(name)).get(name) as Uint32Array);
    return {
      set,
      indices,
      read: (columns) => editor.read(columns, slotsOf(columns[0].set as string)),
      copy: (): void => {
        const [from, to] = (this.program.renewal?.sifts?.copies ?? []).map((field) => this.#columnOf(set, field));
        heap.column(to).set(heap.column(from));
      },
      splice: (removed, added): boolean => {
        const kept = heap.layout.count(set) - removed.length;
        // All ranks must decide alike, since a splice builds their lists together.
        const isCrowded = [Number(!heap.hasRoom(added, { [set]: kept }))];
        if ((runtime.peers?.greatest(isCrowded) ?? isCrowded)[0]) return false;
        let next = 0;
        editor.remove(
          set,
          removed,
          removed.map((index) => slots[(next = indices.indexOf(index, next))]),
        );
        heap.number(added, { [set]: kept });
        heap.load(this.program, added, { [set]: kept });
        onSplice(Object.keys(added.sets));
        return true;
      },
      edit(removed, copies): boolean {
        const countOf = (name: string): number =>
          copies.reduce((sum, { to, rows }) => sum + (to === name ? rows.length : 0), heap.layout.count(name));
        const sets = Object.entries(removed);
        if (sets.some(([name, rows]) => countOf(name) - rows.length > heap.layout.room(name))) return false;
        const slotsAt = (name: string, rows: Uint32Array): Uint32Array => pickedFrom(slotsOf(name), rows);
        const staged = copies.map((each) => editor.stage(each, each.from ? slotsAt(each.from, each.rows) : each.rows));
        for (const [name, rows] of sets) {
          const kept = editor.remove(name, name === set ? pickedFrom(indices, rows) : rows, slotsAt(name, rows));
          editor.append(name, kept, staged);
        }
        onSplice(Object.keys(removed));
        return true;
      },
    };
  }

  #columnOf(set: string, { name }: Field): Column {
    return variableOf(this.program, set, name)?.columns[0] as Column;
  }

  #slotsOf({ set, sieves, by, also = -1 }: Wanted, free: number, runtime: Runtime): Uint32Array {
    const [{ heap }, { dimensions }] = [runtime, this.space];
    const { layout } = heap;
    const [count, bytes] = [layout.count(set), 8 * doublesIn(dimensions)];
    const table = free + spanOf(4 * (count + 1));
    const starts = sieves.reduce(
      (before, { marks }, k) => [...before, before[k] + spanOf(marks.length + 1)],
      [table + bytes * sieves.length],
    );
    heap.growTo(starts[sieves.length]);
    sieves.forEach(({ origin, axes, cells, marks, values = [-Infinity, Infinity], needsNext = false }, k) => {
      const grid = origin.flatMap((zero, axis) => [zero, cells[axis], ...axes[axis]]);
      const facts = [...values, Number(needsNext), ...grid];
      heap.setAddress(table + bytes * k, starts[k]);
      heap.doubles(table + bytes * k + 8, facts.length).set(facts);
      new Uint8Array(heap.view.buffer, starts[k], marks.length).set(marks);
    });
    heap.words(free, 1)[0] = 0;
    const coordinates = range(dimensions).map((component) =>
      layout.address({ set, field: position.name, component, precise: true }),
    );
    const [end, values] = [table + bytes * sieves.length, by ? layout.address(this.#columnOf(set, by)) : 0];
    this.#sift(runtime, count, [free, table, end, layout.ids(set), also + 1, values, ...coordinates]);
    return heap.words(free + 4, heap.words(free, 1)[0]).slice();
  }
}
