import { probesOf, type Setup } from '@spume/cases';
import { readTable } from '@spume/io/unchecked';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';

/** Readings of some of a case's probes, by the titles of their columns in `probes.csv`. */
export interface Measured {
  /** In s, and rising. */
  readonly times: ArrayLike<number>;
  readonly columns: Readonly<Record<string, ArrayLike<number>>>;
}

type Spec = Parameters<typeof readTable>[1][string];

/** A column of any other unit must have its numbers in that unit. */
const QUANTITIES: Readonly<Record<string, Spec['quantity']>> = {
  m: 'length',
  'm/s': 'speed',
  Pa: 'pressure',
  'm³': 'volume',
  'm³/s': 'discharge',
};

/** Reads a table with a `time`, and a column for each reading. It also gives the titles that are no probe's. */
export function measuredIn(
  file: string | Uint8Array,
  setup: Setup,
): Either<string, Measured & { ignored: readonly string[] }> {
  const wanted = probesOf(setup).columns.flatMap(({ titles, unit }) =>
    titles.map((title): [string, Spec] => [
      title,
      { names: [title.toLowerCase()], quantity: QUANTITIES[unit] ?? 'number' },
    ]),
  );
  // The longest title comes first, so that "u[1]" is not taken for "u" with a unit.
  const specs = {
    ...Object.fromEntries(wanted.toSorted(([a], [b]) => b.length - a.length)),
    time: { names: ['time', 't'], quantity: 'time', needed: true } as const,
  };
  const table = readTable<string>(file, specs);
  if (isLeft(table)) return table;
  const [{ time: times = [], ...columns }, { lines, ignored }] = [table.right.columns, table.right];
  const late = Array.from(times).findIndex((time, k) => time < 0 || time < times[k - 1]);
  if (late >= 0) return left(`line ${lines[late]}: the times must rise from 0`);
  if (Object.keys(columns).length > 0) return right({ times, columns: columns as Measured['columns'], ignored });
  const some = wanted.slice(0, 6).map(([title]) => `"${title}"`);
  return left(
    some.length > 0
      ? `no column has the title of a probe's, such as ${some.join(', ')}`
      : 'the case has no probes to compare it with',
  );
}
