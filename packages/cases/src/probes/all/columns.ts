import type { Point } from '@spume/geometry';
import type { Measured } from '../shared/kind.js';
import { countsAlong, indicesOf, pointsOf } from '../shared/places.js';
import { kindOf, type Probe } from './keys.js';

/** One probe's columns. Those of a line or a grid come point by point. */
export interface ProbeColumns extends Measured {
  readonly name: string;
  readonly titles: readonly string[];
  readonly points: readonly Point[];
  readonly isLine: boolean;
}

/** It is quick, however many they are. */
export function countOfColumns(probe: Probe, dimensions: number): number {
  const kind = kindOf(probe);
  return countsAlong(kind.places?.(probe) ?? []).reduce(
    (a, b) => a * b,
    kind.measures(dimensions, probe).components.length,
  );
}

export function columnsOf(probe: Probe, dimensions: number): ProbeColumns {
  const kind = kindOf(probe);
  const [places, measured] = [kind.places?.(probe), kind.measures(dimensions, probe)];
  const titles = indicesOf(countsAlong(places ?? [])).flatMap((indices) =>
    measured.components.map((end) => `${probe.name}${indices.map((k) => `[${k}]`).join('')}${end}`),
  );
  return {
    name: probe.name,
    titles,
    points: places ? pointsOf(places) : [],
    isLine: Boolean(places && 'line' in places),
    ...measured,
  };
}

/** One column that no probe of a case stands for. */
export const loneColumn = (name: string, quantity: string = '', unit: string = ''): ProbeColumns => ({
  name,
  quantity,
  unit,
  titles: [name],
  components: [''],
  points: [],
  isLine: false,
});

/** The first line of a table of some probes. */
export const headingsOf = (columns: readonly ProbeColumns[]): string[] => [
  'time',
  ...columns.flatMap(({ titles }) => titles),
];
