import { position, pressure, rowsOf, velocity } from '@spume/core';
import { follow } from './simulate.js';
import { greatest, mean, rootMeanSquare } from './statistics.js';
import type { ValidationCase } from './validation-case.js';

const [DEPTH, DENSITY, G] = [0.5, 1000, 9.81];

/** Water 0.5 m deep in an open tank, with the default scheme. Nothing should happen. */
export const stillWater = (dimensions: number): ValidationCase => ({
  name: `still-water-${dimensions}d`,
  method: 'wcsph',
  source: 'Hydrostatics: p = ρg(H − z)',
  async measure(context) {
    const across = dimensions === 2 ? [1] : [0.2, 0.2];
    const spacing = (dimensions === 2 ? 0.01 : 0.02) * (context.quick ? 1.25 : 1);
    const end = context.quick ? 1 : 4;
    const box = (height: number): { box: { min: number[]; max: number[] } } => ({
      box: { min: [...across.map(() => 0), 0], max: [...across, height] },
    });
    const input = {
      dimensions,
      spacing,
      fluids: [{ density: DENSITY, shape: box(DEPTH) }],
      walls: [{ container: box(1.2 * DEPTH), open: [dimensions === 2 ? '+y' : '+z'] as const }],
      time: { end },
    };
    const { seen, lost } = await follow({ input }, [0, end], context, ({ state }) => ({
      heights: rowsOf(state, position).map((place) => place[dimensions - 1]),
      pressures: rowsOf(state, pressure),
      speeds: rowsOf(state, velocity).map((v) => Math.hypot(...v) / Math.sqrt(G * DEPTH)),
    }));
    const [{ heights: before }, { heights, pressures, speeds }] = seen;
    const errors = pressures.map(([p], k) => p / (DENSITY * G * DEPTH) - (1 - heights[k] / DEPTH));
    return [
      { metric: 'RMS pressure error / ρgH', value: rootMeanSquare(errors), reference: 0, tolerance: 0.02 },
      { metric: 'RMS speed / √(gH)', value: rootMeanSquare(speeds), reference: 0, tolerance: 0.01 },
      {
        metric: 'rise of the centre of mass / spacing',
        value: (mean(heights) - mean(before)) / spacing,
        reference: 0,
        tolerance: 0.25,
      },
      {
        metric: 'rise of the highest particle / spacing',
        value: (greatest(heights) - greatest(before)) / spacing,
        reference: 0,
        tolerance: 0.5,
      },
      { metric: 'particles lost', value: lost, reference: 0, tolerance: 0 },
    ];
  },
});
