import { position, type Particles } from '@spume/core';
import { range, type Column, type Program, type Sifted } from '@spume/compiler';
import type { Sieve } from '@spume/neighbours/internal';
import type { Body } from '../form/body.js';
import {
  add,
  and,
  atomicAdd,
  convert,
  div,
  eq,
  lanewise,
  load,
  lt,
  max,
  min,
  mul,
  or,
  select,
  sub,
  type Code,
  type Expression,
} from '../form/expressions.js';
import { F64, INT } from '../form/types.js';
import { setWord, wordAt } from '../form/words.js';
import type { Arguments, Call, Calls } from '../pool/calls.js';
import type { Runtime } from '../sweep/run.js';
import { spanOf } from './layout.js';

type Periodic = Particles['periodic'];

/** A sieve in memory is doubles: the address of its marks, and for each axis its origin, its cells and its factors. */
const doublesIn = (dimensions: number): number => 1 + dimensions * (2 + dimensions);

/** Whether a sieve marks a place. */
function marked(body: Body, sieve: Expression, place: readonly Expression[]): Expression {
  const factOf = (axis: number, k: number): Expression => load(F64, 8 * (1 + axis * (2 + place.length) + k), sieve);
  const way = place.map((x, axis) => body.let('way', sub(x, factOf(axis, 0))));
  const cell = range(place.length).reduceRight<Code>((row, axis) => {
    const along = way.map((part, k) => mul(part, factOf(axis, 2 + k))).reduce(add);
    const cells = factOf(axis, 1);
    return add(mul(row, convert(INT, cells)), convert(INT, max(0, min(along, sub(cells, 1)))));
  }, 0);
  return and(load('half', 0, add(load('address', 0, sieve), cell)), 0xff);
}

/** The list's count and then its entries, the sieves' start and end, the ids, one id that is wanted anyway plus 1, and each coordinate. */
const sift =
  (periodic: Periodic, dimensions: number) =>
  (body: Body, { range: particles, address }: Arguments): void => {
    const [list, first, end, ids, also, ...coordinates] = range(5 + dimensions).map(address);
    body.for('i', particles, (i) => {
      const place = coordinates.map((column, axis) => {
        const [x, box] = [load(F64, 0, add(column, mul(i, 8))), periodic[axis]];
        if (!box) return body.let('place', x);
        const period = box[1] - box[0];
        return body.let('place', sub(x, mul(lanewise('floor', div(sub(x, box[0]), period)), period)));
      });
      const isWanted = body.variable('isWanted', eq(add(wordAt(ids, i), 1), also));
      body.for('sieve', [0, sub(end, first), 8 * doublesIn(dimensions)], (offset) =>
        isWanted.set(or(isWanted.get, marked(body, body.let('sieve', add(first, offset)), place))),
      );
      body.if(isWanted.get, () => body.store('word', 4, add(list, mul(body.let('slot', atomicAdd(0, list, 1)), 4)), i));
    });
  };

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

/** Some slots in the order of their ids, and those. A pair of words is sorted as one number, which needs no comparing function. */
function inFirstOrder(found: Uint32Array, ids: Uint32Array): Record<'slots' | 'indices', Uint32Array> {
  const pairs = new Uint32Array(2 * found.length);
  found.forEach((slot, k) => ((pairs[2 * k] = slot), (pairs[2 * k + 1] = ids[slot])));
  new BigUint64Array(pairs.buffer).sort();
  return { slots: found.map((_, k) => pairs[2 * k]), indices: found.map((_, k) => pairs[2 * k + 1]) };
}

/** Finds, reads and replaces a few particles of a set, while the threads do all that grows with the rest. */
export class Sifter {
  readonly #sift: Call;
  readonly #renumber: Call;

  constructor(
    private readonly program: Program,
    calls: Calls,
    private readonly space: Pick<Particles, 'dimensions' | 'periodic'>,
  ) {
    this.#sift = calls.compile('sift', sift(space.periodic, space.dimensions));
    this.#renumber = calls.compile('renumber', renumber);
  }

  /** It works in the memory from `free` on. `onSplice` hears of the sets that have changed. */
  sift(
    { set, sieves, also = -1 }: { set: string; sieves: readonly Sieve[]; also?: number },
    free: number,
    runtime: Runtime,
    onSplice: (sets: readonly string[]) => void,
  ): Sifted {
    const { heap } = runtime;
    const { slots, indices } = inFirstOrder(this.#slotsOf(set, sieves, also, free, runtime), heap.ids(set));
    return {
      set,
      indices,
      read(columns: readonly Column[]): Float64Array {
        const values = new Float64Array(slots.length * columns.length);
        columns.forEach((column, component) => {
          const all = heap.column(column);
          for (let k = 0; k < slots.length; k++) values[k * columns.length + component] = all[slots[k]];
        });
        return values;
      },
      splice: (removed, added): boolean => {
        const kept = heap.layout.count(set) - removed.length;
        // All ranks must decide alike, since a splice builds their lists together.
        const isCrowded = [Number(!heap.hasRoom(added, { [set]: kept }))];
        if ((runtime.peers?.greatest(isCrowded) ?? isCrowded)[0]) return false;
        heap.words(free, removed.length).set(removed);
        this.#renumber(runtime, heap.layout.count(set), [heap.layout.ids(set), free, removed.length]);
        let next = 0;
        heap.close(
          set,
          removed.map((index) => slots[(next = indices.indexOf(index, next))]),
        );
        heap.number(added, { [set]: kept });
        heap.load(this.program, added, { [set]: kept });
        onSplice(Object.keys(added.sets));
        return true;
      },
    };
  }

  #slotsOf(set: string, sieves: readonly Sieve[], also: number, free: number, runtime: Runtime): Uint32Array {
    const [{ heap }, { dimensions }] = [runtime, this.space];
    const { layout } = heap;
    const [count, bytes] = [layout.count(set), 8 * doublesIn(dimensions)];
    const table = free + spanOf(4 * (count + 1));
    const starts = sieves.reduce(
      (before, { marks }, k) => [...before, before[k] + spanOf(marks.length + 1)],
      [table + bytes * sieves.length],
    );
    heap.growTo(starts[sieves.length]);
    sieves.forEach(({ origin, axes, cells, marks }, k) => {
      const facts = origin.flatMap((zero, axis) => [zero, cells[axis], ...axes[axis]]);
      heap.setAddress(table + bytes * k, starts[k]);
      heap.doubles(table + bytes * k + 8, facts.length).set(facts);
      new Uint8Array(heap.view.buffer, starts[k], marks.length).set(marks);
    });
    heap.words(free, 1)[0] = 0;
    const coordinates = range(dimensions).map((component) =>
      layout.address({ set, field: position.name, component, precise: true }),
    );
    this.#sift(runtime, count, [free, table, table + bytes * sieves.length, layout.ids(set), also + 1, ...coordinates]);
    return heap.words(free + 4, heap.words(free, 1)[0]).slice();
  }
}
