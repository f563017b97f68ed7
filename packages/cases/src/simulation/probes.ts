import type { Particles } from '@spume/core';
import { nudged, slopesOf, stepFor } from '@spume/core/internal';
import type { Setup, VariedKey } from '../pipeline/case.js';
import { readingProbes, type Probe, type ProbeColumns, type Probes } from '../probes/index.js';
import type { Seen } from '../records/record.js';

/** The title of a column's derivative. */
export const derivativeTitle = (title: string, key: string): string => `d(${title})/d(${key})`;

const derivativeColumns = (columns: ProbeColumns, { name: key }: VariedKey): ProbeColumns => ({
  ...columns,
  name: derivativeTitle(columns.name, key),
  titles: columns.titles.map((title) => derivativeTitle(title, key)),
  quantity: `derivative of ${columns.quantity}`,
  unit: `${columns.unit} for each unit of the key`,
});

function nudgedWhole(state: Seen, key: VariedKey): Seen {
  const { beyond } = state;
  const { sets, ...rest } = nudged(
    { ...state, sets: { ...state.sets, ...(beyond && { beyond }) } },
    key.name,
    stepFor(key),
  );
  const { beyond: moved, ...own } = sets;
  return { ...rest, sets: own, ...(beyond && { beyond: moved }) };
}

/** A reading changes with the particles, and may itself use the key, as an energy uses gravity. */
function withDerivatives(own: Probes, { base, keys }: NonNullable<Setup['varied']>): Probes {
  const [first, ...twins] = [base, ...keys.map(({ twin }) => twin)].map((each) =>
    readingProbes(each, each.description.probes),
  );
  const slopesAlong = (key: VariedKey, twin: Probes, state: Particles, time: number): number[] => {
    return [...slopesOf(first.read(state, time), twin.read(nudgedWhole(state, key), time), stepFor(key))];
  };
  return {
    ...own,
    columns: [...own.columns, ...keys.flatMap((key) => own.columns.map((columns) => derivativeColumns(columns, key)))],
    read: (state, time) => [
      ...own.read(state, time),
      ...keys.flatMap((key, k) => slopesAlong(key, twins[k], state, time)),
    ],
  };
}

/** A case's own probes, with any derivatives of them; or some totals. */
export function probesOf(setup: Setup, totals?: readonly NonNullable<Probe['total']>[]): Probes {
  const own = readingProbes(setup, totals?.map((total) => ({ name: total, total })) ?? setup.description.probes);
  return setup.varied && !totals ? withDerivatives(own, setup.varied) : own;
}
