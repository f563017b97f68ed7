import { columnKey, type Column, type Globals } from '@spume/compiler';
import { GpuError } from '../../error.js';
import type { Slab } from '../code/shader.js';
import type { Queue } from '../device/queue.js';
import { CONTROL } from './interpreter.js';

/** The lasting registers come first, then as many for the steps of a formula, and then the tables. */
export const MOST_REGISTERS: number = 2 ** 15;
const CONTROLS = Object.keys(CONTROL).length;

export const tooManyGlobals = (): GpuError => new GpuError('The plan has too many global fields for a GPU');

/** How a tape stood when the device had run it. */
export interface Standing {
  readonly cause: number;
  readonly mark: number;
  readonly alarm: number;
}

/** The doubles on the device: global fields, of which the host has a copy, and constants. */
export class Registers {
  readonly slab: Slab = { name: 'registers' };
  /** All that there are, tables included. */
  length: number = 2 * MOST_REGISTERS;
  readonly #numbers = new Map<string | number, number>();
  readonly #columns = new Map<number, Column>();
  /** The lasting registers as the device will have them, and those that it does not have yet. */
  readonly #copy = new Float64Array(MOST_REGISTERS);
  readonly #unsent = new Set<number>();

  constructor(
    private readonly queue: Queue,
    private readonly globals: Globals,
  ) {}

  ofColumn(column: Column): number {
    const register = this.#lasting(columnKey(column), this.globals.get(column));
    this.#columns.set(register, column);
    return register;
  }

  ofConstant(value: number): number {
    return this.#lasting(value, value);
  }

  /** The first of some more, which the host writes by itself. */
  table(length: number): number {
    return (this.length += length) - length;
  }

  /** Takes up what the host has changed since the last `fetch`. */
  renew(): void {
    for (const [register, column] of this.#columns) this.#set(register, this.globals.get(column));
  }

  send(): void {
    for (const from of this.#unsent) {
      if (this.#unsent.has(from - 1)) continue;
      let to = from + 1;
      while (this.#unsent.has(to)) to++;
      this.queue.write(this.slab, 8 * from, this.#copy.subarray(from, to));
    }
    this.#unsent.clear();
  }

  /** Waits for the device, and brings the host's global fields up to date. The next tape starts afresh. */
  async fetch(): Promise<Standing> {
    const data = await this.queue.download([{ slab: this.slab, start: 0, bytes: 8 * (CONTROLS + this.#numbers.size) }]);
    this.#copy.set(new Float64Array(data));
    for (const [register, column] of this.#columns) this.globals.set(column, this.#copy[register]);
    const [cause, mark, alarm] = new Uint32Array(data);
    if (cause > 0) this.queue.write(this.slab, 0, new Float64Array(CONTROLS));
    return { cause, mark, alarm };
  }

  #lasting(key: string | number, value: number): number {
    let register = this.#numbers.get(key);
    if (register !== undefined) return register;
    register = CONTROLS + this.#numbers.size;
    if (register >= MOST_REGISTERS) throw tooManyGlobals();
    this.#numbers.set(key, register);
    this.#set(register, value);
    return register;
  }

  #set(register: number, value: number): void {
    if (Object.is(this.#copy[register], value)) return;
    this.#copy[register] = value;
    this.#unsent.add(register);
  }
}
