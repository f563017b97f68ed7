import type { Layout } from '../memory/layout.js';
import type { Runtime } from '../sweep/run.js';
import type { ModuleText } from '../wasm/module.js';
import { at, type Body, type Code } from '../wasm/text.js';

/** Rows in a chunk. The size is fixed, so that dot products give the same bits for any number of threads. */
export const ROWS_A_CHUNK = 1024;
const MOST_ARGUMENTS = 10;

/** Runs compiled code over `count` items, with some addresses and some numbers. */
export type Call = (runtime: Runtime, count: number, addresses: readonly number[], numbers?: readonly number[]) => void;

export interface Arguments {
  readonly range: readonly [Code, Code];
  address(k: number): string;
  number(k: number): string;
}

/** Compiles tasks whose arrays are known only when they run. Their arguments go through one block of memory. */
export class Calls {
  readonly #block: number;

  constructor(
    private readonly module: ModuleText,
    layout: Layout,
  ) {
    this.#block = layout.allocate(8 + 12 * MOST_ARGUMENTS);
  }

  compile(name: string, write: (body: Body, given: Arguments) => void, size: number = ROWS_A_CHUNK): Call {
    const [numbersAt, addressesAt] = [this.#block + 8, this.#block + 8 + 8 * MOST_ARGUMENTS];
    let items = 0;
    const task = this.module.task(
      name,
      { count: { code: at('i32.load', this.#block, 0), now: () => items }, size },
      (body, from, to) =>
        write(body, {
          range: [from, to],
          address: (k) => body.let('i32', 'address', at('i32.load', addressesAt + 4 * k, 0)),
          number: (k) => body.let('f64', 'number', at('f64.load', numbersAt + 8 * k, 0)),
        }),
    );
    const job = [task];
    return ({ heap: { view }, pool }, count, addresses, numbers = []) => {
      view.setUint32(this.#block, (items = count), true);
      for (let k = 0; k < addresses.length; k++) view.setUint32(addressesAt + 4 * k, addresses[k], true);
      for (let k = 0; k < numbers.length; k++) view.setFloat64(numbersAt + 8 * k, numbers[k], true);
      pool.run(job);
    };
  }
}
