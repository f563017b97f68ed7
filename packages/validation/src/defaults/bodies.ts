// Bodies from a hundredth of the density of water to twenty times it, and walls that nothing passes.
import type { CaseInput } from '@spume/cases';
import { draw, TIME } from '../plots.js';
import { boxOf, follow, G, record, tankOf, timesTo, WATER } from '../simulate.js';
import { amplitudeOf, scaled, since } from '../statistics.js';
import { against, near, small, type ValidationCase } from '../validation-case.js';
import { discOf, lastOf, meanSince, ofDefault } from './common.js';

const sinkingDisc = ofDefault({
  name: 'sinking-disc',
  source: "Newton's law, with an added mass of 1.2 in this tank and no drag",
  against: 'theory',
  async measure(context) {
    const exact = (time: number): number => (0.5 * 0.02 * G * time ** 2) / (1.02 + 1.2);
    const figures = [];
    for (const spacing of context.quick ? [0.04] : [0.04, 0.02]) {
      const input: CaseInput = {
        dimensions: 2,
        spacing,
        fluids: [{ fill: { level: 1.2 } }],
        walls: [tankOf([0.8, 1.4]), { name: 'disc', solid: discOf(0.125, [0.4, 0.7]), structure: { density: 1020 } }],
        probes: [{ displacementAt: [0.4, 0.7], on: 'disc' }],
        time: { end: 2 },
      };
      const fall = scaled((await record(input, 0.05, context)).columns[1], -1);
      draw(context, [TIME, 'fall, m'], { [`spacing ${spacing} m`]: fall }, { exact });
      figures.push(near(`fall in 2 s at a spacing of ${spacing} m, m`, lastOf(fall), exact(2), 0.25));
    }
    return figures;
  },
});

const [SPACING, DEPTH, SIZE] = [0.02, 0.3, [0.2, 0.1]];
const BUOYANCY = WATER * G * SIZE[0] * SIZE[1];

/** A box of some density, with its bottom at some height. The probes are its displacement and the force on it. */
const boxIn = (density: number, bottom: number, end: number): CaseInput => ({
  dimensions: 2,
  spacing: SPACING,
  fluids: [{ fill: { level: DEPTH } }],
  walls: [
    tankOf([0.6, 0.5]),
    { name: 'box', solid: boxOf([0.2, bottom], [0.2 + SIZE[0], bottom + SIZE[1]]), structure: { density } },
  ],
  probes: [{ displacementAt: [0.3, bottom + SIZE[1] / 2], on: 'box' }, { forceOn: 'box' }],
  time: { end },
});

const lightBox = ofDefault({
  name: 'foam-box',
  source: 'Archimedes: a draught of 1 mm',
  against: 'theory',
  async measure(context) {
    const end = context.quick ? 0.5 : 1.5;
    const draught = scaled((await record(boxIn(10, DEPTH, end), 0.02, context)).columns[1], -1);
    draw(context, [TIME, 'draught, m'], { Spume: draught }, { Archimedes: 0.001 });
    return [small('error of the draught, in spacings', (meanSince(draught, end / 2) - 0.001) / SPACING, 0.25)];
  },
});

const heavyBox = ofDefault({
  name: 'gold-box',
  source: 'Mass is conserved, and a box twenty times as dense as water ends on the bed',
  against: 'invariant',
  async measure(context) {
    const { columns, lost } = await record(boxIn(20 * WATER, DEPTH, 1.5), 0.02, context);
    draw(context, [TIME, 'displacement, m'], { Spume: columns[1] }, { 'on the bed': -DEPTH });
    return [
      small('height over the bed, in spacings', (lastOf(columns[1]) + DEPTH) / SPACING, 0.25),
      against('invariant', small('particles lost', lost)),
    ];
  },
});

const onTheBed = ofDefault({
  name: 'box-on-the-bed',
  source: 'Archimedes: F = ρgV',
  against: 'theory',
  async measure(context) {
    const [heavy, light] = [
      await record(boxIn(2 * WATER, 0, 1), 0.02, context),
      await record(boxIn(0.6 * WATER, 0, 2), 0.02, context),
    ];
    draw(context, [TIME, 'lift on the heavy box, N/m'], { Spume: heavy.columns[3] }, { Archimedes: BUOYANCY });
    draw(context, [TIME, 'rise of the light box, m'], { Spume: light.columns[1] });
    return [
      near('lift on a box of twice the density, N/m', meanSince(heavy.columns[3], 0.5), BUOYANCY, 0.05),
      near(
        'rise of one of 0.6 times it, m',
        meanSince(light.columns[1], 1.5),
        DEPTH - 0.6 * SIZE[1] - (0.4 * SIZE[0] * SIZE[1]) / 0.6,
        0.15,
      ),
    ];
  },
});

const shakenTank = ofDefault({
  name: 'shaken-tank',
  source: "Newton's law for a full tank: F = mAω²",
  against: 'theory',
  async measure(context) {
    const [period, amplitude, shape] = [1 / 3, 0.02, boxOf([2, 0.2])];
    const input: CaseInput = {
      dimensions: 2,
      spacing: 0.04,
      fluids: [{ shape }],
      walls: [{ name: 'tank', container: shape, motion: { sinusoid: { period, amplitude: [amplitude, 0], ramp: 1 } } }],
      probes: [{ forceOn: 'tank' }],
      time: { end: 2 },
    };
    const [force] = (await record(input, period / 24, context)).columns;
    const exact = WATER * 0.4 * amplitude * ((2 * Math.PI) / period) ** 2;
    draw(context, [TIME, 'force, N/m'], { Spume: force }, { 'mAω²': exact });
    return [near('amplitude of the force, N/m', amplitudeOf(since(force, 1).slice(-48), period), exact, 0.05)];
  },
});

const fallingWater = ofDefault({
  name: 'falling-water',
  source: 'A wall lets nothing through, and takes all the momentum',
  against: 'invariant',
  async measure(context) {
    const [end, every] = [0.8, 0.0005];
    const figures = [];
    for (const degrees of context.quick ? [0] : [0, 23]) {
      const input: CaseInput = {
        dimensions: 2,
        spacing: 0.01,
        fluids: [{ shape: boxOf([0.2, 2], [0.4, 2.2]) }],
        walls: [
          {
            name: 'tank',
            container: { ...boxOf([0, 0], [0.6, 2.4]), ...(degrees && { ...boxOf([-0.6, 0], [1.8, 2.4]), degrees }) },
          },
        ],
        probes: [{ forceOn: 'tank' }, { total: 'momentum' }],
        time: { end: 1.5 },
      };
      const { seen, lost } = await follow({ input }, [...timesTo(end, every), 1.5], context, ({ time }, values) => ({
        time,
        force: values[1],
        momentum: values[3],
      }));
      const early = seen.slice(0, -1);
      const impulse = early.slice(1).reduce((sum, { time, force }, k) => sum - force * (time - early[k].time), 0);
      const { time, momentum } = early[early.length - 1];
      draw(context, [TIME, 'upward momentum, kg m/s per m'], {
        [`${degrees}°`]: early.map((each) => [each.time, each.momentum]),
      });
      figures.push(
        against('invariant', small(`particles lost, with the floor at ${degrees}°`, lost)),
        near(
          `impulse over the change of momentum, at ${degrees}°`,
          impulse / (momentum + 0.04 * WATER * G * time),
          1,
          0.1,
        ),
      );
    }
    return figures;
  },
});

export const bodyDefaults: readonly ValidationCase[] = [
  sinkingDisc,
  lightBox,
  heavyBox,
  onTheBed,
  shakenTank,
  fallingWater,
];
