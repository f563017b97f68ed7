import type { Curve, Plot } from './page/plots.js';

/** One probe's values: for each of its titles, one at each time. Those of a line or a grid come point by point. */
export interface Readings {
  readonly name: string;
  readonly quantity: string;
  readonly unit: string;
  readonly titles: readonly string[];
  readonly components: readonly string[];
  readonly points: readonly (readonly number[])[];
  readonly isLine: boolean;
  readonly times: readonly number[];
  readonly values: readonly (readonly number[])[];
}

const [MOST_CURVES, PROFILES] = [4, 4];

/** The readings in a table whose rows have the time, and then a number for each title of each probe. */
export function readingsOf(
  rows: readonly (readonly number[])[],
  probes: readonly Omit<Readings, 'times' | 'values'>[],
): Readings[] {
  let next = 0;
  const column = (): number[] => {
    const index = next++;
    return rows.map((row) => row[index]);
  };
  const times = column();
  return probes.map((probe) => ({ ...probe, times, values: probe.titles.map(column) }));
}

const labelOf = ({ quantity, unit }: Readings): string =>
  [quantity, unit].filter((part) => part && part !== '1').join(', ');

export const historyOf = (title: string, like: Readings, curves: readonly Curve[]): Plot => ({
  title,
  xLabel: 'time, s',
  yLabel: labelOf(like),
  curves,
});

export const curvesOf = ({ titles, times, values }: Readings): Curve[] =>
  titles.map((label, k) => ({ label, x: times, y: values[k] }));

/** A line's values along it at a few times, or a grid's least, mean and greatest against time. One for each component. */
function spreadPlots(probe: Readings): Plot[] {
  const { name, points, isLine, components, times, values } = probe;
  return components.map((end, component) => {
    const atRow = (row: number): number[] => points.map((_, k) => values[k * components.length + component][row]);
    if (isLine) {
      const x = points.map((point) => Math.hypot(...point.map((along, axis) => along - points[0][axis])));
      const rows = new Set(
        Array.from({ length: PROFILES }, (_, k) => Math.round(((k + 1) * (times.length - 1)) / PROFILES)),
      );
      const curves = [...rows].map((row) => ({
        label: `t = ${Number(times[row].toPrecision(3))} s`,
        x,
        y: atRow(row),
      }));
      return { title: name + end, xLabel: 'distance along the line, m', yLabel: labelOf(probe), curves };
    }
    const spreads = times.map((_, row) => statisticsOf(atRow(row)));
    return historyOf(
      `${name}${end}, over its wet points`,
      probe,
      (['least', 'mean', 'greatest'] as const).map((label) => ({
        label,
        x: times,
        y: spreads.map((each) => each[label]),
      })),
    );
  });
}

/** Of the values that are not NaN. */
export function statisticsOf(values: readonly number[]): { least: number; mean: number; greatest: number } {
  const wet = values.filter((value) => !Number.isNaN(value));
  const fold = (join: (a: number, b: number) => number): number =>
    wet.length > 0 ? wet.reduce((a, b) => join(a, b)) : NaN;
  return { least: fold(Math.min), mean: fold((a, b) => a + b) / wet.length, greatest: fold(Math.max) };
}

/** Probes that read one number share a plot with others of the same quantity. Any other has its own. */
export function plotsOf(probes: readonly Readings[]): Plot[] {
  const groups: Readings[][] = [];
  for (const probe of probes.filter(({ values }) => values.some((column) => !column.every(Number.isNaN)))) {
    const fits = (group: readonly Readings[]): boolean =>
      group.length < MOST_CURVES &&
      [group[0], probe].every(({ titles }) => titles.length === 1) &&
      group[0].quantity === probe.quantity;
    (groups.find(fits) ?? groups[groups.push([]) - 1]).push(probe);
  }
  return groups.flatMap((group) => {
    const [first] = group;
    if (first.points.length > 1) return spreadPlots(first);
    return [historyOf(group.map(({ name }) => name).join(', '), first, group.flatMap(curvesOf))];
  });
}

/** The change of each kind of energy among some totals, and of their sum. */
export function energyPlotOf(totals: readonly Readings[]): Plot {
  const energies = totals.filter(({ quantity }) => quantity === 'energy');
  const parts = energies
    .flatMap(curvesOf)
    .map(({ label, x, y }) => ({ label: label.replace('Energy', ''), x, y: Array.from(y, (value) => value - y[0]) }));
  const [{ times }] = energies;
  const y = times.map((_, row) => parts.reduce((all, part) => all + part.y[row], 0));
  const total = { label: 'total', isReference: true, x: times, y };
  return historyOf('Change of energy since the start', energies[0], [...parts, total]);
}
