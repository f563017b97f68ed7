// The fields that a case can ask for by name.
import {
  FLUID,
  scalarField,
  vectorField,
  type Field,
  type FieldInput,
  type FieldInputs,
  type Rules,
} from '@spume/core';
import { setsOf } from '@spume/core/internal';
import { suggestion, type Findings, type Path } from '@spume/schema';

/** What a case in JavaScript says of its own fields. */
export interface OwnCode {
  readonly dimensions: number;
  readonly operators?: readonly Rules[];
  readonly fields?: FieldInputs;
}

/** One particle's value of an input. */
function firstOf(input: FieldInput, dimensions: number): unknown {
  if (typeof input === 'function') return input(Array<number>(dimensions).fill(0), 0);
  return typeof input === 'number' ? input : 'uniform' in input ? input.uniform : Object(input)[0];
}

/** Those that its operators write or advance, for the fluid or globally. */
const writtenFields = ({ operators = [] }: OwnCode): Field[] =>
  operators
    .flatMap(({ rules }) => rules)
    .filter((rule) => !rule.hidden && (rule.target.global || setsOf(rule).includes(FLUID)))
    .flatMap(({ target }) => (target.rateOf ? [target.rateOf, target] : [target]));

/** One of the `usual` fields, or of the case's own. One that only has first values takes its shape from those. */
export function fieldNamed(own: OwnCode, name: string, usual: readonly Field[]): Field | undefined {
  const known = [...usual, ...writtenFields(own)].find((field) => field.name === name);
  if (known || !own.fields || !Object.hasOwn(own.fields, name)) return known;
  const { length = 1 } = Object(firstOf(own.fields[name], own.dimensions)) as { length?: number };
  return length === 1 ? scalarField(name) : vectorField(name, { size: () => length });
}

/** Refuses a name that is no field, or no field of the particles where that is needed. */
export function checkFieldName(
  own: OwnCode,
  name: string,
  { usual, mayBeGlobal }: { readonly usual: readonly Field[]; readonly mayBeGlobal?: boolean },
  path: Path,
  findings: Findings,
): void {
  const field = fieldNamed(own, name, usual);
  if (field?.global && !mayBeGlobal)
    findings.refuse(path, `"${name}" is a global field, which no particle has: read it with a probe's "totalOf"`);
  if (field) return;
  const names = [
    ...new Set([...[...usual, ...writtenFields(own)].map((each) => each.name), ...Object.keys(own.fields ?? {})]),
  ];
  const choices = names.map((each) => JSON.stringify(each)).join(' or ');
  findings.refuse(path, `must be ${choices}, not ${JSON.stringify(name.slice(0, 40))}${suggestion(name, names)}`);
}
