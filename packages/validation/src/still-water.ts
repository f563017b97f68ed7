import { position, rowsOf, velocity } from '@spume/core';
import { drawHydrostatic, hydrostaticErrors, pressureProfile } from './hydrostatics.js';
import { boxOf, follow, G, tankOf } from './simulate.js';
import { greatest, mean, rootMeanSquare } from './statistics.js';
import type { ValidationCase } from './validation-case.js';

const DEPTH = 0.5;

/** Water 0.5 m deep in an open tank, with the default scheme. Nothing should happen. */
export const stillWater = (dimensions: number): ValidationCase => ({
  name: `still-water-${dimensions}d`,
  method: 'two-clock',
  source: 'Hydrostatics: p = ρg(H − z)',
  against: 'theory',
  async measure(context) {
    const across = dimensions === 2 ? [1] : [0.2, 0.2];
    const spacing = (dimensions === 2 ? 0.01 : 0.02) * (context.quick ? 1.25 : 1);
    const end = context.quick ? 1 : 4;
    const input = {
      dimensions,
      spacing,
      fluids: [{ shape: boxOf([...across, DEPTH]) }],
      walls: [tankOf([...across, 1.2 * DEPTH])],
      time: { end },
    };
    const { seen, lost } = await follow({ input }, [0, end], context, ({ state }) => ({
      heights: rowsOf(state, position).map((place) => place[dimensions - 1]),
      profile: pressureProfile(state, DEPTH),
      speeds: rowsOf(state, velocity).map((v) => Math.hypot(...v) / Math.sqrt(G * DEPTH)),
    }));
    const [{ heights: before }, { heights, profile, speeds }] = seen;
    drawHydrostatic(context, 'Spume', profile);
    return [
      {
        metric: 'RMS pressure error / ρgH',
        value: rootMeanSquare(hydrostaticErrors(profile)),
        reference: 0,
        tolerance: 0.02,
      },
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
      { metric: 'particles lost', value: lost, reference: 0, tolerance: 0, against: 'invariant' },
    ];
  },
});
