import { rowsOf, velocity } from '@spume/core';
import { draw, TIME } from './plots.js';
import { follow, G, tankOf, timesTo, WATER } from './simulate.js';
import { greatest, mean, rootMeanSquare } from './statistics.js';
import type { Context, Measurement, ValidationCase } from './validation-case.js';

const DIAMETER = 0.2;
/** No length is a whole number of spacings, and the body is off the lattice. */
const TANKS: Readonly<Record<number, { size: number[]; level: number; centre: number[]; volume: number }>> = {
  2: { size: [0.6137, 0.6], level: 0.5043, centre: [0.303, 0.244], volume: (Math.PI * DIAMETER ** 2) / 4 },
  3: {
    size: [0.3237, 0.3261, 0.42],
    level: 0.3643,
    centre: [0.161, 0.162, 0.183],
    volume: (Math.PI * DIAMETER ** 3) / 6,
  },
};

interface Outcome {
  /** The mean lift over the second half of the run, over ρgV. */
  readonly lift: number;
  /** The greatest of any particle's, and of the RMS over all particles, at any time, over √(gH). */
  readonly fastest: number;
  readonly unrest: number;
}

async function submerge(dimensions: number, across: number, end: number, context: Context): Promise<Outcome> {
  const { size, level, centre, volume } = TANKS[dimensions];
  const input = {
    dimensions,
    spacing: DIAMETER / across,
    fluids: [{ fill: { level } }],
    walls: [tankOf(size), { name: 'body', solid: { sphere: { centre, radius: DIAMETER / 2 } } }],
    probes: [{ forceOn: 'body' }],
    time: { end },
  };
  const { seen } = await follow({ input }, timesTo(end, end / 100), context, ({ state, time }, force) => {
    const speeds = rowsOf(state, velocity).map((v) => Math.hypot(...v) / Math.sqrt(G * level));
    return {
      time,
      lift: force[dimensions - 1] / (WATER * G * volume),
      fastest: greatest(speeds),
      unrest: rootMeanSquare(speeds),
    };
  });
  draw(
    context,
    [TIME, 'lift / ρgV'],
    { [`${across} across`]: seen.map(({ time, lift }) => [time, lift]) },
    { Archimedes: 1 },
  );
  return {
    lift: mean(seen.slice(seen.length / 2).map(({ lift }) => lift)),
    fastest: greatest(seen.map(({ fastest }) => fastest)),
    unrest: greatest(seen.map(({ unrest }) => unrest)),
  };
}

/** A cylinder or a sphere is held under still water. */
export const buoyancy = (dimensions: number): ValidationCase => ({
  name: `buoyancy-${dimensions}d`,
  method: 'two-clock',
  source: 'Archimedes: F = ρgV',
  against: 'theory',
  async measure(context) {
    const counts = (dimensions === 2 ? [10, 20, 40] : [10, 20]).slice(0, context.quick ? -1 : undefined);
    const end = (dimensions === 2 ? 2 : 1) / (context.quick ? 2 : 1);
    const figures: Measurement[] = [];
    for (const across of counts) {
      const { lift, fastest, unrest } = await submerge(dimensions, across, end, context);
      // 3 % at 20 across, and first order.
      figures.push({ metric: `lift / ρgV at ${across} across`, value: lift, reference: 1, tolerance: 0.6 / across });
      if (across !== counts.at(-1)) continue;
      figures.push(
        { metric: 'greatest RMS speed / √(gH)', value: unrest, reference: 0, tolerance: 0.01 },
        { metric: 'greatest speed / √(gH)', value: fastest, reference: 0, tolerance: 0.05 },
      );
    }
    return figures;
  },
});
