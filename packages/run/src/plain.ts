import type { Case, CaseInput } from '@spume/cases';

/** A case as JSON. What only code can give is named, and no more. */
export function plain<T extends Case | CaseInput>(given: T): T {
  const { operators, fields, output } = given;
  const named = {
    ...given,
    operators: operators?.map(() => 'code'),
    fields: fields && Object.keys(fields),
    output: output && {
      ...output,
      fields: output.fields?.map((field) => (typeof field === 'string' ? field : field.name)),
    },
  };
  return JSON.parse(JSON.stringify(named, (_, value: unknown) => (typeof value === 'function' ? 'code' : value))) as T;
}

/** A phrase for each key at which two pieces of JSON differ. */
export function changesBetween(before: unknown, after: unknown, path: string = ''): string[] {
  const isNested = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
  if (isNested(before) && isNested(after)) {
    const pathTo = (key: string): string => (Array.isArray(before) ? `${path}[${key}]` : path ? `${path}.${key}` : key);
    return Object.keys({ ...before, ...after }).flatMap((key) => changesBetween(before[key], after[key], pathTo(key)));
  }
  const show = (value: unknown): string =>
    value === undefined ? 'absent' : isNested(value) ? 'given' : JSON.stringify(value);
  return before === after ? [] : [`${path} was ${show(before)}, and is ${show(after)}`];
}
