// Flows of one fluid, which test what keeps the particles of the multiphase projections in order.
import { particlesOf, planOf, type CaseInput } from '@spume/cases';
import { FLUID, position, rowsOf, valuesOf, WALL, withFields, type Particles } from '@spume/core';
import { wendlandC2 } from '@spume/kernels';
import { findPacking, packing } from '@spume/pressure';
import { draw, TIME } from '../plots.js';
import { boxOf, follow, setupOf, snapshots, timesTo, type Choice } from '../simulate.js';
import { mean, meanOf, periodOf, rootMeanSquare, since } from '../statistics.js';
import { against, near, small, type ValidationCase } from '../validation-case.js';
import { largestGap, rowsIn } from './common.js';

const obstacle = (name: string, across: number, choice: Choice): ValidationCase => ({
  name,
  method: 'multiphase-isph-corrective',
  source: 'Shadloo (2013), at Re 320',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const [side, speed, end] = [0.7, 0.457, 150];
    const input: CaseInput = {
      dimensions: 2,
      spacing: side / across,
      gravity: [0, 0],
      fluids: [{ shape: boxOf([15, 6]), kinematicViscosity: 1e-3 }],
      walls: [
        {
          container: boxOf([15, 6]),
          condition: 'free-slip',
          openings: [
            { face: '-x', velocity: speed },
            { face: '+x', pressure: 0 },
          ],
        },
        { name: 'square', solid: boxOf([5 - side / 2, 3 - side / 2], [5 + side / 2, 3 + side / 2]) },
      ],
      // A sideways puff in the wake starts the shedding.
      fields: { velocity: ([x, y]) => [speed, 0.3 * speed * Math.exp(-((x - 6) ** 2) - (y - 3) ** 2)] },
      scheme: { name: 'isph-corrective', wallCondition: 'no-slip', speed: 2 * speed, ...choice },
      probes: [{ velocityAt: [7, 3] }],
      time: { end },
    };
    const { seen, lost } = await follow({ input }, timesTo(end, 0.5), context, ({ time, state }, [, across]) => ({
      time,
      across,
      gap: time < end ? 0 : largestGap(rowsIn(state), [5 + side / 2, 1], [14, 5], input.spacing),
    }));
    const computed = seen.map(({ time, across }) => [time, across] as const);
    draw(context, [TIME, 'speed across the wake, m/s'], { Spume: computed });
    return [
      near('Strouhal number', side / (speed * periodOf(since(computed, end / 2))), 0.142, 0.15),
      against('invariant', small('largest gap in the wake, in spacings', seen[seen.length - 1].gap, 1.2)),
      against('invariant', small('particles lost', lost)),
    ];
  },
});

const ACROSS = 60;

function densityError(state: Particles): number {
  const packings = [...valuesOf(findPacking(wendlandC2, 2).from(FLUID, WALL)(state), packing)];
  const usual = mean(packings);
  return rootMeanSquare(packings.map((each) => each - usual));
}

const cavity: ValidationCase = {
  name: 'density-correction',
  method: 'multiphase-interfaces-convection',
  source: 'Szewc (2013) for the density; Ghia, Ghia and Shin (1982) at Re 1000',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const run = async (label: string, choice: Choice): Promise<{ error: number; speed: number }> => {
      const setup = await setupOf({
        input: {
          dimensions: 2,
          spacing: 1 / ACROSS,
          gravity: [0, 0],
          fluids: [{ density: 1, kinematicViscosity: 1e-3, fill: { level: 1 } }],
          walls: [{ container: boxOf([1, 1]) }],
          scheme: { name: 'isph-pps', speed: 5, wallCondition: 'no-slip', ...choice },
          time: { end: 60 },
        },
      });
      const still = particlesOf(setup);
      const lid = rowsOf(still, position, WALL).map(([x, y]) => [Number(y > 1 && x > 0 && x < 1), 0]);
      const model = { plan: planOf(setup), particles: withFields(still, { velocity: lid }, WALL) };
      const taken = await snapshots(model, timesTo(60, 1).slice(-10), context);
      const nearby = taken.flatMap(({ state }) =>
        rowsIn(state).filter(({ x, y }) => Math.hypot(x - 0.5, y - 0.1719) < 1 / ACROSS),
      );
      const errors = taken.map(({ time, state }) => [time, densityError(state)] as const);
      draw(context, [TIME, 'RMS error of density'], { [label]: errors }, { exact: 0 });
      return { error: meanOf(errors), speed: mean(nearby.map(({ u }) => u)) };
    };
    const corrected = await run('corrected', {});
    const [plain, grid] = [
      await run('not corrected', { densityCorrection: false, relaxation: 0 }),
      await run('on a grid', { projectOn: 'grid' }),
    ];
    return [
      small('RMS error of density', corrected.error, 0.003),
      against('self', small('that error, over the one without the correction', corrected.error / plain.error, 0.1)),
      near('u at (0.5, 0.1719) / the lid speed', corrected.speed, -0.38289, 0.15),
      near('the same, projected on a grid', grid.speed, -0.38289, 0.15),
    ];
  },
};

export const orderCases: readonly ValidationCase[] = [
  obstacle('square-obstacle', 12, { walls: 'mirror' }),
  obstacle('square-obstacle-ghosts', 8, {}),
  cavity,
];
