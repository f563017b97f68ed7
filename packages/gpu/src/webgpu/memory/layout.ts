import { position, smoothingLength } from '@spume/core';
import {
  columnKey,
  columnsOf,
  formulasOf,
  loopsOf,
  nodesOf,
  variableOf,
  type Column,
  type Program,
} from '@spume/compiler';
import { tooMany } from '../../error.js';
import { idColumn, sweepsOf, type Lowered, type LoweredSweep } from '../../lowering/lower.js';
import { inFours } from '../../lowering/packs.js';
import { highOf, lowOf, partsOf } from '../../lowering/precise.js';
import type { ShaderText, Slab } from '../code/shader.js';
import type { Connection } from '../device/connection.js';

export const RECORD_BYTES = 16;
/** An entry of a neighbour list keeps its other bits for the periodic image. */
export const INDEX_BITS = 26;
/** The buffers that a shader may need beside the particles': the totals, the cells and the lists. */
export const OTHER_BUFFERS = 3;

/** Four columns of a set, with a record for each slot. */
export interface Pack {
  readonly columns: readonly (Column | undefined)[];
  readonly bank: Slab;
  /** The record of its first slot in the bank. */
  readonly start: number;
}

export interface SetLayout {
  readonly set: string;
  readonly room: number;
  /** The first has the id last, and the high parts of any position before it. */
  readonly packs: readonly Pack[];
  /** The uniform word with the count of particles. */
  readonly count: number;
}

export const ID_LANE = 3;

const neighbourColumnsOf = (sweeps: readonly LoweredSweep[]): Column[] =>
  loopsOf(sweeps.flatMap(formulasOf)).flatMap(({ gathers }) =>
    columnsOf(nodesOf(gathers).filter(({ op }) => op === 'neighbour')),
  );

/** The sweeps of every step come first, then those that a step may skip, and then the rest. */
function byUse({ phases, repeats }: Program, lowered: Lowered): LoweredSweep[] {
  const isSkipped = (k: number): boolean =>
    repeats.step.some(({ first, end, maySkip }) => maySkip && k >= first && k < end);
  const parts = [...phases.step.filter((_, k) => !isSkipped(k)), ...phases.step];
  const stepping = parts.flatMap((part) => (typeof part === 'number' ? lowered.segments[part] : []));
  return [...new Set([...stepping.flatMap(({ sweeps }) => sweeps), ...sweepsOf(lowered)])];
}

/** Columns that a loop reads of its neighbours lie together, and so do those that a sweep writes. */
function packsOf(set: string, program: Program, lowered: Lowered, others: readonly Column[]): (Column | undefined)[][] {
  const { local = [], anchor = [] } = lowered.searched.get(set)?.tracked ?? {};
  const place = variableOf(program, set, position.name)?.columns ?? [];
  const lengths = variableOf(program, set, smoothingLength.name)?.columns ?? [];
  const first = [...[0, 1, 2].map((axis) => place[axis] && highOf(place[axis])), idColumn(set)];
  const placed = new Set([...first, ...anchor].flatMap((column) => (column ? columnKey(column) : [])));
  const isNew = (column: Column): boolean =>
    column.set === set && !placed.has(columnKey(column)) && Boolean(placed.add(columnKey(column)));
  const rest = [...local, ...lengths.flatMap(partsOf), ...others, ...place.map(lowOf)].filter(isNew);
  return [first, ...inFours(anchor), ...inFours(rest)];
}

/** Where each column lies on the device. Consecutive threads read consecutive records of a pack. */
export class Layout {
  readonly sets: ReadonlyMap<string, SetLayout>;
  /** The buffers that hold the packs, with their records. There are several where one cannot hold all. */
  readonly banks: Map<Slab, number> = new Map();
  readonly #places = new Map<string, readonly [Pack, number]>();

  constructor(program: Program, lowered: Lowered, connection: Connection, newWord: () => number) {
    const sweeps = byUse(program, lowered);
    const columns = [
      ...sweeps.flatMap((sweep) => neighbourColumnsOf([sweep])),
      ...sweeps.flatMap(({ assignments }) => assignments.map(({ column }) => column)),
      ...program.variables.flatMap((variable) => variable.columns.flatMap(partsOf)),
    ];
    const records = Math.floor(connection.mostBytes / RECORD_BYTES);
    const fours = [...lowered.rooms].map(([set, room]) => ({
      set,
      room,
      all: packsOf(set, program, lowered, columns),
    }));
    const banks = connection.mostBuffers - OTHER_BUFFERS;
    for (const { set, room, all } of fours) {
      const most = Math.min(2 ** INDEX_BITS - 1, Math.floor(records / Math.ceil(all.length / banks)));
      if (room > most) throw tooMany(set, room, most, connection.adapter.name);
    }
    this.sets = new Map(
      fours.map(({ set, room, all }) => [
        set,
        { set, room, count: newWord(), packs: all.map((four) => this.#place(four, room, records)) },
      ]),
    );
  }

  of(set: string): SetLayout {
    return this.sets.get(set) as SetLayout;
  }

  placeOf(column: Column): readonly [pack: Pack, lane: number] {
    const place = this.#places.get(columnKey(column));
    if (!place) throw new Error(`The layout of "${column.set}" has no column "${column.field}"`);
    return place;
  }

  /** The code of a slot's record. It is loaded once, where it is first needed. */
  record(text: ShaderText, { bank, start }: Pack, slot: string): string {
    const code = `${text.reads(bank, 'vec4u')}[${start}u + ${slot}]`;
    return text.once(code, () => text.let('record', code));
  }

  bits(text: ShaderText, column: Column, slot: string): string {
    const [pack, lane] = this.placeOf(column);
    return `${this.record(text, pack, slot)}.${'xyzw'[lane]}`;
  }

  value(text: ShaderText, column: Column, slot: string): string {
    return `bitcast<f32>(${this.bits(text, column, slot)})`;
  }

  /** Stores the bits of some columns. A record is written whole, so its other lanes get the bits that they had. */
  store(text: ShaderText, slot: string, bits: ReadonlyMap<Column, string>): void {
    const packs = new Map<Pack, (string | undefined)[]>();
    for (const [column, code] of bits) {
      const [pack, lane] = this.placeOf(column);
      packs.set(pack, (packs.get(pack) ?? [undefined, undefined, undefined, undefined]).with(lane, code));
    }
    for (const [{ columns, bank, start }, lanes] of packs) {
      const all = lanes.map((code, lane) => code ?? (columns[lane] ? this.bits(text, columns[lane], slot) : '0u'));
      text.emit(`${text.writes(bank, 'vec4u')}[${start}u + ${slot}] = vec4u(${all.join(', ')});`);
    }
  }

  #place(columns: Pack['columns'], room: number, records: number): Pack {
    const [last, used = Infinity] = [...this.banks].at(-1) ?? [];
    const [bank, start] = last && used + room <= records ? [last, used] : [{ name: `bank${this.banks.size}` }, 0];
    this.banks.set(bank, start + room);
    const pack = { columns, bank, start };
    columns.forEach((column, lane) => column && this.#places.set(columnKey(column), [pack, lane]));
    return pack;
  }
}
