import {
  periodsOf,
  range,
  scratchColumn,
  type Assembled,
  type Column,
  type Places,
  type SolveStep,
  type Space,
} from '@spume/compiler';
import type { PreciseColumns } from '../../lowering/precise.js';
import type { Target } from '../code/pass.js';
import { bitsOf, type Shader } from '../code/shader.js';
import type { Store } from '../memory/store.js';
import type { Skin } from '../search/skin.js';
import { DeviceAlgebra } from './algebra.js';
import { compileSystem, WRITTEN, type CompiledSystem } from './assembly.js';
import { HEADS, matrixArguments, startOf, Workspace, type DeviceMatrix } from './rows.js';

const LONGEST_ROW: Column = scratchColumn(null, 'solve: longest row', 0, true);
/** A matrix is widened to this many times its longest row. */
const MARGIN = 1.15;
const FIRST_WIDTH = 32;

/** Assembles a program's linear systems on the device. */
export class Systems {
  readonly #workspace: Workspace;
  readonly #algebra: DeviceAlgebra;
  readonly #compiled: ReadonlyMap<SolveStep, CompiledSystem>;
  readonly #widths = new Map<SolveStep, number>();
  readonly #longest: number;

  constructor(
    steps: readonly SolveStep[],
    target: Target,
    precise: PreciseColumns,
    private readonly space: Space,
    private readonly skin: Skin,
    private readonly store: Store,
  ) {
    const workspace = (this.#workspace = new Workspace(target.conductor));
    const longest = (this.#longest = target.conductor.total());
    this.#algebra = new DeviceAlgebra(workspace);
    const whole = { ...target, workspace, precise, longest, dimensions: space.dimensions };
    this.#compiled = new Map(steps.map((step) => [step, compileSystem(step, whole)]));
  }

  get shaders(): Shader[] {
    const own = [...this.#compiled.values()].flatMap(({ assembly, storing }) => [assembly, storing]);
    return [...own, ...Object.values(this.#algebra.shaders)];
  }

  async assemble(step: SolveStep): Promise<Assembled> {
    const [workspace, algebra, { matrix, start }] = [this.#workspace, this.#algebra, await this.#written(step)];
    const { size } = matrix;
    const [source, solution] = [WRITTEN.source, WRITTEN.high].map((k) => ({ length: size, start: start + k * size }));
    const exact = [solution.start, bitsOf(1)];
    return {
      algebra,
      matrix,
      source,
      solution,
      residual: (into, [factor, shift] = [0, source]) =>
        workspace.launch(algebra.shaders.refine, [
          ...matrixArguments(matrix),
          ...exact,
          ...[into, source, shift].map(startOf),
          bitsOf(factor),
        ]),
      correct: (change, factor) =>
        workspace.launch(algebra.shaders.correct, [size, ...exact, startOf(change), bitsOf(factor)]),
      places: () => this.#places(matrix, start + WRITTEN.places * size),
      store: (): void => {
        this.store.forget();
        workspace.conductor.launch((this.#compiled.get(step) as CompiledSystem).storing, undefined, [solution.start]);
      },
    };
  }

  /** The matrix, and where the assembly's vectors start. */
  async #written(step: SolveStep): Promise<{ matrix: DeviceMatrix; start: number }> {
    const [{ firsts, before, assembly }, workspace] = [this.#compiled.get(step) as CompiledSystem, this.#workspace];
    const { conductor } = workspace;
    let size = 0;
    conductor.hear();
    for (const [set, word] of firsts) {
      conductor.put(word, size);
      size += this.store.count(set);
    }
    for (const arena of [workspace.vectors, workspace.entries]) arena.clear();
    const matrix = workspace.matrix(size, this.#widths.get(step) ?? FIRST_WIDTH);
    const { start } = workspace.vector(size * (WRITTEN.places + this.space.dimensions));
    conductor.play([...this.skin.beforeWalking, ...before]);
    conductor.launch(assembly, undefined, [...matrixArguments(matrix), start, matrix.width]);
    conductor.playNow((writer) => writer.assign([{ column: LONGEST_ROW, value: writer.take('count', this.#longest) }]));
    await conductor.settle();
    const longest = conductor.globals.get(LONGEST_ROW);
    if (longest === 0) return { matrix, start };
    this.#widths.set(step, Math.ceil(MARGIN * longest));
    return this.#written(step);
  }

  async #places({ size, heads }: DeviceMatrix, start: number): Promise<Places> {
    const [{ conductor, vectors: slab }, { dimensions }] = [this.#workspace, this.space];
    const numbers = new Float32Array(
      await conductor.queue.download([
        { slab, start: 4 * (heads + HEADS.diagonal * size), bytes: 4 * size },
        { slab, start: 4 * start, bytes: 4 * size * dimensions },
      ]),
    );
    const along = (axis: number): Float64Array =>
      new Float64Array(size).map((_, row) => (numbers[row] === 0 ? NaN : numbers[(1 + axis) * size + row]));
    return { coordinates: range(dimensions).map(along), radius: this.skin.radius, periods: periodsOf(this.space) };
  }
}
