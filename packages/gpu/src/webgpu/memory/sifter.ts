import { position, type Particles } from '@spume/core';
import { range, variableOf, type Column, type Program, type Sifted, type Space } from '@spume/compiler';
import type { Sieve } from '@spume/neighbours/internal';
import type { Frame } from '../../lowering/frame.js';
import { groupsFor, type Shader, type ShaderText, type Slab } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';
import { GONE } from '../search/sort.js';
import { ID_LANE, RECORD_BYTES, type Pack } from './layout.js';
import { wordsOf, type Store } from './store.js';

/** The words of a sieve: where its marks start, and for each axis its cells, a whole and a small offset, and three factors. */
const [AXIS_WORDS, SIEVE_WORDS] = [6, 19];
const FIRST_GUESS = 256;
const GROWTH = 1.5;

/** Sorts the sets that have changed, and so drops what is `GONE`. */
export type OnSplice = (set: string, added: Particles, count: number) => void;

/**
 * Places are measured from the frame's origin. A sieve may start far from there, so the whole cells of that way are
 * counted apart, and a single keeps its digits.
 */
function wordsOfSieves(sieves: readonly Sieve[], frame: Frame): Uint32Array {
  let bytes = 4 * SIEVE_WORDS * sieves.length;
  const starts = sieves.map(({ marks }) => (bytes += marks.length) - marks.length);
  const singles = new Float32Array(Math.ceil(bytes / 4));
  sieves.forEach(({ origin, axes, cells, marks }, k) => {
    wordsOf(singles)[SIEVE_WORDS * k] = starts[k];
    new Uint8Array(singles.buffer).set(marks, starts[k]);
    axes.forEach((axis, n) => {
      const offset = axis.reduce((sum, factor, m) => sum + factor * (frame.origin[m] - origin[m]), 0);
      singles.set(
        [cells[n], Math.round(offset), offset - Math.round(offset), ...axis],
        SIEVE_WORDS * k + 1 + AXIS_WORDS * n,
      );
    });
  });
  return wordsOf(singles);
}

/** Finds, reads and replaces a few particles of a set. Nothing else of the set passes to or from the host. */
export class Sifter {
  readonly #parcel: Slab = { name: 'parcel' };
  /** The count of the slots that were found, and then those. */
  readonly #slots: Slab = { name: 'slots' };
  readonly #records: Slab = { name: 'records' };
  readonly #shaders: ReadonlyMap<Slab, Readonly<Record<'sift' | 'collect' | 'renumber', Shader>>>;
  #guess = FIRST_GUESS;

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
  }

  get shaders(): Shader[] {
    return [...this.#shaders.values()].flatMap((each) => Object.values(each));
  }

  /** Without `onSplice`, the set can only be read. */
  async sift(set: string, sieves: readonly Sieve[], also: number | undefined, onSplice?: OnSplice): Promise<Sifted> {
    const count = this.store.count(set);
    const { packs, ids } =
      count > 0 && variableOf(this.program, set, position.name)
        ? await this.#find(set, sieves, also)
        : { packs: new Map<Pack, Float32Array>(), ids: new Uint32Array() };
    const indices = ids.toSorted();
    const rows = new Map(Array.from(indices, (id, row) => [id, row]));
    const rowOf = Uint32Array.from(ids, (id) => rows.get(id) as number);
    return {
      set,
      indices,
      read: (columns: readonly Column[]) =>
        ids.length > 0 ? this.store.joined(columns, packs, ids.length, (k) => rowOf[k]) : new Float64Array(),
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
  async #find(
    set: string,
    sieves: readonly Sieve[],
    also: number = -1,
  ): Promise<{ packs: Map<Pack, Float32Array>; ids: Uint32Array }> {
    const [{ queue }, { packs, room }, count] = [this.conductor, this.store.layout.of(set), this.store.count(set)];
    const most = Math.min(count, this.#guess);
    this.#send(wordsOfSieves(sieves, this.frame));
    queue.reserve(this.#slots, 4 * (1 + most));
    queue.write(this.#slots, 0, Uint32Array.of(0));
    this.#launch(packs[0].bank, 'sift', count, [packs[0].start, count, most, sieves.length, also >>> 0]);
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
      this.#guess = Math.max(FIRST_GUESS, Math.ceil(GROWTH * length), Math.floor(this.#guess / GROWTH));
      if (length > most) return this.#find(set, sieves, also);
      own.forEach((pack, k) => found.set(pack, new Float32Array(data, 4 + k * bytes, 4 * length)));
    }
    const words = wordsOf(found.get(packs[0]) as Float32Array);
    return { packs: found, ids: new Uint32Array(length).map((_, k) => words[4 * k + ID_LANE]) };
  }

  #send(words: Uint32Array): void {
    this.conductor.queue.reserve(this.#parcel, words.byteLength);
    this.conductor.queue.write(this.#parcel, 0, words);
  }

  #launch(bank: Slab, name: 'sift' | 'collect' | 'renumber', threads: number, given: readonly number[]): void {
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

  #sift(bank: Slab): Shader {
    return this.#shader('sift', (text, [start, count, most, sieves, also]) => {
      const [parcel, slots] = [text.reads(this.#parcel, 'u32'), text.writes(this.#slots, 'atomic<u32>')];
      text.emit(`if (thread >= ${count}) { return; }`);
      const record = text.let('record', `${text.reads(bank, 'vec4u', 'bank')}[${start} + thread]`);
      const place = range(this.space.dimensions).map((axis) => {
        const [x, box] = [`bitcast<f32>(${record}[${axis}])`, this.space.periodic[axis]];
        if (!box) return text.let('place', x);
        const [low, period] = [box[0] - this.frame.origin[axis], box[1] - box[0]].map((each) => text.number(each));
        return text.let('place', `${x} - floor((${x} - ${low}) / ${period}) * ${period}`);
      });
      const isWanted = text.variable('isWanted', `${record}[${ID_LANE}] == ${also}`);
      text.for('sieve', ['0u', `${sieves} * ${SIEVE_WORDS}u`, SIEVE_WORDS], (sieve) => {
        const fact = (axis: number, k: number): string =>
          `bitcast<f32>(${parcel}[${sieve} + ${1 + AXIS_WORDS * axis + k}u])`;
        const cell = range(place.length).reduceRight((row, axis) => {
          const along = [fact(axis, 2), ...place.map((x, k) => `${x} * ${fact(axis, 3 + k)}`)].join(' + ');
          return `(${row}) * u32(${fact(axis, 0)}) + u32(clamp(floor(${along}) + ${fact(axis, 1)}, 0f, ${fact(axis, 0)} - 1f))`;
        }, '0u');
        const byte = text.let('byte', `${parcel}[${sieve}] + ${cell}`);
        text.emit(`${isWanted} |= ((${parcel}[${byte} / 4u] >> (8u * (${byte} % 4u))) & 0xffu) != 0u;`);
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
