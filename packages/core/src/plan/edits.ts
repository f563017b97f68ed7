// A renewal that only says which particles go, and which are copied. A machine's threads can then move their fields.
import type { Column } from '../graph/node.js';
import { isScratch } from '../graph/scratch.js';
import { originalOf, type Field } from '../language/field.js';
import { numbersFor } from '../state/create.js';
import { entryOf, type FieldData, type Particles, type ParticleSet } from '../state/particles.js';
import { joinedTo, subsetOf, withoutSome } from '../state/subset.js';
import type { Variable } from './program.js';
import type { Renewal } from './rule.js';

/** New particles at the end of a set. Each takes its fields from a row of `from`, as that was before any edit. */
export interface Copies {
  readonly to: string;
  /** Without it they start at 0. */
  readonly from?: string;
  readonly rows: Uint32Array;
  /** What they have in place of that, interleaved. */
  readonly fields?: Readonly<Record<string, Float64Array | readonly number[]>>;
  /** Whether they have no past, so that an integrator's copy of a field starts as the field itself. */
  readonly areNew?: boolean;
}

export interface Edits {
  /** Rising rows, for each set of the renewal. */
  readonly removed: Readonly<Record<string, Uint32Array>>;
  readonly copies: readonly Copies[];
  readonly globals?: Particles['globals'];
}

export interface Editing {
  /** All that it looks at, beside the positions. */
  readonly looksAt: readonly Field[];
  editsOf(state: Particles): Edits;
}

/** The fields of some copies that a state has. */
export function copiesIn(state: Particles, { from, rows, fields = {}, areNew }: Copies): ParticleSet {
  const taken = Object.entries(from ? subsetOf(state, from, rows).sets[from].fields : {});
  const given = Object.entries(fields).map(([name, input]): [string, FieldData] => {
    const values = numbersFor(name, input, rows.length);
    return [name, { width: values.length / rows.length || 0, values, uniform: false }];
  });
  return {
    count: rows.length,
    fields: Object.fromEntries([...taken.filter(([name]) => !areNew || originalOf(name) === name), ...given]),
  };
}

export function edited(state: Particles, { removed, copies, globals }: Edits): Particles {
  const left = Object.entries(removed).reduce((next, [set, rows]) => withoutSome(next, set, rows), state);
  const { sets } = copies.reduce((next, each) => joinedTo(next, each.to, copiesIn(state, each)), left);
  return { ...state, sets, globals: { ...state.globals, ...globals } };
}

/** It is kept by the function, so work that wraps another is never mistaken for it. */
const editings = new WeakMap<Renewal['work'], Editing>();

export function byEdits(editing: Editing): Renewal['work'] {
  const work: Renewal['work'] = (state) => edited(state, editing.editsOf(state));
  editings.set(work, editing);
  return work;
}

export const editingOf = ({ work }: Renewal): Editing | undefined => editings.get(work);

/** What fills a column of some copies: a column of their rows, one number, or a component of the host's values. */
export type Filling = Column | number | FieldData;

export interface ColumnCopies extends Pick<Copies, 'to' | 'from' | 'rows'> {
  readonly columns: readonly (readonly [Column, Filling])[];
}

/** The same as `joinedTo` would give. `known` has what the host holds of the copies, and `carried` are the variables that last. */
export function byColumns(
  copies: Copies,
  known: ParticleSet,
  variables: readonly Variable[],
  carried: readonly Variable[],
): ColumnCopies {
  const { to, from, fields = {}, areNew } = copies;
  const fillingsOf = (name: string): ((component: number) => Filling) | undefined => {
    const isCopied = !Object.hasOwn(fields, name) && (!areNew || originalOf(name) === name);
    const source = isCopied && carried.find((each) => each.set === from && each.name === name);
    if (source) return (component) => source.columns[component];
    const data = entryOf(known.fields, name);
    return data && ((component) => (data.uniform ? data.values[component] : data));
  };
  const columns = variables
    .filter(({ set }) => set === to)
    .flatMap((variable) => {
      const { name, initial } = variable;
      const lasts = carried.includes(variable) && !isScratch(variable.columns[0]);
      const fillingOf = lasts ? (fillingsOf(name) ?? fillingsOf(originalOf(name)) ?? (() => 0)) : () => initial;
      return variable.columns.map((column, k) => [column, fillingOf(k)] as const);
    });
  return { ...copies, columns };
}
