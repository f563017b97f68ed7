import {
  membersOf,
  MOST_TERMS,
  range,
  type Algebra,
  type Coarsening,
  type Couplings,
  type Grouping,
  type Numbers,
  type SparseOperator,
  type Term,
} from '@spume/compiler';
import { bitsOf } from '../code/shader.js';
import { FOLD_WORDS } from '../conductor/interpreter.js';
import { DeviceNumbers } from './ahead.js';
import { HEADS, matrixArguments, startOf, type DeviceMatrix, type Workspace } from './rows.js';
import { algebraShaders, DOT_GROUPS, ROW_WORK, type AlgebraShaders, type RowWork } from './shaders.js';

/** Linear algebra on the device. It waits only where the host asks for a number. */
export class DeviceAlgebra implements Algebra {
  readonly stall = 1e-4;
  readonly shaders: AlgebraShaders;
  readonly ahead: DeviceNumbers;

  constructor(private readonly workspace: Workspace) {
    const { conductor } = workspace;
    const addresses = {
      factors: range(MOST_TERMS).map(() => conductor.word()),
      products: range(2).map(() => conductor.total(FOLD_WORDS + DOT_GROUPS)),
    };
    this.shaders = algebraShaders(workspace, addresses);
    this.ahead = new DeviceNumbers(workspace, this.shaders, addresses);
  }

  vector(length: number): Numbers {
    return this.workspace.vector(length);
  }

  combine(into: Numbers, terms: readonly Term[], constant?: number): void {
    this.ahead.combine(into, terms, constant);
  }

  async dots(pairs: readonly (readonly [Numbers, Numbers])[]): Promise<number[]> {
    const [products, { conductor }] = [this.ahead.dots(pairs), this.workspace];
    await conductor.settle();
    return products.map(({ node }) => conductor.globals.evaluate(node));
  }

  keep(into: Numbers, matrix: SparseOperator, x: Numbers): void {
    this.#byRow('keep', into, matrix, x);
  }

  diagonal(into: Numbers, matrix: SparseOperator): void {
    this.#byRow('diagonal', into, matrix);
  }

  multiply(into: Numbers, matrix: SparseOperator, x: Numbers): void {
    this.#byRow('multiply', into, matrix, x);
  }

  residual(into: Numbers, matrix: SparseOperator, x: Numbers, b: Numbers): void {
    this.#byRow('residual', into, matrix, x, b);
  }

  relax(into: Numbers, matrix: SparseOperator, x: Numbers | undefined, b: Numbers, weight: number): void {
    this.#byRow(x ? 'relax' : 'relax from zero', into, matrix, x, b, weight);
  }

  /** The host says which groups there are and which may touch. The device sums the matrix, and moves vectors. */
  coarsen(fine: SparseOperator, grouping: Grouping): Coarsening {
    const [{ workspace, shaders }, groups, others] = [this, membersOf(grouping), grouping.adjacent()];
    let width = 0;
    for (let group = 0; group < grouping.count; group++)
      width = Math.max(width, others.columns.subarray(others.starts[group], others.starts[group + 1]).sort().length);
    const lists = [grouping.parents, groups.starts, groups.columns, others.starts, others.columns];
    const [parents, starts, members, ...pattern] = lists.map((list) => workspace.upload(list));
    const matrix = workspace.matrix(grouping.count, width);
    workspace.launch(shaders.coarsen, [
      ...[matrix, fine].flatMap(matrixArguments),
      parents,
      starts,
      members,
      ...pattern,
    ]);
    return {
      matrix,
      restrict: (into, from) =>
        workspace.launch(shaders.restrict, [matrix.size, startOf(into), startOf(from), starts, members]),
      prolong: (into, from, factor) =>
        workspace.launch(shaders.prolong, [fine.size, startOf(into), startOf(from), parents, bitsOf(factor)]),
    };
  }

  async couplings(matrix: SparseOperator): Promise<Couplings> {
    const [{ size, width, entries, heads }, { workspace }] = [matrix as DeviceMatrix, this];
    const { queue } = workspace.conductor;
    const headData = await queue.download([{ slab: workspace.vectors, start: 4 * heads, bytes: 12 * size }]);
    const entryData = await queue.download([{ slab: workspace.entries, start: 8 * entries, bytes: 8 * size * width }]);
    const [lengths, starts] = [new Uint32Array(headData, 4 * HEADS.length * size), new Int32Array(size + 1)];
    lengths.forEach((length, row) => (starts[row + 1] = starts[row] + length));
    const [words, singles] = [new Int32Array(entryData), new Float32Array(entryData)];
    const [columns, values] = [new Int32Array(starts[size]), new Float64Array(starts[size])];
    for (let row = 0; row < size; row++)
      for (let k = starts[row], at = 2 * row; k < starts[row + 1]; k++, at += 2 * size) {
        values[k] = singles[at];
        columns[k] = words[at + 1];
      }
    return {
      starts,
      columns,
      values,
      diagonal: Float64Array.from(new Float32Array(headData, 4 * HEADS.diagonal * size, size)),
    };
  }

  #byRow(
    work: RowWork,
    into: Numbers,
    matrix: SparseOperator,
    x: Numbers = into,
    b: Numbers = into,
    weight: number = 1,
  ): void {
    const given = [ROW_WORK.indexOf(work), ...[into, x, b].map(startOf), bitsOf(weight)];
    this.workspace.launch(this.shaders.rows, [...matrixArguments(matrix), ...given]);
  }
}
