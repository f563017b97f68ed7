import type { Node } from '@spume/compiler';
import { CodeText, type Spelling } from '../../text/code.js';
import { OPERATORS } from '../../text/formulas.js';

/** The threads of a workgroup. Every adapter allows as many. */
export const LANES = 128;
/** Workgroups in a row of a launch, which may have 65,535 at most. */
export const ROW_OF_GROUPS: number = 2 ** 15;
/** The words that a launch can be given. */
export const MOST_ARGUMENTS = 16;

export const groupsFor = (threads: number): number => Math.ceil(threads / LANES);

export const bitsOf = (single: number): number => new Uint32Array(Float32Array.of(single).buffer)[0];

/** A buffer on the device, by the name that shaders give it. */
export interface Slab {
  readonly name: string;
}

export interface Binding {
  readonly slab: Slab;
  readonly kind: 'uniform' | 'read-only-storage' | 'storage';
}

export interface Shader {
  readonly title: string;
  readonly source: string;
  /** The launch's own arguments come after these. */
  readonly bindings: readonly Binding[];
  /** The workgroups of its stretches, if it has any. */
  readonly groups: number;
}

/** The few numbers that all threads read, such as the time step. */
export interface Uniforms {
  readonly slab: Slab;
  readonly words: number;
  wordOf(formula: Node): number;
}

const SPELLING: Spelling = {
  ...OPERATORS,
  // A shader's own min and max may drop a NaN.
  min: (a, b) => `select(${a}, ${b}, (${b} < ${a}))`,
  max: (a, b) => `select(${a}, ${b}, (${a} < ${b}))`,
  pow: (a, b) => `select(pow(${a}, ${b}), 1f, ${b} == 0f)`,
  abs: (a) => `abs(${a})`,
  sqrt: (a) => `sqrt(${a})`,
  floor: (a) => `floor(${a})`,
  exp: (a) => `exp(${a})`,
  log: (a) => `log(${a})`,
  sin: (a) => `sin(${a})`,
  cos: (a) => `cos(${a})`,
  le: (a, b) => `${a} <= ${b}`,
  eq: (a, b) => `${a} == ${b}`,
  // && and || would branch.
  and: (a, b) => `${a} & ${b}`,
  or: (a, b) => `${a} | ${b}`,
  select: (condition, a, b) => `select(${b}, ${a}, ${condition})`,
};

const SPACES: Readonly<Record<Binding['kind'], string>> = {
  uniform: 'uniform',
  'read-only-storage': 'storage, read',
  storage: 'storage, read_write',
};

const wordIn = (array: string, word: number): string => `${array}[${word >> 2}].${'xyzw'[word & 3]}`;

/** Collects the WGSL of one launch. Its code knows the thread's `lane`, its `group`, and its number among all, `thread`. */
export class ShaderText extends CodeText {
  readonly spelling: Spelling = SPELLING;
  protected readonly keywords = { constant: 'let', variable: 'var' } as const;
  /** The formulas of global fields that it reads. */
  readonly formulas: Set<Node> = new Set();
  readonly #bindings = new Map<Slab, Binding & { name: string; type: string }>();
  readonly #functions = new Set<string>();
  #groups = 0;

  constructor(
    private readonly title: string,
    private readonly uniforms: Uniforms,
  ) {
    super();
  }

  number(value: number): string {
    return `${value}f`;
  }

  uniform(formula: Node): string {
    this.formulas.add(formula);
    return this.single(this.uniforms.wordOf(formula));
  }

  word(word: number): string {
    const { slab, words } = this.uniforms;
    return wordIn(this.#bind(slab, 'uniform', `array<vec4u, ${words / 4}>`, slab.name), word);
  }

  single(word: number): string {
    return `bitcast<f32>(${this.word(word)})`;
  }

  argument(word: number): string {
    return wordIn('given', word);
  }

  /** Shaders that give the same `name` to different slabs are one shader to the device. */
  reads(slab: Slab, element: string, name: string = slab.name): string {
    return this.#bind(slab, this.#bindings.get(slab)?.kind ?? 'read-only-storage', `array<${element}>`, name);
  }

  writes(slab: Slab, element: string, name: string = slab.name): string {
    return this.#bind(slab, 'storage', `array<${element}>`, name);
  }

  /** Declarations that the code needs, such as its functions. */
  include(source: string): void {
    this.#functions.add(source);
  }

  /** Counts from `from` up to, but not including, `to`. */
  for(hint: string, [from, to, step = 1]: readonly [string, string, number?], pass: (index: string) => void): void {
    const [index, end] = [this.variable(hint, from), this.let('end', to)];
    this.block(`for (; ${index} < ${end}; ${index} += ${step})`, () => pass(index));
  }

  /** The count of the first items, among `length`, that come before some place. */
  bisect(length: string, isBefore: (item: string) => string): string {
    const [low, high] = [this.variable('low', '0u'), this.variable('high', length)];
    this.block(`while (${low} < ${high})`, () => {
      const middle = this.let('middle', `(${low} + ${high}) / 2u`);
      this.emit(`if (${isBefore(middle)}) { ${low} = ${middle} + 1u; } else { ${high} = ${middle}; }`);
    });
    return low;
  }

  /** Gives the next workgroups a task of their own. It hears the numbers of the group and of the thread among them. */
  stretch(groups: number, write: (group: string, i: string) => void): void {
    const first = (this.#groups += groups) - groups;
    this.block(`if (group - ${first}u < ${groups}u)`, () => {
      const group = this.let('group', `group - ${first}u`);
      write(group, this.let('i', `${group} * ${LANES}u + lane`));
    });
  }

  shader(): Shader {
    const bindings = [...this.#bindings.values()];
    const source = [
      ...bindings.map(({ kind, name, type }, k) => `@group(0) @binding(${k}) var<${SPACES[kind]}> ${name}: ${type};`),
      `@group(0) @binding(${bindings.length}) var<uniform> given: array<vec4u, ${MOST_ARGUMENTS / 4}>;`,
      ...this.#functions,
      `@compute @workgroup_size(${LANES})`,
      'fn main(@builtin(workgroup_id) groupAt: vec3u, @builtin(local_invocation_index) lane: u32) {',
      `  let group = groupAt.x + groupAt.y * ${ROW_OF_GROUPS}u;`,
      `  let thread = group * ${LANES}u + lane;`,
      ...this.lines,
      '}',
    ].join('\n');
    return { title: this.title, source, bindings, groups: this.#groups };
  }

  #bind(slab: Slab, kind: Binding['kind'], type: string, name: string): string {
    this.#bindings.set(slab, { slab, kind, type, name });
    return name;
  }
}
