import { findNeighbours, updateNeighbours, type NeighbourList } from '@spume/neighbours/unchecked';
import { plainSystem } from '../algebra/plain.js';
import { evaluator } from '../graph/analysis.js';
import { combine, MEANING } from '../graph/arithmetic.js';
import { columnKey, type Column, type Node } from '../graph/node.js';
import { position } from '../language/standard-fields.js';
import { Globals } from '../plan/globals.js';
import type { Machine } from '../plan/machine.js';
import { loadColumn, rootsOf, variableOf, type Program, type Statement } from '../plan/program.js';
import { reachOf, relationKey, searchRadius, type Reach, type Relation } from '../plan/reach.js';
import { recalled } from '../plan/resume.js';
import { placeOfRow, type Assembled, type Block, type SolveStep } from '../plan/solve-step.js';
import { periodsOf, type Particles } from '../state/particles.js';
import { bytesOf, doublesOf, type Memo } from '../state/snapshot.js';
import { generate, type Generated } from './generate.js';
import { joinedArrays, rowsFrom } from './rows.js';

type Kernel = (
  count: number,
  meaning: typeof MEANING,
  inputs: readonly ArrayLike<number>[],
  lists: readonly NeighbourList[],
  outputs: readonly Float64Array[],
) => void;

/** The neighbour lists' skin, as a fraction of the search radius. */
const SKIN = 0.05;
const MEMO = 'reference 1';
/** A program that is run on many states is compiled once. */
const COMPILED = new WeakMap<Statement | Node, Generated & { kernel: Kernel }>();

/** Runs one statement at a time, in plain JavaScript and double precision. */
export class ReferenceMachine implements Machine {
  readonly backend = 'reference';
  readonly precision = 'double';
  readonly threads = 1;
  readonly globals: Globals;
  readonly #columns = new Map<string, Float64Array>();
  readonly #lists = new Map<string, NeighbourList>();
  readonly #reach: Reach;
  #recalled: Memo['parts'];

  constructor(
    private readonly program: Program,
    private particles: Particles,
  ) {
    this.globals = new Globals(program, particles);
    this.#reach = reachOf(program, particles);
    this.#recalled = recalled(program, MEMO) ?? {};
    this.#load(particles);
  }

  reload(state: Particles): boolean {
    this.particles = { ...this.particles, sets: { ...this.particles.sets, ...state.sets } };
    this.#lists.clear();
    this.#recalled = {};
    this.#load(state);
    return true;
  }

  #load(particles: Particles): void {
    for (const variable of this.program.variables) {
      if (variable.set === null || !Object.hasOwn(particles.sets, variable.set)) continue;
      for (const column of variable.columns) {
        const values = new Float64Array(particles.sets[variable.set].count);
        loadColumn(particles, variable, column, values);
        this.#columns.set(columnKey(column), values);
      }
    }
  }

  run(segment: number): Column | undefined {
    for (const statement of this.program.segments[segment]) {
      const diverged = this.execute(statement);
      if (diverged) return diverged;
    }
    return undefined;
  }

  /** Runs one statement. Returns a column that stopped being finite, if one did. */
  execute(statement: Statement): Column | undefined {
    const { set, reducer, assignments } = statement;
    if (set === null) return this.globals.run(statement);
    const { outputs } = this.#evaluate(set, statement);
    assignments.forEach(({ column }, k) => {
      if (!reducer) this.#columns.set(columnKey(column), outputs[k]);
      else
        this.globals.set(
          column,
          outputs[k].reduce((a, b) => combine(reducer, a, b), this.globals.get(column)),
        );
    });
    return assignments.find((_, k) => (reducer ? outputs[k].some(Number.isNaN) : !outputs[k].every(Number.isFinite)))
      ?.column;
  }

  assemble({ blocks }: SolveStep): Assembled {
    const { sets, dimensions } = this.particles;
    const firstOf = (set: string): number =>
      blocks
        .slice(
          0,
          blocks.findIndex((block) => block.set === set),
        )
        .reduce((total, block) => total + sets[block.set].count, 0);
    const valuesOf = ({ set }: Block, formula: Node): Float64Array => this.#evaluate(set, formula).outputs[0];
    const rows = rowsFrom(
      blocks.map((block) => ({
        own: valuesOf(block, block.own),
        sums: block.couplings.map((sum) => {
          const { outputs, lists } = this.#evaluate(block.set, sum);
          return { list: lists[0], terms: outputs[0], firstColumn: firstOf(sum.source) };
        }),
      })),
    );
    const [source, solution] = (['source', 'guess'] as const).map((part) =>
      joinedArrays(blocks.map((block) => valuesOf(block, block[part]))),
    );
    const placesAlong = (block: Block, axis: number): Float64Array =>
      valuesOf(block, placeOfRow(block, this.#positionOf(block.set))[axis]);
    return {
      ...plainSystem(rows, source, solution, () => ({
        coordinates: Array.from({ length: dimensions }, (_, axis) =>
          joinedArrays(blocks.map((block) => placesAlong(block, axis))),
        ),
        radius: this.#radius(),
        periods: periodsOf(this.particles),
      })),
      store: (): void => {
        for (const { set, result } of blocks)
          if (result) this.write([result], solution.subarray(firstOf(set), firstOf(set) + sets[set].count));
      },
    };
  }

  read(columns: readonly Column[], into?: Float64Array): Float64Array {
    const arrays = columns.map((column) => this.#values(column));
    const width = arrays.length;
    const result = into ?? new Float64Array(arrays[0].length * width);
    for (let k = 0; k < result.length; k++) result[k] = arrays[k % width][Math.floor(k / width)];
    return result;
  }

  write(columns: readonly Column[], values: Float64Array): void {
    columns.forEach((column, component) =>
      this.#columns.set(
        columnKey(column),
        values.filter((_, k) => k % columns.length === component),
      ),
    );
  }

  /** The order of a list follows from the places for which it was built. */
  memo(): Memo {
    const parts = [...this.#lists].flatMap(([key, { search }]) =>
      [search.positions, search.queries, [search.radius]].map((values, k) => [
        `${key} ${k}`,
        bytesOf(Float64Array.from(values)),
      ]),
    );
    return { kind: MEMO, parts: { ...this.#recalled, ...Object.fromEntries(parts) } };
  }

  code(): string {
    return this.program.segments
      .flat()
      .filter(({ set }) => set !== null)
      .map((statement) => `// ${JSON.stringify(statement.label)}\n${this.#compile(statement).source}`)
      .join('\n\n');
  }

  dispose(): void {
    this.#lists.clear();
  }

  #values(column: Column): Float64Array {
    return this.#columns.get(columnKey(column)) as Float64Array;
  }

  /** A statement's values for each particle; or a lone formula's, which for a sum are those of each pair. */
  #evaluate(set: string, work: Statement | Node): { outputs: Float64Array[]; lists: NeighbourList[] } {
    const { kernel, inputs, loops } = this.#compile(work);
    const { count } = this.particles.sets[set];
    const lists = loops.map(({ source, displacement }) => this.#neighbours({ target: set, source, displacement }));
    const outputs =
      'op' in work
        ? [new Float64Array(lists[0]?.start[count] ?? count)]
        : work.assignments.map(() => new Float64Array(count));
    const arrays = inputs.map((column) => (column.set === null ? [this.globals.get(column)] : this.#values(column)));
    kernel(count, MEANING, arrays, lists, outputs);
    return { outputs, lists };
  }

  #compile(work: Statement | Node): Generated & { kernel: Kernel } {
    let compiled = COMPILED.get(work);
    if (!compiled) {
      const { dimensions, periodic } = this.particles;
      const [roots, byPair] = 'op' in work ? [[work], work.op === 'gather'] : [rootsOf(work), false];
      const generated = generate(roots, dimensions, periodic.some(Boolean), byPair);
      const kernel = new Function('count', 'meaning', 'inputs', 'lists', 'outputs', generated.source) as Kernel;
      COMPILED.set(work, (compiled = { ...generated, kernel }));
    }
    return compiled;
  }

  #positionOf(set: string): readonly Column[] {
    return variableOf(this.program, set, position.name)?.columns ?? [];
  }

  #radius(): number {
    const lengths = [...this.#reach.smoothingLengths.values()].map((length) =>
      typeof length === 'number' ? length : this.#values(length).reduce((a, b) => Math.max(a, b), -Infinity),
    );
    return searchRadius(this.#reach, lengths);
  }

  #neighbours(relation: Relation): NeighbourList {
    const { target, source, displacement } = relation;
    const radius = this.#radius();
    const [queries, positions] = [target, source].map((set) => this.read(this.#positionOf(set)));
    const { dimensions, periodic } = this.particles;
    displacement?.components.forEach((way, axis) => {
      let k = 0;
      const along = evaluator(way, (column) => () => this.#values(column)[k]);
      for (; k * dimensions < queries.length; k++) queries[k * dimensions + axis] += along();
    });
    const key = relationKey(relation);
    const find = (points: Float64Array, around: Float64Array, [reach]: Iterable<number>): NeighbourList =>
      findNeighbours({ dimensions, periodic, positions: points, queries: around, radius: reach, skin: SKIN * reach });
    const parts = this.#recalled;
    const part = (k: number): Float64Array => doublesOf(parts[`${key} ${k}`]);
    const known = this.#lists.get(key) ?? (parts[`${key} 0`] && find(part(0), part(1), part(2)));
    const list = known ? updateNeighbours(known, { positions, queries, radius }) : find(positions, queries, [radius]);
    this.#lists.set(key, list);
    return list;
  }
}
