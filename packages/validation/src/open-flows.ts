import type { CaseInput } from '@spume/cases';
import { rotationBy, type Point } from '@spume/geometry';
import { along, turned } from '@spume/geometry/internal';
import { wendlandC2 } from '@spume/kernels';
import { surfaceGauge } from '@spume/measure';
import { isSome } from 'fp-ts/lib/Option.js';
import { draw, TIME } from './plots.js';
import { boxOf, follow, G, timesTo } from './simulate.js';
import { greatest, mean, type Series } from './statistics.js';
import { against, near, small, type Context, type Measurement, type ValidationCase } from './validation-case.js';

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
  const historyOf = (column: number): Series => seen.map((row, k) => [0.1 * k, row[column]]);
  draw(
    context,
    [TIME, 'flow over that imposed'],
    { [`in, at ${degrees}°`]: historyOf(0), [`out, at ${degrees}°`]: historyOf(1) },
    { exact: 1 },
  );
  const [inflow, outflow, level] = [0, 1, 2].map((k) => mean(seen.slice(seen.length / 2).map((row) => row[k])));
  return { inflow, outflow, level, lost, stray: greatest(seen.map((row) => (Math.abs(row[2] - 1) * DEPTH) / spacing)) };
}

const figuresOf = ({ inflow, outflow, stray, lost }: Channel, how: string): Measurement[] => [
  near(`flow in over that imposed${how}`, inflow, 1, 0.01),
  against('invariant', near(`flow out over flow in${how}`, outflow / inflow, 1, 0.01)),
  small(`greatest change of level / spacing${how}`, stray, 0.5),
  against('invariant', small(`particles lost${how}`, lost)),
];

/** A level channel without friction, for ten times as long as the water takes to pass; and the same, turned. */
export const openChannel = (dimensions: number): ValidationCase => ({
  name: `open-channel-${dimensions}d`,
  method: METHOD,
  source: 'Uniform flow, which keeps its depth and its discharge in any frame',
  against: 'theory',
  isLong: dimensions === 3,
  async measure(context) {
    const straight = await channel(dimensions, 0, context);
    if (context.quick) return figuresOf(straight, '');
    const askew = await channel(dimensions, 13, context);
    return [
      ...figuresOf(straight, ''),
      ...figuresOf(askew, ', turned by 13°'),
      against('self', near('flow out, turned over straight', askew.outflow / straight.outflow, 1, 0.01)),
      against('self', near('depth, turned over straight', askew.level / straight.level, 1, 0.02)),
    ];
  },
});
