import { position, rowsOf } from '@spume/core';
import { follow } from './simulate.js';
import { greatest } from './statistics.js';
import { pointsOf, type Point, type Table } from './tables.js';
import type { ValidationCase } from './validation-case.js';

const WIDTH = 0.146;
const TIME_SCALE = Math.sqrt(WIDTH / (2 * 9.81));

// Koshizuka and Oka (1996), Nucl. Sci. Eng. 123, 421, as digitised by the PySPH authors: the front's place in column
// widths against t√(2g/L), from the experiment and from the paper's own simulation.
const EXPERIMENT: Table = {
  file: 'dam-break-front-koshizuka-oka-1996.csv',
  columns: ['T', 'Z'],
  quoted: [
    [0.769, 1.252],
    [1.153, 1.505],
    [1.537, 1.892],
    [1.935, 2.241],
    [2.323, 2.615],
    [2.719, 3.003],
  ],
};
const SIMULATION: readonly Point[] = [
  [0.778, 1.351],
  [1.536, 2.1],
  [2.043, 2.707],
  [2.451, 3.251],
];

/**
 * A column L wide and 2L high falls in a tank 4L long, with the default scheme. The experiment's gate takes time to
 * open, so simulations run ahead of it: the paper's own does by 7 to 22 %.
 */
export const damBreak: ValidationCase = {
  name: 'dam-break',
  method: 'wcsph',
  source: 'Koshizuka and Oka (1996), experiment and simulation',
  async measure(context) {
    const experiment = pointsOf(EXPERIMENT, context);
    const times = [...experiment, ...SIMULATION].map(([time]) => time).toSorted((a, b) => a - b);
    const spacing = WIDTH / (context.quick ? 24 : 80);
    const end = 1;
    const input = {
      dimensions: 2,
      spacing,
      fluids: [{ shape: { box: { min: [0, 0], max: [WIDTH, 2 * WIDTH] } } }],
      walls: [{ container: { box: { min: [0, 0], max: [4 * WIDTH, 4 * WIDTH] } } }],
      time: { end },
    };
    const { seen, lost } = await follow(
      { input },
      [...times.map((time) => time * TIME_SCALE), end],
      context,
      ({ state }) => greatest(rowsOf(state, position).map(([x]) => x)),
    );
    const front = (time: number): number => (seen[times.indexOf(time)] + spacing / 2) / WIDTH;
    const leads = (points: readonly Point[]): number[] => points.map(([time, place]) => front(time) / place - 1);
    return [
      {
        metric: 'greatest lead of the front over the experiment',
        value: greatest([0, ...leads(experiment)]),
        reference: 0,
        tolerance: 0.3,
      },
      {
        metric: 'greatest lag of the front behind the experiment',
        value: greatest([0, ...leads(experiment).map((lead) => -lead)]),
        reference: 0,
        tolerance: 0.03,
      },
      {
        metric: 'greatest gap to the published simulation',
        value: greatest(leads(SIMULATION).map(Math.abs)),
        reference: 0,
        tolerance: 0.1,
      },
      { metric: 'particles lost by 1 s', value: lost, reference: 0, tolerance: 0 },
    ];
  },
};
