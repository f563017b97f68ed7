import { sampleOf } from '@spume/report';
import type { Series } from './statistics.js';
import type { Context, Curve } from './validation-case.js';

/** What should have come out: points, a level, or a formula in x. */
type Known = Series | number | ((x: number) => number);
type Draw = (
  context: Context,
  axes: readonly [x: string, y: string],
  computed: Readonly<Record<string, Series>>,
  known?: Readonly<Record<string, Known>>,
) => void;

export const TIME = 'time, s';

const [FORMULA_POINTS, MOST_DOTS, FEWEST_IN_A_LINE] = [60, 200, 31];

function curveOf(label: string, points: Series, isDotted: boolean, isReference: boolean): Curve {
  const chosen = isDotted ? sampleOf(0, points.length, MOST_DOTS).map((k) => points[k]) : points;
  const shown = chosen.toSorted(([a], [b]) => a - b);
  return { label, isDotted, isReference, x: shown.map(([x]) => x), y: shown.map(([, y]) => y) };
}

function referenceOf(label: string, known: Known, beside: readonly Curve[]): Curve {
  if (typeof known === 'object') return curveOf(label, known, known.length < FEWEST_IN_A_LINE, true);
  const ends = beside.flatMap(({ x }) => [x[0], x[x.length - 1]]);
  const [low, high, last] = [Math.min(...ends), Math.max(...ends), typeof known === 'number' ? 1 : FORMULA_POINTS];
  const places = Array.from({ length: last + 1 }, (_, k) => low + ((high - low) * k) / last);
  return curveOf(
    label,
    places.map((x) => [x, typeof known === 'number' ? known : known(x)]),
    false,
    true,
  );
}

const drawing =
  (isDotted: boolean): Draw =>
  ({ plot }, [xLabel, yLabel], computed, known = {}) => {
    const own = Object.entries(computed).map(([label, points]) => curveOf(label, points, isDotted, false));
    const references = Object.entries(known).map(([label, each]) => referenceOf(label, each, own));
    plot?.({ xLabel, yLabel, curves: [...own, ...references.filter(({ x }) => x.length > 0)] });
  };

/** Plots lines over what is known. All that a case draws on the same axes goes into one plot. */
export const draw: Draw = drawing(false);

/** The same with dots, for particles or single runs. */
export const scatter: Draw = drawing(true);
