// Rigid bodies in water.
import type { CaseInput } from '@spume/cases';
import { rowsOf, velocity, WALL } from '@spume/core';
import { momentumOf } from '@spume/measure';
import { along } from '@spume/geometry/internal';
import { draw, TIME } from '../plots.js';
import { boxOf, follow, G, record, tankOf, timesTo, WATER, type Choice } from '../simulate.js';
import { greatest, mean, meanOf, since, valueAt, type Series } from '../statistics.js';
import {
  against,
  below,
  near,
  small,
  type Context,
  type Measurement,
  type ValidationCase,
} from '../validation-case.js';

const METHOD = 'block-apr';
const [WIDTH, HEIGHT, DEPTH] = [0.2, 0.1, 0.3];

interface Float {
  /** The body's density over the water's, and how far its bottom starts below the surface. */
  readonly share: number;
  readonly start: number;
  /** The spacings in its height. */
  readonly across: number;
  /** The tank's length. The outer 0.3 of it at each end absorbs waves. */
  readonly length: number;
  readonly end: number;
  readonly scheme?: Choice;
  readonly hasAir?: boolean;
}

/** The height of a box above that at which Archimedes has it float, or above its start if it is as dense as water; and its tilt. */
async function floated(
  { share, start, across, length, end, scheme, hasAir }: Float,
  context: Context,
): Promise<{ heave: Series; tilt: Series; lost: number }> {
  const [half, centre] = [length / 2, [0, DEPTH - start + HEIGHT / 2]];
  const tank = tankOf([-half, 0], [half, DEPTH + 2 * HEIGHT]);
  const input: CaseInput = {
    dimensions: 2,
    spacing: HEIGHT / across,
    fluids: [{ fill: { level: DEPTH } }, ...(hasAir ? [{ density: 1.2, fill: { level: DEPTH + 2 * HEIGHT } }] : [])],
    walls: [
      hasAir ? { ...tank, open: undefined } : tank,
      {
        name: 'box',
        solid: boxOf([-WIDTH / 2, DEPTH - start], [WIDTH / 2, DEPTH - start + HEIGHT]),
        structure: { density: share * WATER },
      },
    ],
    damping: [-1, 1].map((side) => ({ from: [0.4 * side * half, 0], to: [side * half, 0] })),
    scheme,
    probes: [
      { displacementAt: centre, on: 'box' },
      { rotationAt: centre, on: 'box' },
    ],
    time: { end },
  };
  const { columns, lost } = await record(input, 0.01, context);
  // The water rises as the box sinks.
  const sinking = share < 1 ? (share * HEIGHT - start) * (1 - WIDTH / length) : 0;
  const heave: Series = columns[1].map(([time, rise]) => [time, rise + sinking]);
  draw(context, [TIME, 'heave, m'], { [`${across} spacings high`]: heave }, { Archimedes: 0 });
  return { heave, tilt: columns[2], lost };
}

const reachOf = (series: Series, level: number = 0): number =>
  greatest(series.map(([, value]) => Math.abs(value - level)));

function settledOf({ heave, tilt, lost }: Awaited<ReturnType<typeof floated>>, { across, end }: Float): Measurement[] {
  const late = since(heave, end - 0.65);
  return [
    small('error of the draught, in spacings', (meanOf(late) * across) / HEIGHT, 1),
    below('late heave over the first', reachOf(late, meanOf(late)) / Math.abs(heave[0][1] - meanOf(late)), 0.5),
    small('greatest tilt, degrees', reachOf(tilt), 5),
    against('invariant', small('particles lost', lost)),
  ];
}

const HALF: Float = { share: 0.5, start: 0.025, across: 8, length: 2, end: 2.2 };

const floating = (name: string, change: Partial<Float>, quick?: Partial<Float>): ValidationCase => ({
  name,
  method: METHOD,
  source: "Archimedes' principle",
  against: 'theory',
  isLong: !quick,
  async measure(context) {
    const float = { ...HALF, ...change, ...(context.quick && quick) };
    return settledOf(await floated(float, context), float);
  },
});

const heavePeriod: ValidationCase = {
  name: 'heave-period',
  method: METHOD,
  source: 'Finer runs of our own',
  against: 'self',
  isLong: true,
  async measure(context) {
    const periods = [];
    for (const across of [8, 12, 16]) {
      const { heave } = await floated({ ...HALF, across, end: 0.8 }, context);
      const rates = heave.slice(1).map(([time, value], k) => [(time + heave[k][0]) / 2, value - heave[k][1]] as const);
      // It starts from rest at a crest, so the next crest is a period later.
      const k = rates.findIndex(([time, rate], n) => time > 0.4 && rate <= 0 && rates[n - 1][1] > 0);
      periods.push(
        rates[k - 1][0] + ((rates[k][0] - rates[k - 1][0]) * rates[k - 1][1]) / (rates[k - 1][1] - rates[k][1]),
      );
    }
    const [coarse, middle, fine] = periods;
    return [
      near('period with 8 spacings in the height, against 16, s', coarse, fine, 0.05),
      below('its change from 12 to 16, over that from 8 to 12', Math.abs((fine - middle) / (middle - coarse)), 1),
    ];
  },
};

const neutral: ValidationCase = {
  name: 'neutral-body',
  method: METHOD,
  source: "Archimedes' principle",
  against: 'theory',
  isLong: true,
  async measure(context) {
    const { heave, tilt } = await floated({ ...HALF, share: 1, start: 0.2, length: 1 }, context);
    return [
      small('greatest rise or fall, in spacings', (reachOf(heave) * HALF.across) / HEIGHT, 1),
      small('greatest tilt, degrees', reachOf(tilt), 1),
    ];
  },
};

/** t√(g/D) and the depth in diameters. Two points for the heavier cylinder lie deeper than a free fall allows, and are left out. */
const GREENHOW_LIN: readonly { density: number; points: Series; computed: Series }[] = [
  { density: 500, points: [[0.1, 0.168], [0.277, 0.495], [0.378, 0.609], [0.797, 1.068], [1.131, 1.22]], computed: [[0.087, 0.159], [0.587, 0.868], [1.079, 1.336]] }, // prettier-ignore
  { density: 1000, points: [[0.138, 0.401], [0.843, 1.682], [1.032, 2.01], [1.881, 2.724]], computed: [[0.112, 0.245], [0.587, 1.125], [1.077, 1.865]] }, // prettier-ignore
];

const entry = ({ density, points, computed }: (typeof GREENHOW_LIN)[number]): ValidationCase => ({
  name: `cylinder-entry-${density}`,
  method: METHOD,
  source:
    'The experiment of Greenhow and Lin (1983), and a boundary-element computation, as Sun et al. (2018) give them',
  against: 'experiment',
  isLong: true,
  async measure(context) {
    const diameter = 0.11;
    const [unit, centre] = [Math.sqrt(diameter / G), [0, DEPTH + diameter / 2]];
    const { columns } = await record(
      {
        dimensions: 2,
        spacing: diameter / 30,
        fluids: [{ fill: { level: DEPTH } }],
        walls: [
          tankOf([-0.7, 0], [0.7, 0.6]),
          {
            name: 'cylinder',
            solid: { sphere: { centre, radius: diameter / 2 } },
            structure: { density, velocity: [0, -2.955] },
          },
        ],
        probes: [{ displacementAt: centre, on: 'cylinder' }],
        time: { end: unit * points[points.length - 1][0] + 0.002 },
      },
      0.001,
      context,
    );
    const depths: Series = columns[1].map(([time, rise]) => [time / unit, -rise / diameter]);
    draw(context, ['t√(g/D)', 'depth / D'], { Spume: depths }, { measured: points, 'boundary elements': computed });
    return Object.entries({ measured: points, computed }).flatMap(([kind, wanted]) =>
      wanted.map(([time, depth]) =>
        against(
          kind === 'measured' ? 'experiment' : 'benchmark',
          near(`depth over D at t√(g/D) = ${time}, against the ${kind} one`, valueAt(depths, time), depth, 0.1),
        ),
      ),
    );
  },
});

const exchange: ValidationCase = {
  name: 'body-momentum',
  method: METHOD,
  source: "Newton's third law",
  against: 'invariant',
  async measure(context) {
    const mass = 20;
    const input: CaseInput = {
      dimensions: 2,
      spacing: 0.01,
      gravity: [0, 0],
      fluids: [{ shape: boxOf([0.2, 0.2]), velocity: [1, 0] }],
      walls: [{ solid: boxOf([0.25, 0.05], [0.35, 0.3]), structure: { mass } }],
      scheme: { noPenetration: true },
      time: { end: 0.2 },
    };
    const { seen } = await follow({ input }, timesTo(0.2, 0.005), context, ({ state, time }) => ({
      time,
      fluid: momentumOf(state, [0, 0]).total,
      // The box's particles lie evenly round its centre.
      body: [0, 1].map((axis) => mass * mean(rowsOf(state, velocity, WALL).map((row) => row[axis]))),
    }));
    const [{ fluid: first }, { fluid, body }] = [seen[0], seen[seen.length - 1]];
    const historyOf = (part: (each: (typeof seen)[number]) => number): Series =>
      seen.map((each) => [each.time, part(each)]);
    draw(
      context,
      [TIME, 'momentum along x, kg/s'],
      {
        fluid: historyOf((each) => each.fluid[0]),
        box: historyOf((each) => each.body[0]),
        both: historyOf((each) => each.fluid[0] + each.body[0]),
      },
      { exact: first[0] },
    );
    return [
      small(
        'momentum lost, over that passed',
        Math.hypot(...along(along(fluid, first, -1), body, 1)) / Math.hypot(...body),
        1e-5,
      ),
    ];
  },
};

export const bodyCases: readonly ValidationCase[] = [
  floating('floating-box', {}),
  floating('floating-box-isph', { scheme: { name: 'isph' } }, {}),
  floating('floating-box-under-air', { hasAir: true, scheme: { name: 'riemann' } }),
  floating('light-box', { share: 0.1 }),
  heavePeriod,
  neutral,
  ...GREENHOW_LIN.map(entry),
  exchange,
];
