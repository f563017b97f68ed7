// Inlets and outlets as a hydraulic engineer uses them.
import type { CaseInput } from '@spume/cases';
import { draw, scatter } from '../plots.js';
import { boxOf, G, record, tankOf, WATER } from '../simulate.js';
import { greatest, since, type Series } from '../statistics.js';
import { near, small, type Context, type ValidationCase } from '../validation-case.js';
import { meanSince, ofDefault } from './common.js';

type Opening = NonNullable<NonNullable<CaseInput['walls']>[number]['openings']>[number];

/** Of a weir with a square edge, where the head is 0.08 to 0.33 of its length and under 0.35 of the depth. */
const WEIR_COEFFICIENT = 0.848;

const weir = ofDefault({
  name: 'broad-crested-weir',
  source: 'q = 0.848 √g (2H/3)^1.5, Bos (1989), "Discharge measurement structures", ILRI 20',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const [pool, height, length, end] = [0.8, 0.4, 0.65, 6];
    const rating = (head: number): number => WEIR_COEFFICIENT * Math.sqrt(G) * ((2 * head) / 3) ** 1.5;
    const points: (readonly [number, number])[] = [];
    for (const discharge of [0.06, 0.09, 0.12]) {
      const { columns } = await record(
        {
          dimensions: 2,
          spacing: 0.00625,
          fluids: [{ shape: boxOf([pool, height + 0.1]) }],
          walls: [
            { ...tankOf([pool + length + 0.1, 0.7]), openings: [{ face: '-x', discharge }, { face: '+x' }] },
            { solid: boxOf([pool, 0], [pool + length, height]) },
          ],
          probes: [{ surfaceAt: [0.2] }],
          time: { end },
        },
        0.05,
        context,
      );
      const depth = meanSince(columns[0], end - 1.5);
      points.push([depth - height + (discharge / depth) ** 2 / (2 * G), discharge]);
    }
    scatter(context, ['head H, m', 'discharge, m²/s'], { Spume: points }, { Bos: rating });
    return points.map(([head, discharge]) =>
      near(`${discharge} m²/s over the rating at its head`, discharge / rating(head), 1, 0.08),
    );
  },
});

/** Each sends a wave from the middle of a case towards one end, and gives what is seen there over its height. */
type Sender = (ends: readonly Opening[], towards: number, context: Context) => Promise<Series>;

const SOUND = { speed: 20, length: 2, width: 0.1, flow: 0.1 };

const pulse: Sender = async (ends, towards, context) => {
  const [{ speed, length, width, flow }, shape] = [SOUND, boxOf([SOUND.length, 0.2])];
  const flowAt = (x: number): number => flow * Math.exp(-(((x - length / 2) / width) ** 2) / 2);
  const input: CaseInput = {
    dimensions: 2,
    spacing: 0.02,
    gravity: [0, 0],
    fluids: [{ shape, soundSpeed: speed }],
    walls: [{ container: shape, condition: 'free-slip', openings: ends }],
    fields: { velocity: ([x]) => [towards * flowAt(x), 0], density: ([x]) => WATER * (1 + flowAt(x) / speed) },
    probes: [{ pressureAt: [length / 2, 0.1] }],
    time: { end: (3 * length) / speed },
  };
  const [seen] = (await record(input, 0.002, context)).columns;
  return seen.map(([time, pressure]) => [(time * speed) / length, pressure / (WATER * speed * flow)]);
};

const FLUME = { depth: 0.2, length: 5, height: 0.04 };

/** Boussinesq's solitary wave. */
const longWave: Sender = async (ends, towards, context) => {
  const { depth, length, height } = FLUME;
  const [k, speed] = [Math.sqrt((3 * height) / (4 * depth ** 3)), Math.sqrt(G * (depth + height))];
  const riseAt = (x: number): number => height / Math.cosh(k * (x - length / 2)) ** 2;
  const top = Array.from({ length: 201 }, (_, n) => length * (1 - n / 200)).map((x) => [x, depth + riseAt(x)]);
  const input: CaseInput = {
    dimensions: 2,
    spacing: context.quick ? 0.02 : 0.01,
    fluids: [{ shape: { polygon: { points: [[0, 0], [length, 0], ...top] } } }],
    walls: [{ ...tankOf([length, 2 * depth]), condition: 'free-slip', openings: ends }],
    fields: {
      velocity([x, y]) {
        const share = (towards * speed * riseAt(x)) / (depth + riseAt(x));
        return [share, (2 * k * y * share * depth * Math.tanh(k * (x - length / 2))) / (depth + riseAt(x))];
      },
    },
    probes: [{ surfaceAt: [length / 2] }],
    time: { end: (1.6 * length) / speed },
  };
  const [seen] = (await record(input, 0.04, context)).columns;
  return seen.map(([time, level]) => [(time * speed) / length, (level - depth) / height]);
};

const reflection = (name: string, send: Sender, outlet: Opening): ValidationCase =>
  ofDefault({
    name,
    source: 'A wave runs on down an endless channel, and none of it comes back',
    against: 'theory',
    async measure(context) {
      const figures = [];
      for (const [end, towards] of [
        ['outlet', 1],
        ['inlet', -1],
      ] as const) {
        const seen = await send([{ face: '-x', velocity: 0 }, outlet], towards, context);
        draw(context, ['time, in crossings', 'the middle, over the first height'], { [`to the ${end}`]: seen });
        figures.push(
          small(
            `share that comes back from the ${end}`,
            greatest(since(seen, 0.6).map(([, value]) => Math.abs(value))),
            0.1,
          ),
        );
      }
      return figures;
    },
  });

export const openingDefaults: readonly ValidationCase[] = [
  weir,
  reflection('sound-let-out', pulse, { face: '+x', pressure: 0 }),
  reflection('wave-let-out', longWave, { face: '+x', level: FLUME.depth }),
];
