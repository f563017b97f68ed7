import { particlesOf, planOf, type CaseInput } from '@spume/cases';
import {
  fill,
  FLUID,
  position,
  pressure,
  rowsOf,
  sequence,
  valuesOf,
  velocity,
  WALL,
  type Particles,
} from '@spume/core';
import { iterationCount } from '@spume/pressure';
import { columnCase } from '../dam-break.js';
import { drawHydrostatic, pressureProfile } from '../hydrostatics.js';
import { scatter } from '../plots.js';
import { boxOf, follow, G, setupOf, stepped, tankOf, WATER, type Choice } from '../simulate.js';
import { greatest, rootMeanSquare } from '../statistics.js';
import { below, small, type Context, type ValidationCase } from '../validation-case.js';

const METHOD = 'isph-projection';
const [DEPTH, PLATE_SPEED] = [0.5, 0.2];

const plateCase = (spacing: number): CaseInput => ({
  dimensions: 2,
  spacing,
  gravity: [0, 0],
  fluids: [{ shape: boxOf([2, DEPTH]), kinematicViscosity: 0 }],
  walls: [
    tankOf([-0.2, 0], [2, 1]),
    { solid: boxOf([-4 * spacing, 0], [0, 1]), motion: { steady: { velocity: [PLATE_SPEED, 0] } } },
  ],
  scheme: { name: 'isph', speed: 5 },
  time: { end: 0.6 },
});

/** The speed at which the surface rises, at a distance from the plate. */
const risingAt = (x: number): number =>
  ((-2 * PLATE_SPEED) / Math.PI) * Math.log(Math.tanh((Math.PI * x) / (4 * DEPTH)));

/** The relative L2 errors of the top row, but for spray and the spacing next to the plate: of its speed after one step, and of its rise after a time. */
async function plateErrors(spacing: number, end: number, context: Context): Promise<number[]> {
  let top: number[] = [];
  const { seen } = await follow({ input: plateCase(spacing) }, [0, 1e-9, end], context, ({ state, time }) => {
    const [places, speeds] = [rowsOf(state, position), rowsOf(state, velocity)];
    if (time === 0) top = [...places.keys()].filter((k) => places[k][1] > DEPTH - spacing);
    const pairs = top.flatMap((k) => {
      const [x, rise] = [places[k][0] - PLATE_SPEED * time, places[k][1] - DEPTH + spacing / 2];
      const near = places.filter((other) => Math.hypot(other[0] - places[k][0], other[1] - places[k][1]) < 2 * spacing);
      return x > spacing && near.length > 1 ? [[time < end ? speeds[k][1] : rise / time, risingAt(x), x]] : [];
    });
    if (time > 0 && time < end)
      scatter(
        context,
        ['distance from the plate, m', 'rising speed after one step, m/s'],
        { [`${DEPTH / spacing} deep`]: pairs.map(([found, , x]) => [x, found]) },
        { Peregrine: risingAt },
      );
    return (
      rootMeanSquare(pairs.map(([found, wanted]) => found - wanted)) / rootMeanSquare(pairs.map(([, wanted]) => wanted))
    );
  });
  return seen.slice(1);
}

export const impulsivePlate: ValidationCase = {
  name: 'impulsive-plate',
  method: METHOD,
  source: 'Peregrine (1972), for small times, as in Chow (2018)',
  against: 'theory',
  async measure(context) {
    const [coarse, fine] = [await plateErrors(0.025, 0.6, context), await plateErrors(0.0125, 0.6, context)];
    return [
      small('first step: error of the rising speed, 20 deep', coarse[0], 0.05),
      small('first step: error of the rising speed, 40 deep', fine[0], 0.03),
      below('that error, 40 over 20 deep', fine[0] / coarse[0], 1),
      small('error of the rise at 0.6 s, 40 deep', fine[1], 0.25),
    ];
  },
};

export const stillIsph: ValidationCase = {
  name: 'still-water-isph',
  method: 'wave-basin',
  source: 'Hydrostatics, from the centres of the top row',
  against: 'theory',
  async measure(context) {
    const spacing = 0.005;
    const input: CaseInput = {
      dimensions: 2,
      spacing,
      fluids: [{ fill: { level: DEPTH } }],
      walls: [tankOf([1, 0.6])],
      fields: { pressure: () => 0 },
      scheme: { name: 'isph', tolerance: 1e-10 },
      time: { steps: 1 },
    };
    const { seen } = await follow({ input }, [1e-9], context, ({ state }) => {
      const places = rowsOf(state, position);
      drawHydrostatic(context, 'Spume', pressureProfile(state, DEPTH - spacing / 2));
      return greatest(
        rowsOf(state, pressure).map(
          ([p], k) => Math.abs(p / (WATER * G) - (DEPTH - spacing / 2 - places[k][1])) / DEPTH,
        ),
      );
    });
    return [small('one step from zero: greatest error of pressure / ρgd', seen[0], 1e-4)];
  },
};

export const iterationsIn = ({ globals }: Particles): number => globals[iterationCount.name][0];

/** The greatest gap between two states' pressures, over the greatest pressure. */
export function pressureGap(a: Particles, b: Particles): number {
  const [found, wanted] = [a, b].map((state) => [...valuesOf(state, pressure)]);
  return greatest(found.map((p, k) => Math.abs(p - wanted[k]))) / greatest(wanted);
}

export const pressureSolvers: ValidationCase = {
  name: 'pressure-solvers',
  method: METHOD,
  source: 'Chow (2018), for the rankings. The solvers are compared with each other',
  against: 'self',
  async measure(context) {
    const tenSteps = async (preconditioner: Choice['preconditioner'], isCold: boolean = false): Promise<Particles> => {
      const setup = await setupOf({
        input: columnCase(40, { name: 'isph', preconditioner, tolerance: 1e-8, speed: 19 }),
      });
      const plan = planOf(setup);
      const step = isCold ? sequence([fill(pressure, 0).on(FLUID, WALL), plan.step]) : plan.step;
      return stepped({ plan: { ...plan, step }, particles: particlesOf(setup) }, 10, context);
    };
    const jacobi = await tenSteps('jacobi');
    const figures = [
      below(
        'iterations from a warm start, over a cold one',
        iterationsIn(jacobi) / iterationsIn(await tenSteps('jacobi', true)),
        1,
      ),
    ];
    for (const name of ['amg', 'amg-mis2', 'multigrid'] as const) {
      const state = await tenSteps(name);
      const [own, other] = [state, jacobi].map((each) => valuesOf(each, pressure));
      scatter(
        context,
        ["Jacobi's pressure, Pa", 'difference from it, Pa'],
        { [name]: Array.from(other, (p, k) => [p, own[k] - p]) },
        { exact: 0 },
      );
      figures.push(
        small(`${name}: gap to Jacobi's pressure`, pressureGap(state, jacobi), 1e-5),
        below(`${name}: iterations over Jacobi's`, iterationsIn(state) / iterationsIn(jacobi), 1),
      );
    }
    return figures;
  },
};
