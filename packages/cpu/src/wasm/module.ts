import { Body, least, add, mul, type Code } from './text.js';

/** A compiled function, and the number of chunks into which its work is cut. Any thread may take any chunk. */
export interface Task {
  readonly index: number;
  readonly chunks: () => number;
}

/** How many items a task has, where that can change from one run to the next. */
export interface Count {
  readonly code: Code;
  now(): number;
}

/** What every task's function is called with. */
export const PARAMETERS: Readonly<Record<'chunk' | 'thread' | 'argument', string>> = {
  chunk: '(local.get $chunk)',
  thread: '(local.get $thread)',
  argument: '(local.get $argument)',
};

/** The most that 32-bit WebAssembly can address, in pages of 64 KiB. */
export const MOST_PAGES = 65536;

/** Collects the functions of one module. */
export class ModuleText {
  readonly #tasks: string[] = [];
  readonly #names: string[] = [];
  readonly #exports: string[] = [];

  /** A task over `count` items, `size` to a chunk. `write` is given the range of one chunk. */
  task(
    name: string,
    { count, size }: { count: Count; size: number },
    write: (body: Body, from: Code, to: Code) => void,
  ): Task {
    const body = new Body();
    const from = body.let('i32', 'from', mul(PARAMETERS.chunk, size));
    write(body, from, body.let('i32', 'to', least(add(from, size), count.code)));
    const index = this.#tasks.length;
    this.#names.push(`$${name.replace(/\W+/g, '_')}_${index}`);
    this.#tasks.push(body.text(`${this.#names[index]} (param $chunk i32) (param $thread i32) (param $argument i32)`));
    return { index, chunks: () => Math.ceil(count.now() / size) };
  }

  /** A function of the thread's number, for JavaScript to call. */
  export(name: string, write: (body: Body) => void): void {
    const body = new Body();
    write(body);
    this.#exports.push(body.text(`$${name} (export "${name}") (param $thread i32)`));
  }

  text(shared: boolean): string {
    return [
      '(module',
      `(import "host" "memory" (memory 1 ${MOST_PAGES}${shared ? ' shared' : ''}))`,
      '(type $task (func (param i32 i32 i32)))',
      `(table funcref (elem ${this.#names.join(' ')}))`,
      ...this.#tasks,
      ...this.#exports,
      ')',
    ].join('\n\n');
  }
}
