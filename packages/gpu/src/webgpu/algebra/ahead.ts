import { Scalar, type Condition, type ScalarLike } from '@spume/core';
import { MOST_TERMS, range, scalarOf, scratchColumn, type Ahead, type Column, type Numbers } from '@spume/compiler';
import { bitsOf, groupsFor } from '../code/shader.js';
import { FOLD_WORDS } from '../conductor/interpreter.js';
import { startOf, type Workspace } from './rows.js';
import { ABSENT, DOT_GROUPS, type Addresses, type AlgebraShaders } from './shaders.js';

/** The dot products that the conductor keeps. */
const KEPT_PRODUCTS = 34;

const columnOf = (name: string, component: number = 0): Column =>
  scratchColumn(null, `solve: ${name}`, component, true);

/** The numbers of a solve, as global fields that the conductor works on. */
export class DeviceNumbers implements Ahead {
  readonly #stop: number;
  #products = 0;
  #checks = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly shaders: AlgebraShaders,
    private readonly addresses: Addresses,
  ) {
    this.#stop = workspace.conductor.cause({});
  }

  given(name: string, value: number): Scalar {
    const { conductor } = this.workspace;
    conductor.globals.set(columnOf(name), value);
    conductor.hear();
    return scalarOf(columnOf(name));
  }

  dots(pairs: readonly (readonly [Numbers, Numbers])[]): Scalar[] {
    const [{ conductor }, { products }, [[{ length }]]] = [this.workspace, this.addresses, pairs];
    const groups = Math.min(DOT_GROUPS, groupsFor(length));
    conductor.launch(this.shaders.dots, groups, [length, ...[pairs[0], pairs[1] ?? pairs[0]].flat().map(startOf)]);
    const columns = pairs.map(() => columnOf('product', this.#products++ % KEPT_PRODUCTS));
    conductor.playNow((writer) => {
      columns.forEach((_, k) => writer.add('fold', { to: products[k], b: products[k] + FOLD_WORDS, c: groups }));
      writer.assign(columns.map((column, k) => ({ column, value: writer.take('sum', products[k]) })));
    });
    return columns.map(scalarOf);
  }

  combine(into: Numbers, terms: readonly (readonly [ScalarLike, Numbers])[], constant: number = 0): void {
    const given = range(MOST_TERMS).flatMap((k) => {
      if (k >= terms.length) return [ABSENT, 0];
      const [factor, vector] = terms[k];
      if (!(factor instanceof Scalar)) return [startOf(vector), bitsOf(factor)];
      this.workspace.conductor.playNow((writer) =>
        writer.add('publish', { to: this.addresses.factors[k], a: factor.node }),
      );
      return [startOf(vector), ABSENT];
    });
    this.workspace.launch(this.shaders.combine, [into.length, startOf(into), bitsOf(constant), ...given]);
  }

  check(noted: Scalar, stops: Condition): void {
    const { conductor } = this.workspace;
    conductor.mark(this.#checks);
    conductor.playNow((writer) => {
      writer.assign([{ column: columnOf('note', this.#checks++), value: noted.node }]);
      writer.haltIf(stops, this.#stop);
    });
  }

  async wait(): Promise<{ notes: number[]; hasStopped: boolean }> {
    const { conductor } = this.workspace;
    const halt = await conductor.settle();
    const notes = range(halt ? halt.mark + 1 : this.#checks).map((k) => conductor.globals.get(columnOf('note', k)));
    this.#checks = 0;
    return { notes, hasStopped: halt !== undefined };
  }
}
