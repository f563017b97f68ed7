import { position, type Field, type Particles } from '@spume/core';
import { range, variableOf, type Column, type Machine, type Program, type Sifted, type Space } from '@spume/compiler';
import type { Sieve } from '@spume/neighbours/internal';
import type { Frame } from '../../lowering/frame.js';
import { groupsFor, type Shader, type ShaderText, type Slab } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';
import { GONE } from '../search/sort.js';
import { ID_LANE, RECORD_BYTES, type Pack } from './layout.js';
import { wordsOf, type Store } from './store.js';

type Wanted = Parameters<Required<Machine>['sift']>[0];

/** The words of a sieve: where its marks start, these, and for each axis its cells, a whole and a small offset, and three factors. */
const [LEAST, GREATEST, NEEDS_NEXT, AXES] = [1, 2, 3, 4];
const [AXIS_WORDS, SIEVE_WORDS] = [6, 22];
/** A shader need not know infinity. */
const HUGE = 3e38;
const FIRST_GUESS = 256;
const GROWTH = 1.5;

/** What lasts from one sift to the next of its kind. */
interface Way {
  readonly marks: Slab;
  sent: readonly Sieve[];
  guess: number;
}

const wayOf = (): Way => ({ marks: { name: 'marks' }, sent: [], guess: FIRST_GUESS });

/** Sorts the sets that have changed, and so drops what is `GONE`. */
export type OnSplice = (set: string, added: Particles, count: number) => void;

/**
 * Places are measured from the frame's origin. A sieve may start far from there, so the whole cells of that way are
 * counted apart, and a single keeps its digits.
 */
function wordsOfSieves(sieves: readonly Sieve[], frame: Frame): Uint32Array {
  const singles = new Float32Array(SIEVE_WORDS * sieves.length);
  let start = 0;
  sieves.forEach(({ origin, axes, cells, marks, values = [-HUGE, HUGE], needsNext = false }, k) => {
    wordsOf(singles)[SIEVE_WORDS * k] = start;
    start += marks.length;
    singles.set([...values, Number(needsNext)], SIEVE_WORDS * k + LEAST);
    axes.forEach((axis, n) => {
      const offset = axis.reduce((sum, factor, m) => sum + factor * (frame.origin[m] - origin[m]), 0);
      singles.set(
        [cells[n], Math.round(offset), offset - Math.round(offset), ...axis],
        SIEVE_WORDS * k + AXES + AXIS_WORDS * n,
      );
    });
  });
  return wordsOf(singles);
}

/** The marks of some sieves, one after another, in whole words. */
function bytesOfMarks(sieves: readonly Sieve[]): Uint8Array {
  const bytes = new Uint8Array(4 * Math.ceil(sieves.reduce((total, { marks }) => total + marks.length, 1) / 4));
  let start = 0;
  for (const { marks } of sieves) bytes.set(marks, (start += marks.length) - marks.length);
  return bytes;
}

/** Finds, reads and replaces a few particles of a set. Nothing else of the set passes to or from the host. */
export class Sifter {
  readonly #parcel: Slab = { name: 'parcel' };
  /** The count of the slots that were found, and then those. */
  readonly #slots: Slab = { name: 'slots' };
  readonly #records: Slab = { name: 'records' };
  readonly #shaders: ReadonlyMap<Slab, Readonly<Record<'sift' | 'collect' | 'renumber', Shader>>>;
  /** A sift by a field is a renewal's. It has its own marks, which are sent once, and its own guess of how many it finds. */
  readonly #plain: Way = wayOf();
  readonly #byField: Way = wayOf();
  readonly #siftByField: Shader | undefined;
  readonly #copy: Shader | undefined;

  constructor(
    private readonly program: Program,
    private readonly conductor: Conductor,
    private readonly store: Store,
    private readonly frame: Frame,
    private readonly space: Space,
  ) {
    this.#shaders = new Map(
      [...store.layout.banks.keys()].map((bank) => [
        bank,
        { sift: this.#sift(bank), collect: this.#collect(bank), renumber: this.#renumber(bank) },
      ]),
    );
    const { set = '', by, copies = [] } = program.renewal?.sifts ?? {};
    const columnOf = ({ name }: Field): Column | undefined => variableOf(program, set, name)?.columns[0];
    const [from, to] = copies.map(columnOf);
    this.#siftByField = by && this.#sift(store.layout.of(set).packs[0].bank, columnOf(by));
    this.#copy = from && to && this.#copying(from, to);
  }

  get shaders(): Shader[] {
    const general = [...this.#shaders.values()].flatMap((each) => Object.values(each));
    return [...general, this.#siftByField, this.#copy].filter((each) => each !== undefined);
  }

  /** Without `onSplice`, the set can only be read. */
  async sift(wanted: Wanted, onSplice?: OnSplice): Promise<Sifted> {
    const { set } = wanted;
    const count = this.store.count(set);
    const { packs, ids } =
      count > 0 && variableOf(this.program, set, position.name)
        ? await this.#find(wanted)
        : { packs: new Map<Pack, Float32Array>(), ids: new Uint32Array() };
    const indices = ids.toSorted();
    const rows = new Map(Array.from(indices, (id, row) => [id, row]));
    const rowOf = Uint32Array.from(ids, (id) => rows.get(id) as number);
    return {
      set,
      indices,
      read: (columns: readonly Column[]) =>
        ids.length > 0 ? this.store.joined(columns, packs, ids.length, (k) => rowOf[k]) : new Float64Array(),
      copy: (): void => {
        this.conductor.launch(this.#copy as Shader, groupsFor(count), [count]);
        this.store.forget();
      },
      splice: (removed, added): boolean => {
        const { layout } = this.store;
        const fits = ([name, each]: [string, { count: number }]): boolean =>
          each.count + (name === set ? count : 0) <= (layout.sets.get(name)?.room ?? 0);
        if (!onSplice || !Object.entries(added.sets).every(fits)) return false;
        if (removed.length > 0) {
          const [{ bank, start }] = layout.of(set).packs;
          this.#send(removed);
          this.#launch(bank, 'renumber', count, [start, count, removed.length]);
        }
        for (const name of Object.keys(added.sets).filter((each) => layout.sets.has(each)))
          this.store.load(name, added, name === set ? { first: count, firstId: count - removed.length } : {});
        onSplice(set, added, count - removed.length + added.sets[set].count);
        return true;
      },
    };
  }

  /** It guesses how many there are, so that one wait is most often enough. */
  async #find(wanted: Wanted): Promise<{ packs: Map<Pack, Float32Array>; ids: Uint32Array }> {
    const { set, sieves, by, also = -1 } = wanted;
    const [{ queue }, { packs, room }, count] = [this.conductor, this.store.layout.of(set), this.store.count(set)];
    const way = by ? this.#byField : this.#plain;
    const most = Math.min(count, way.guess);
    this.#send(wordsOfSieves(sieves, this.frame));
    if (!by || sieves.some(({ marks }, k) => marks !== way.sent[k]?.marks)) this.#send(bytesOfMarks(sieves), way.marks);
    way.sent = sieves;
    queue.reserve(this.#slots, 4 * (1 + most));
    queue.write(this.#slots, 0, Uint32Array.of(0));
    const shader = (by ? this.#siftByField : this.#shaders.get(packs[0].bank)?.sift) as Shader;
    this.conductor.launch(shader, groupsFor(count), [packs[0].start, count, most, sieves.length, also >>> 0]);
    // As many packs at a time as one buffer holds.
    const [found, bytes] = [new Map<Pack, Float32Array>(), RECORD_BYTES * most];
    let length = 0;
    for (const bank of new Set(packs.map((pack) => pack.bank))) {
      const own = packs.filter((pack) => pack.bank === bank);
      queue.reserve(this.#records, bytes * own.length);
      this.#launch(bank, 'collect', most, [own[0].start, room, most, own.length]);
      const data = await queue.download([
        { slab: this.#slots, start: 0, bytes: 4 },
        { slab: this.#records, start: 0, bytes: bytes * own.length },
      ]);
      [length] = new Uint32Array(data, 0, 1);
      way.guess = Math.max(FIRST_GUESS, Math.ceil(GROWTH * length), Math.floor(way.guess / GROWTH));
      if (length > most) return this.#find(wanted);
      own.forEach((pack, k) => found.set(pack, new Float32Array(data, 4 + k * bytes, 4 * length)));
    }
    const words = wordsOf(found.get(packs[0]) as Float32Array);
    return { packs: found, ids: new Uint32Array(length).map((_, k) => words[4 * k + ID_LANE]) };
  }

  #send(data: ArrayBufferView, slab: Slab = this.#parcel): void {
    this.conductor.queue.reserve(slab, Math.max(4, data.byteLength));
    this.conductor.queue.write(slab, 0, data);
  }

  #launch(bank: Slab, name: 'collect' | 'renumber', threads: number, given: readonly number[]): void {
    this.conductor.launch(this.#shaders.get(bank)?.[name] as Shader, groupsFor(threads), given);
  }

  #shader(title: string, write: (text: ShaderText, given: string[]) => void): Shader {
    const text = this.conductor.text(title);
    write(
      text,
      range(5).map((k) => text.argument(k)),
    );
    return text.shader();
  }

  #sift(bank: Slab, by?: Column): Shader {
    return this.#shader(by ? 'sift by a field' : 'sift', (text, [start, count, most, sieves, also]) => {
      const [parcel, slots] = [text.reads(this.#parcel, 'u32'), text.writes(this.#slots, 'atomic<u32>')];
      text.emit(`if (thread >= ${count}) { return; }`);
      const marks = text.reads((by ? this.#byField : this.#plain).marks, 'u32');
      const record = text.let('record', `${text.reads(bank, 'vec4u', by ? bank.name : 'bank')}[${start} + thread]`);
      const value = text.let('value', by ? this.store.layout.value(text, by, 'thread') : '0f');
      const place = range(this.space.dimensions).map((axis) => {
        const [x, box] = [`bitcast<f32>(${record}[${axis}])`, this.space.periodic[axis]];
        if (!box) return text.let('place', x);
        const [low, period] = [box[0] - this.frame.origin[axis], box[1] - box[0]].map((each) => text.number(each));
        return text.let('place', `${x} - floor((${x} - ${low}) / ${period}) * ${period}`);
      });
      const isWanted = text.variable('isWanted', `${record}[${ID_LANE}] == ${also}`);
      const passes = text.variable('passes', 'true');
      text.for('sieve', ['0u', `${sieves} * ${SIEVE_WORDS}u`, SIEVE_WORDS], (sieve) => {
        const word = (k: number): string => `bitcast<f32>(${parcel}[${sieve} + ${k}u])`;
        const fact = (axis: number, k: number): string => word(AXES + AXIS_WORDS * axis + k);
        const cell = range(place.length).reduceRight((row, axis) => {
          const along = [fact(axis, 2), ...place.map((x, k) => `${x} * ${fact(axis, 3 + k)}`)].join(' + ');
          return `(${row}) * u32(${fact(axis, 0)}) + u32(clamp(floor(${along}) + ${fact(axis, 1)}, 0f, ${fact(axis, 0)} - 1f))`;
        }, '0u');
        const byte = text.let('byte', `${parcel}[${sieve}] + ${cell}`);
        text.emit(`${passes} &= ${value} >= ${word(LEAST)} && ${value} <= ${word(GREATEST)};`);
        text.emit(`${passes} &= ((${marks}[${byte} / 4u] >> (8u * (${byte} % 4u))) & 0xffu) != 0u;`);
        text.emit(`if (${word(NEEDS_NEXT)} == 0f) { ${isWanted} |= ${passes}; ${passes} = true; }`);
      });
      text.block(`if (${isWanted})`, () => {
        const next = text.let('next', `atomicAdd(&${slots}[0], 1u)`);
        text.emit(`if (${next} < ${most}) { atomicStore(&${slots}[1u + ${next}], thread); }`);
      });
    });
  }

  #collect(bank: Slab): Shader {
    return this.#shader('collect what was sifted', (text, [start, room, most, packs]) => {
      const slots = text.reads(this.#slots, 'u32');
      text.emit(`if (thread >= min(${most}, ${slots}[0])) { return; }`);
      text.for('pack', ['0u', packs], (pack) =>
        text.emit(
          `${text.writes(this.#records, 'vec4u')}[${pack} * ${most} + thread] = ${text.reads(bank, 'vec4u', 'bank')}[${start} + ${pack} * ${room} + ${slots}[1u + thread]];`,
        ),
      );
    });
  }

  #copying(from: Column, to: Column): Shader {
    const { layout } = this.store;
    return this.#shader('copy a field', (text, [count]) => {
      text.emit(`if (thread >= ${count}) { return; }`);
      layout.store(text, 'thread', new Map([[to, layout.bits(text, from, 'thread')]]));
    });
  }

  /** Each id falls by the count of the removed ones before it. */
  #renumber(bank: Slab): Shader {
    return this.#shader('renumber', (text, [start, count, length]) => {
      const removed = text.reads(this.#parcel, 'u32');
      text.emit(`if (thread >= ${count}) { return; }`);
      const at = `${text.writes(bank, 'vec4u', 'bank')}[${start} + thread][${ID_LANE}]`;
      const id = text.let('id', at);
      const before = text.bisect(length, (k) => `${removed}[${k}] < ${id}`);
      text.emit(`${at} = select(${id} - ${before}, ${GONE}, ${before} < ${length} && ${removed}[${before}] == ${id});`);
    });
  }
}
