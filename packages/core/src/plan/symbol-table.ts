import { REDUCERS } from '../graph/arithmetic.js';
import { constant, read, type Column, type Node, type Read } from '../graph/node.js';
import { scalarField, widthOf, type Field } from '../language/field.js';
import type { NamedNumber } from '../language/owners.js';
import { position, renewalCount } from '../language/standard-fields.js';
import { range } from '../language/values.js';
import { givenData, quoted, type Particles } from '../state/particles.js';
import type { Variable } from './program.js';
import { PlanError, setsOf, type Rule } from './rule.js';
import type { Scope } from './trace.js';

const keyOf = (set: string | null, name: string): string => JSON.stringify([set, name]);
export const homesOf = (rule: Rule): readonly (string | null)[] => (rule.target.global ? [null] : setsOf(rule));

/** Follows which fields exist, rule by rule. */
export class SymbolTable implements Scope {
  readonly dimensions: number;
  readonly sets: readonly string[];
  readonly variables: Map<string, Variable> = new Map();
  readonly #provided = new Set<string>();
  readonly #written: Set<string>;
  /** The global fields that have been read. One that nothing writes is then a constant, which no parameter may be. */
  readonly #globalsRead = new Set<string>();

  constructor(
    private readonly particles: Particles,
    rules: readonly Rule[],
  ) {
    this.dimensions = particles.dimensions;
    this.sets = Object.keys(particles.sets);
    this.#written = new Set(rules.flatMap((rule) => homesOf(rule).map((set) => keyOf(set, rule.target.name))));
    // The solver itself writes this one.
    this.#written.add(keyOf(null, renewalCount.name));
    for (const set of this.sets) this.#store(position, set, 0);
  }

  columns(field: Field, owner: string | null): Column[] {
    const set = field.global ? null : owner;
    if (set !== null && !this.sets.includes(set)) {
      throw new PlanError(`needs the set "${set}", but the sets are ${quoted(this.sets)}`);
    }
    const width = widthOf(field, this.dimensions);
    const stored = this.variables.get(keyOf(set, field.name))?.columns;
    const known = stored?.length ?? givenData(this.particles, set, field.name)?.width;
    if (known && known !== width)
      throw new PlanError(`needs "${field.name}" to have ${width} components, not ${known}`);
    const precise = stored?.[0].precise ?? (set === null || Boolean(field.precise));
    return range(width).map((component) => ({ set, field: field.name, component, precise }));
  }

  read(field: Field, set: string | null, role: Read['op']): Node[] {
    const columns = this.columns(field, set);
    const key = keyOf(set, field.name);
    const given = givenData(this.particles, set, field.name);
    if (set === null) this.#claimAsField(field.name);
    if (!given && !this.#provided.has(key) && field.initial === undefined) {
      const late = this.#written.has(key) ? ' before it' : '';
      throw new PlanError(`reads "${field.name}"${set === null ? '' : ` of "${set}"`}, which nothing provides${late}`);
    }
    if (!this.#written.has(key) && (given?.uniform ?? true)) {
      return columns.map((_, k) => constant(given?.values[k] ?? field.initial ?? 0));
    }
    return this.#store(field, set, field.initial ?? 0).map((column) => read(role, column));
  }

  write(rule: Rule, set: string | null): readonly Column[] {
    const home = rule.target.global ? null : set;
    this.#provided.add(keyOf(home, rule.target.name));
    return this.#store(rule.target, home, rule.target.initial ?? (rule.reducer ? REDUCERS[rule.reducer].empty : 0));
  }

  /** Makes room for a field that the host writes. */
  receive(field: Field, set: string | null): readonly Column[] {
    for (const keys of [this.#written, this.#provided]) keys.add(keyOf(set, field.name));
    return this.#store(field, set, 0);
  }

  /** Makes a parameter a global variable. */
  declare({ name, value }: NamedNumber): void {
    const key = keyOf(null, name);
    if (this.#written.has(key))
      throw new PlanError(`has the parameter "${name}", but the plan writes a field of that name`);
    if (this.#globalsRead.has(name))
      throw new PlanError(`has the parameter "${name}", but a global field has that name`);
    const other = this.variables.get(key)?.initial ?? value;
    if (other !== value) throw new PlanError(`has the parameter "${name}" as ${value}, but elsewhere it is ${other}`);
    const columns = this.columns(scalarField(name, { global: true }), null);
    this.variables.set(key, { set: null, name, columns, initial: value, written: false, isParameter: true });
  }

  #claimAsField(name: string): void {
    if (this.variables.get(keyOf(null, name))?.isParameter)
      throw new PlanError(`reads the global field "${name}", but a parameter has that name`);
    this.#globalsRead.add(name);
  }

  #store(field: Field, set: string | null, initial: number): readonly Column[] {
    const key = keyOf(set, field.name);
    const columns = this.columns(field, set);
    if (!this.variables.has(key)) {
      this.variables.set(key, { set, name: field.name, columns, initial, written: this.#written.has(key) });
    }
    return columns;
  }
}
