import type { CaseInput } from '@spume/cases';
import { along, rotationBy, turned, type Point } from '@spume/geometry';
import { wendlandC2 } from '@spume/kernels';
import { surfaceGauge } from '@spume/measure';
import { isSome } from 'fp-ts/lib/Option.js';
import { boxOf, follow, G, record, timesTo } from './simulate.js';
import { amplitudeOf, greatest, mean, meanOf, periodOf, since } from './statistics.js';
import { near, small, type Context, type Measurement, type ValidationCase } from './validation-case.js';

const METHOD = 'variable-resolution-buffers';
const [LENGTH, WIDTH, DEPTH, SPEED] = [0.5, 0.12, 0.2, 0.5];

interface Channel {
  /** Means over the run's second half, over what is imposed. */
  readonly inflow: number;
  readonly outflow: number;
  readonly level: number;
  /** The furthest that the level in the middle strays at any time, in spacings. */
  readonly stray: number;
  readonly lost: number;
}

async function channel(dimensions: number, degrees: number, context: Context): Promise<Channel> {
  const spacing = dimensions === 2 && !context.quick ? 0.0125 : 0.02;
  const at = (x: number, y: number, z: number): Point => (dimensions === 2 ? [x, z] : [x, y, z]);
  const turn = dimensions === 2 ? degrees : [0, degrees, degrees];
  const place = (...point: Parameters<typeof at>): Point =>
    turned({ rotation: rotationBy([turn].flat()) }, at(...point));
  const end = ((context.quick ? 5 : 10) * LENGTH) / SPEED;
  const openings = [
    { face: '-x', velocity: SPEED, level: DEPTH },
    { face: '+x', level: DEPTH },
  ] as const;
  const input: CaseInput = {
    dimensions,
    spacing,
    gravity: place(0, 0, -G),
    fluids: [{ shape: { ...boxOf(at(LENGTH, WIDTH, DEPTH)), degrees: turn }, velocity: place(SPEED, 0, 0) }],
    walls: [
      {
        container: { ...boxOf(at(LENGTH, WIDTH, 1.5 * DEPTH)), degrees: turn },
        open: [dimensions === 2 ? '+y' : '+z'],
        openings,
      },
    ],
    probes: [0.2, 0.8].map((share) => ({
      flowThrough: { point: place(share * LENGTH, 0, 0), normal: place(1, 0, 0) },
    })),
    time: { end },
  };
  const [gauge, foot] = [surfaceGauge(wendlandC2), place(LENGTH / 2, WIDTH / 2, 0)];
  const { seen, lost } = await follow({ input }, timesTo(end, 0.1), context, ({ state }, flows) => {
    const found = gauge(state, foot, along(foot, place(0, 0, 2 * DEPTH), 1));
    return [
      ...flows.map((flow) => flow / (SPEED * DEPTH * (dimensions === 2 ? 1 : WIDTH))),
      isSome(found) ? 2 * found.value : NaN,
    ];
  });
  const [inflow, outflow, level] = [0, 1, 2].map((k) => mean(seen.slice(seen.length / 2).map((row) => row[k])));
  return { inflow, outflow, level, lost, stray: greatest(seen.map((row) => (Math.abs(row[2] - 1) * DEPTH) / spacing)) };
}

const figuresOf = ({ inflow, outflow, stray, lost }: Channel, how: string): Measurement[] => [
  near(`flow in over that imposed${how}`, inflow, 1, 0.01),
  near(`flow out over flow in${how}`, outflow / inflow, 1, 0.01),
  small(`greatest change of level / spacing${how}`, stray, 0.5),
  small(`particles lost${how}`, lost),
];

/** A level channel without friction, for ten times as long as the water takes to pass; and the same, turned. */
export const openChannel = (dimensions: number): ValidationCase => ({
  name: `open-channel-${dimensions}d`,
  method: METHOD,
  source: 'Uniform flow, which keeps its depth and its discharge in any frame',
  isLong: dimensions === 3,
  async measure(context) {
    const straight = await channel(dimensions, 0, context);
    if (context.quick) return figuresOf(straight, '');
    const askew = await channel(dimensions, 13, context);
    return [
      ...figuresOf(straight, ''),
      ...figuresOf(askew, ', turned by 13°'),
      near('flow out, turned over straight', askew.outflow / straight.outflow, 1, 0.01),
      near('depth, turned over straight', askew.level / straight.level, 1, 0.02),
    ];
  },
});

/** A cylinder of unit diameter in a unit stream, between free-slip sides 10 diameters apart. */
export const cylinder: ValidationCase = {
  name: 'cylinder',
  method: METHOD,
  source: 'Ricci (2023), at Re 100; others that he lists give St 0.165 to 0.177 and C_D 1.35 to 1.36',
  isLong: true,
  async measure(context) {
    const stream = boxOf([-5, -5], [11, 5]);
    const input: CaseInput = {
      dimensions: 2,
      spacing: 1 / 12,
      gravity: [0, 0],
      fluids: [{ density: 1, kinematicViscosity: 0.01, shape: stream, velocity: [1, 0] }],
      // Potential flow, so that no blow rings in the channel, and a swirl behind the body to start the shedding.
      fields: {
        velocity([x, y]) {
          const [squared, swirl] = [x * x + y * y, Math.exp(-((x - 1.5) ** 2 + y * y) * 2)];
          return [
            1 - (0.25 * (x * x - y * y)) / squared ** 2 - 2 * y * swirl,
            (-0.5 * x * y) / squared ** 2 + 2 * (x - 1.5) * swirl,
          ];
        },
      },
      walls: [
        {
          container: stream,
          condition: 'free-slip',
          openings: [
            { face: '-x', velocity: 1 },
            { face: '+x', pressure: 0 },
          ],
        },
        { name: 'body', solid: { sphere: { centre: [0, 0], radius: 0.5 } } },
      ],
      probes: [{ forceOn: 'body' }],
      time: { end: 50 },
    };
    const { columns, lost } = await record(input, 0.1, context);
    const [drag, lift] = columns.map((column) => column.map(([time, force]) => [time, 2 * force] as const));
    context.overlay?.({ name: 'drag coefficient', unit: '', computed: drag });
    context.overlay?.({ name: 'lift coefficient', unit: '', computed: lift });
    const period = periodOf(since(lift, 25));
    const start = 50 - 4 * period;
    return [
      near('Strouhal number', 1 / period, 0.175, 0.1),
      near('mean drag coefficient', meanOf(since(drag, start)), 1.375, 0.15),
      {
        metric: 'amplitude of the lift coefficient',
        value: amplitudeOf(since(lift, start), period),
        reference: 0.35,
        tolerance: 0.15,
      },
      small('particles lost', lost),
    ];
  },
};
