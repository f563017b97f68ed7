import type { Node } from '@spume/compiler';
import type { Mode } from '../device/adapter.js';

/** A gpu.js kernel that gives one record of four numbers for each thread. */
export interface Kernel {
  readonly source: string;
  readonly length: number;
  /** How many numbers it takes after its arrays: first those that it names, and then its `uniforms`. */
  readonly numbers: number;
  /** The formulas of global fields that the host works out for each launch. */
  readonly uniforms: readonly Node[];
}

/** The four numbers of one record. */
export type Lanes = (lane: number) => string;

/** In webgpu mode gpu.js binds its result and at most this many arrays. */
const MOST_ARRAYS = 7;

/** Collects the source of one kernel, in the part of JavaScript that gpu.js translates. Every number is a float. */
export class KernelText {
  /** The thread's number. */
  readonly thread: string = 'thread';
  readonly #lines: string[] = ['  const thread = this.thread.x;'];
  readonly #uniforms: Node[] = [];
  #names = 0;
  #depth = 1;

  constructor(
    private readonly title: string,
    private readonly mode: Mode,
    private readonly arrays: readonly string[],
    private readonly numbers: readonly string[] = [],
  ) {
    if (arrays.length > MOST_ARRAYS) throw new Error(`The kernel "${title}" needs more than ${MOST_ARRAYS} arrays`);
  }

  emit(line: string): void {
    this.#lines.push('  '.repeat(this.#depth) + line);
  }

  let(hint: string, value: string, keyword: 'const' | 'let' = 'const'): string {
    const name = `${hint.replace(/[^a-z]/gi, '')}${this.#names++}`;
    this.emit(`${keyword} ${name} = ${value};`);
    return name;
  }

  variable(hint: string, value: string): string {
    return this.let(hint, value, 'let');
  }

  block(head: string, inside: () => void): void {
    this.emit(`${head} {`);
    this.#depth++;
    inside();
    this.#depth--;
    this.emit('}');
  }

  /** Counts from `from` up to, but not including, `to`. */
  for(hint: string, [from, to, step = 1]: readonly [string, string, number?], pass: (index: string) => void): void {
    const [index, end] = [this.variable(hint, from), this.let('end', to)];
    this.block(`while (${index} < ${end})`, () => {
      pass(index);
      this.emit(`${index} = ${index} + ${step};`);
    });
  }

  /** A texture gives a whole record at once, and a buffer one number at a time. */
  fetch(array: string, index: string): Lanes {
    if (this.mode === 'webgpu') {
      const row = this.let('row', index);
      return (lane) => `${array}[${row}][${lane}]`;
    }
    const record = this.let('record', `${array}[${this.let('row', index)}]`);
    return (lane) => `${record}[${lane}]`;
  }

  uniform(formula: Node): string {
    if (!this.#uniforms.includes(formula)) this.#uniforms.push(formula);
    return `uniform${this.#uniforms.indexOf(formula)}`;
  }

  /** Ends the thread. Lanes that are not given are 0. */
  result(values: readonly string[]): void {
    this.emit(`return [${[0, 1, 2, 3].map((lane) => values[lane] ?? '0').join(', ')}];`);
  }

  /** Ends the thread with a copy of a record. */
  copy(array: string, index: string): void {
    this.result([0, 1, 2, 3].map(this.fetch(array, index)));
  }

  /** Writes what the threads from `first` do, `count` of them. `inside` is given the thread's number among them. */
  threads(first: number, count: number, inside: (index: string) => void): void {
    this.block(`if (${this.thread} >= ${first} && ${this.thread} < ${first + count})`, () =>
      inside(this.let('i', `${this.thread} - ${first}`)),
    );
  }

  kernel(length: number): Kernel {
    const numbers = [...this.numbers, ...this.#uniforms.map((formula) => this.uniform(formula))];
    const title = `  // ${JSON.stringify(this.title)
      .slice(1, -1)
      .replace(/[^ -~]/g, '?')}`;
    const source = [`function (${[...this.arrays, ...numbers].join(', ')}) {`, title, ...this.#lines, '}'].join('\n');
    return { source, length, numbers: numbers.length, uniforms: [...this.#uniforms] };
  }
}
