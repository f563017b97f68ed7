// A run in a tank's own frame.
import type { CaseInput } from '@spume/cases';
import { draw, TIME } from '../plots.js';
import { boxOf, follow, G, record, timesTo } from '../simulate.js';
import { greatest, rootMeanSquare, valueAt, type Series } from '../statistics.js';
import { against, near, small, type Context, type Measurement, type ValidationCase } from '../validation-case.js';
import { meanSince, ofDefault } from './common.js';

const [PERIOD, END, EVERY, ROWS] = [1.5, 3, 0.05, 3000];
const [PIVOT, TANK] = [[0.4, 0], { name: 'tank', container: boxOf([0.8, 0.6]) }];

/** sin⁴(πt/T), which starts from rest with no jump in acceleration, and its second derivative. */
const pathAt = (time: number): number => Math.sin((Math.PI * time) / PERIOD) ** 4;
function bendAt(time: number): number {
  const sine = Math.sin((Math.PI * time) / PERIOD) ** 2;
  return ((2 * Math.PI) / PERIOD) ** 2 * sine * (3 - 4 * sine);
}

const sloshing = (on?: string): Omit<CaseInput, 'walls'> => ({
  dimensions: 2,
  spacing: 0.02,
  fluids: [{ fill: { level: 0.3 } }],
  probes: [{ surfaceAt: [0.05], on }, { pressureAt: [0, 0.1], on }, { forceOn: 'tank' }],
  time: { end: END },
});

/** The tank surges by some metres and rolls by some radians. */
async function compared(label: string, surge: number, roll: number, context: Context): Promise<Measurement[]> {
  const rows = timesTo(END, END / ROWS).map((time) => [time, surge * bendAt(time), roll * bendAt(time)].join());
  const input = { ...sloshing(), walls: [TANK], acceleration: { table: 'tank.csv', centre: PIVOT } };
  const files = { 'tank.csv': ['time,x,angle', ...rows].join('\n') };
  const { seen } = await follow({ input, files }, timesTo(END, EVERY), context, ({ time }, values) => [
    time,
    ...values,
  ]);
  const at = (time: number): { translate: number[]; degrees: number } => ({
    translate: [surge * pathAt(time), 0],
    degrees: (roll * pathAt(time) * 180) / Math.PI,
  });
  const walls = [{ ...TANK, motion: { about: PIVOT, at } }];
  const [level, pressure, x, y] = (await record({ ...sloshing('tank'), walls }, EVERY, context)).columns;
  const force: Series = x.map(([time, value], k) => [
    time,
    value * Math.cos(roll * pathAt(time)) + y[k][1] * Math.sin(roll * pathAt(time)),
  ]);
  return Object.entries({ 'level, m': level, 'pressure, Pa': pressure, 'force along the tank, N/m': force }).map(
    ([title, moved], k) => {
      const own: Series = seen.map((row) => [row[0], row[k + 1]]);
      if (k === 2) draw(context, [TIME, `${label}: ${title}`], { "the tank's frame": own }, { 'moving walls': moved });
      const range = greatest(moved.map(([, value]) => value)) + greatest(moved.map(([, value]) => -value));
      const error = rootMeanSquare(own.slice(1, -1).map(([time, value]) => value - valueAt(moved, time)));
      return small(`${label}: RMS difference of the ${title.split(',')[0]}, over its range`, error / range, 0.02);
    },
  );
}

const tankFrame = ofDefault({
  name: 'tank-frame',
  source: 'Our own run with the same motion of the walls; and the slope a/g of a surface at rest',
  against: 'self',
  async measure(context) {
    const [braking, apart] = [0.3 * G, 0.6];
    const { columns } = await record(
      {
        ...sloshing(),
        fluids: [{ fill: { level: 0.3 }, kinematicViscosity: 0.01 }],
        walls: [TANK],
        acceleration: { linear: [-braking, 0] },
        probes: [{ surfaceAt: [0.1] }, { surfaceAt: [0.1 + apart] }],
        time: { end: 8 },
      },
      EVERY,
      context,
    );
    const [back, front] = columns.map((level) => meanSince(level, 6));
    return [
      against('theory', near('slope of the surface under steady braking', (front - back) / apart, braking / G, 0.02)),
      ...(await compared('surge', 0.06, 0, context)),
      ...(await compared('roll', 0, 0.1, context)),
    ];
  },
});

export const frameDefaults: readonly ValidationCase[] = [tankFrame];
