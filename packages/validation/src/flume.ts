import type { CaseInput } from '@spume/cases';
import { draw, TIME } from './plots.js';
import { boxOf, record, tankOf, type Choice } from './simulate.js';
import { mean, meanOf, type Series } from './statistics.js';
import type { Context } from './validation-case.js';

export interface Flume {
  readonly spacing: number;
  readonly length: number;
  /** It is 3-D if it has one. */
  readonly width?: number;
  /** Where the damping starts. With none, the far wall reflects. */
  readonly beach?: number;
  readonly waves: NonNullable<NonNullable<NonNullable<CaseInput['walls']>[number]['motion']>['waves']>;
  readonly end: number;
  readonly scheme?: Choice;
}

/** A tank with a paddle whose face starts at x = 0. */
export function flumeCase({ spacing, length, width, beach, waves, end, scheme }: Flume): CaseInput {
  const at = (x: number, y: number, z: number): number[] => (width ? [x, y * width, z] : [x, z]);
  const top = 1.6 * waves.depth;
  return {
    dimensions: width ? 3 : 2,
    spacing,
    fluids: [{ shape: boxOf(at(length, 1, waves.depth)) }],
    walls: [
      tankOf(at(-0.4, 0, 0), at(length, 1, top)),
      { solid: boxOf(at(-4 * spacing, 0, 0), at(0, 1, top)), motion: { waves } },
    ],
    damping: beach === undefined ? undefined : [{ from: at(beach, 0, 0), to: at(length, 0, 0) }],
    scheme,
    time: { end },
  };
}

/** Each gauge's elevation above its first reading, 20 times a second. The first is drawn, under the crest that it should reach. */
export async function elevations(
  { gauges, crest, ...flume }: Flume & { gauges: readonly number[]; crest: number },
  context: Context,
): Promise<Series[]> {
  const { columns } = await record(
    { ...flumeCase(flume), probes: gauges.map((x) => ({ surfaceAt: [x] })) },
    0.05,
    context,
  );
  const series = columns.map((column): Series => column.map(([time, height]) => [time, height - column[0][1]]));
  draw(
    context,
    [TIME, `elevation at ${gauges[0].toFixed(2)} m, m`],
    { Spume: series[0] },
    { 'crest by theory': crest },
  );
  return series;
}

/** When a lone crest passes: the middle of the time above half its height, which is sharper than the time of the peak. */
export function passingOf(series: Series, height: number): number {
  const above = series.filter(([, value]) => value > height / 2);
  return mean(above.map(([time, value]) => time * (value - height / 2))) / (meanOf(above) - height / 2);
}
