import type { CaseInput } from '@spume/cases';
import { position, rowsOf } from '@spume/core';
import { draw } from './plots.js';
import { boxOf, follow, timesTo, type Choice } from './simulate.js';
import { greatest } from './statistics.js';
import { pointsOf, type Point, type Table } from './tables.js';
import { against, near, small, type Context, type Measurement, type ValidationCase } from './validation-case.js';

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

/** A column L wide and 2L high, in a tank 4L long. */
export const columnCase = (across: number, scheme: Choice): CaseInput => ({
  dimensions: 2,
  spacing: WIDTH / across,
  fluids: [{ shape: boxOf([WIDTH, 2 * WIDTH]) }],
  walls: [{ container: boxOf([4 * WIDTH, 4 * WIDTH]) }],
  scheme,
  time: { end: 1 },
});

/** The experiment's gate takes time to open, so simulations run ahead of it: the paper's own does by 7 to 22 %. */
async function collapse(across: number, scheme: Choice, context: Context): Promise<Measurement[]> {
  const [experiment, input] = [pointsOf(EXPERIMENT, context), columnCase(across, scheme)];
  const wanted = [...experiment, ...SIMULATION].map(([time]) => time * TIME_SCALE);
  const times = [...wanted, ...timesTo(0.4, 0.005), 1].toSorted((a, b) => a - b);
  const { seen, lost } = await follow(
    { input },
    times,
    context,
    ({ state }) => (greatest(rowsOf(state, position).map(([x]) => x)) + input.spacing / 2) / WIDTH,
  );
  const fronts = times.slice(0, -1).map((time, k): Point => [time / TIME_SCALE, seen[k]]);
  draw(context, ['t√(2g/L)', 'front / L'], { Spume: fronts }, { measured: experiment, 'their simulation': SIMULATION });
  const leads = (points: readonly Point[]): number[] =>
    points.map(([time, place]) => seen[times.indexOf(time * TIME_SCALE)] / place - 1);
  return [
    small('greatest lead of the front over the experiment', greatest([0, ...leads(experiment)]), 0.3),
    small(
      'greatest lag of the front behind the experiment',
      greatest([0, ...leads(experiment).map((lead) => -lead)]),
      0.03,
    ),
    against(
      'benchmark',
      small('greatest gap to the published simulation', greatest(leads(SIMULATION).map(Math.abs)), 0.1),
    ),
    against(
      'benchmark',
      near('time of impact, s', times[seen.findIndex((front) => front > 4 - 1 / across)] ?? NaN, 0.25, 0.2),
    ),
    against('invariant', small('particles lost by 1 s', lost)),
  ];
}

const source = 'Koshizuka and Oka (1996), experiment and simulation; Chow (2018) for the impact';

export const damBreaks: readonly ValidationCase[] = [
  {
    name: 'dam-break',
    method: 'two-clock',
    source,
    against: 'experiment',
    measure: (context) => collapse(context.quick ? 24 : 80, {}, context),
  },
  {
    name: 'dam-break-isph',
    method: 'isph-projection',
    source,
    against: 'experiment',
    measure: (context) => collapse(context.quick ? 24 : 40, { name: 'isph' }, context),
  },
];
