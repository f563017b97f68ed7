import type { Node } from '@spume/compiler';
import { CodeText, type Spelling } from '../../text/code.js';
import { OPERATORS } from '../../text/formulas.js';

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

const SPELLING: Spelling = {
  ...OPERATORS,
  // A shader's own min and max may drop a NaN.
  min: (a, b) => `${b} < ${a} ? ${b} : ${a}`,
  max: (a, b) => `${a} < ${b} ? ${b} : ${a}`,
  pow: (a, b) => `Math.pow(${a}, ${b})`,
  abs: (a) => `Math.abs(${a})`,
  sqrt: (a) => `Math.sqrt(${a})`,
  floor: (a) => `Math.floor(${a})`,
  exp: (a) => `Math.exp(${a})`,
  log: (a) => `Math.log(${a})`,
  sin: (a) => `Math.sin(${a})`,
  cos: (a) => `Math.cos(${a})`,
  // gpu.js knows that <= and === give a truth value only where it sees them beside && or ||.
  le: (a, b) => `${a} < ${b} || ${a} === ${b}`,
  eq: (a, b) => `${a} <= ${b} && ${a} >= ${b}`,
  and: (a, b) => `${a} && ${b}`,
  or: (a, b) => `${a} || ${b}`,
  select: (condition, a, b) => `${condition} ? ${a} : ${b}`,
};

/** Collects the source of one kernel, in the part of JavaScript that gpu.js translates. Every number is a float. */
export class KernelText extends CodeText {
  readonly spelling: Spelling = SPELLING;
  protected readonly keywords = { constant: 'const', variable: 'let' } as const;
  /** The thread's number. */
  readonly thread: string = 'thread';
  readonly #uniforms: Node[] = [];

  constructor(
    title: string,
    private readonly arrays: readonly string[],
    private readonly numbers: readonly string[] = [],
  ) {
    super();
    this.comment(title);
    this.emit('const thread = this.thread.x;');
  }

  number(value: number): string {
    return String(value);
  }

  /** Counts from `from` up to, but not including, `to`. */
  for(hint: string, [from, to, step = 1]: readonly [string, string, number?], pass: (index: string) => void): void {
    const [index, end] = [this.variable(hint, from), this.let('end', to)];
    this.block(`while (${index} < ${end})`, () => {
      pass(index);
      this.emit(`${index} = ${index} + ${step};`);
    });
  }

  /** What `index` names must not change within the block. */
  fetch(array: string, index: string): Lanes {
    const record = this.once(`${array}[${index}]`, () => this.let('record', `${array}[${this.let('row', index)}]`));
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
    const source = [`function (${[...this.arrays, ...numbers].join(', ')}) {`, ...this.lines, '}'].join('\n');
    return { source, length, numbers: numbers.length, uniforms: [...this.#uniforms] };
  }
}
