import { implicitWalls } from '@spume/boundaries';
import { particlesOf, planOf } from '@spume/cases';
import {
  createParticles,
  fill,
  lattice,
  position,
  pressure,
  scalarField,
  sequence,
  valuesOf,
  withFields,
  type Particles,
} from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
import { awaited } from '@spume/core/linear';
import { kernels } from '@spume/kernels';
import {
  cellMultigrid,
  conjugateGradients,
  packing,
  poisson,
  type Preconditioner,
  type SolverOptions,
} from '@spume/pressure/unchecked';
import { relaxedIsph } from '@spume/schemes';
import { draw } from '../plots.js';
import { boxOf, G, setupOf, snapshots, stepped, tankOf, WATER, type Model } from '../simulate.js';
import { mean } from '../statistics.js';
import { against, below, near, small, type Measurement, type ValidationCase } from '../validation-case.js';
import { iterationsIn, pressureGap } from './projection.js';

const METHOD = 'background-cell-multigrid';
const [kernel, RATIO, TOLERANCE] = [kernels.cubic, 1.2, 1e-8];
const load = scalarField('load');

/** A jittered block with p = 0 in its top layer and a random source. Each step solves for the pressure from zero. */
export function blockModel(sizes: readonly number[], solver: SolverOptions): Model {
  const random = randomNumbers(1);
  const places = lattice(sizes, 1).map((x) => x + 0.1 * random());
  const fluid = {
    position: places,
    mass: 1,
    density: 1,
    smoothingLength: RATIO,
    [load.name]: (): number => 1 + random(),
  };
  const solve = poisson(kernel, pressure, {
    ...solver,
    tolerance: TOLERANCE,
    maxIterations: 10_000,
    source: (i) => i(load).negate(),
    dirichlet: {
      where: (i) =>
        i(position)
          .at(-1)
          .greaterThan(sizes[sizes.length - 1] - 1),
    },
  });
  return { plan: { step: sequence([fill(pressure, 0), solve]) }, particles: createParticles(sizes.length, { fluid }) };
}

const none: Preconditioner = {
  name: 'none',
  symmetric: true,
  setUp: ({ algebra, matrix }) => awaited((into, r) => algebra.keep(into, matrix, r)),
};

/** The paper's MGCG(levels, 4). */
const paper = (levels: number): Preconditioner =>
  cellMultigrid({ levels, sweeps: 4, smoothing: 'additive', damping: 1, overcorrection: 1 });

export const multigridScaling: ValidationCase = {
  name: 'multigrid-scaling',
  method: METHOD,
  source: 'Osaki, Morikawa and Asai, for the ranking',
  against: 'self',
  async measure(context) {
    const count = async (sizes: readonly number[], preconditioner: Preconditioner): Promise<number> =>
      iterationsIn(await stepped(blockModel(sizes, { method: conjugateGradients, preconditioner }), 1, context));
    const figures: Measurement[] = [];
    for (const sizes of [
      [128, 128],
      [256, 256],
      [32, 32, 32],
    ]) {
      const [plain, one, two] = [await count(sizes, none), await count(sizes, paper(1)), await count(sizes, paper(2))];
      const name = sizes.join(' × ');
      draw(context, ['coarse levels', 'iterations'], {
        [name]: [plain, one, two].map((iterations, k) => [k, iterations]),
      });
      figures.push(
        below(`${name}: iterations of MGCG(1,4) over CG's`, one / plain, 1),
        below(`${name}: MGCG(2,4) over MGCG(1,4)`, two / one, 1),
      );
      if (sizes[0] < 256) continue;
      const all = await count(sizes, paper(Infinity));
      figures.push(
        small(`${name}: all levels over CG`, all / plain, 1 / 8),
        small(`${name} over 32 × 32, all levels`, all / (await count([32, 32], paper(Infinity))), 3),
      );
    }
    return figures;
  },
};

/** The mean density, over that of the lattice, of the particles that have pressure. */
function interiorPacking(state: Particles): number {
  const pressures = valuesOf(state, pressure);
  return mean([...valuesOf(state, packing)].filter((_, k) => pressures[k] !== 0));
}

export const relaxedDamBreak: ValidationCase = {
  name: 'dam-break-relaxed-3d',
  method: METHOD,
  source: 'Osaki, Morikawa and Asai, for the ranking',
  against: 'self',
  isLong: true,
  async measure(context) {
    const input = {
      dimensions: 3,
      spacing: 1,
      fluids: [{ shape: boxOf([20, 20, 30]) }],
      walls: [tankOf([80, 20, 40])],
      scheme: { name: 'isph-relaxed' },
      time: { end: 3.2 },
    } as const;
    const setup = await setupOf({ input });
    const [{ state }] = await snapshots(
      { plan: planOf(setup), particles: particlesOf(setup) },
      [input.time.end],
      context,
    );
    const gravity = [0, 0, -G];
    const solvedBy = (preconditioner: Preconditioner): Promise<Particles> => {
      const walls = implicitWalls(kernel, { restDensity: WATER, gravity, condition: 'free-slip' });
      const plan = relaxedIsph({
        kernel,
        smoothingRatio: RATIO,
        speed: 24,
        gravity,
        walls,
        solver: { preconditioner, tolerance: TOLERANCE },
      });
      return stepped({ plan, particles: withFields({ ...state, globals: {} }, { pressure: () => 0 }) }, 1, context);
    };
    const [plain, one, two] = [await solvedBy(none), await solvedBy(paper(1)), await solvedBy(paper(2))];
    draw(context, ['coarse levels', 'iterations'], {
      Spume: [plain, one, two].map((each, k) => [k, iterationsIn(each)]),
    });
    return [
      below("iterations of MGCG(1,4) over CG's", iterationsIn(one) / iterationsIn(plain), 1),
      small('MGCG(2,4) over MGCG(1,4)', iterationsIn(two) / iterationsIn(one), 1),
      small('MGCG(2,4) over CG', iterationsIn(two) / iterationsIn(plain), 0.6),
      small("gap to CG's pressure", Math.max(pressureGap(one, plain), pressureGap(two, plain)), 1e-5),
      against('invariant', near('mean density inside, over that at the start', interiorPacking(state), 1, 0.02)),
    ];
  },
};
