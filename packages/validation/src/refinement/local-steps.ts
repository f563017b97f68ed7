// The tests of Zhu, Cui, Khoo, Zheng, Yu and Gao, "A parallel multi-resolution SPH model with local time stepping".
import type { CaseInput } from '@spume/cases';
import {
  acceleration,
  accumulate,
  createParticles,
  id,
  kineticEnergy,
  lattice,
  massWeighted,
  position,
  rowsOf,
  scalarField,
  sequence,
  valuesOf,
  vectorField,
  velocity,
  type Particles,
} from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { holds } from '@spume/geometry/internal';
import { gaussian } from '@spume/kernels';
import { massOf } from '@spume/measure';
import { correctedLaplacian, gradient, laplacian } from '@spume/operators';
import { level } from '@spume/refinement';
import { semiAxesOf, semiAxis } from '../drops.js';
import { draw, scatter, TIME } from '../plots.js';
import { boxOf, follow, stepped, timesTo } from '../simulate.js';
import { greatest, rootMeanSquare, total, valueAt, type Series } from '../statistics.js';
import { pattern, pressure } from '../taylor-green.js';
import { against, below, near, small, type Context, type ValidationCase } from '../validation-case.js';
import { CARDS, driftOf, happens, ROUNDING } from './common.js';

const METHOD = CARDS['local-steps'];
const MIDDLE = boxOf([0.3, 0.3], [0.7, 0.7]);

const [f, slope, corrected, plain] = [
  scalarField('f'),
  vectorField('slope'),
  scalarField('corrected'),
  scalarField('plain'),
];

/** The unit square, with half the spacing in its middle and one smoothing length for both sizes. */
function cloud(jitter: number): Particles {
  const random = randomNumbers(7);
  const pointsOf = (count: number): Point[] =>
    rowsOf(createParticles(2, { fluid: { position: lattice([count, count], 1 / count) } }), position);
  const all = [50, 100].flatMap((count, number) =>
    pointsOf(count)
      .filter((place) => Number(holds(MIDDLE.box, place)) === number)
      .map((place) => ({ number, size: 1 / count, place })),
  );
  return createParticles(2, {
    fluid: {
      position: all.map(({ place, size }) => place.map((x) => x + jitter * size * random())),
      mass: all.map(({ size }) => size ** 2),
      level: all.map(({ number }) => number),
      density: 1,
      smoothingLength: 0.024,
      f: ([x, y]) => x * x + y * y + Math.sin(x * y),
    },
  });
}

const operators: ValidationCase = {
  name: 'mixed-operators',
  method: METHOD,
  source: "The exact derivatives, within twice the paper's errors",
  against: 'theory',
  async measure(context) {
    const step = sequence([
      gradient(gaussian, f, slope, { renormalised: true }),
      correctedLaplacian(gaussian, f, corrected),
      laplacian(gaussian, f, plain),
    ]);
    const figures = [];
    for (const [jitter, how, ofSlope, ofCurvature] of [
      [0, 'on a lattice', 0.00012, 0.00023],
      [0.2, 'jittered', 0.00052, 0.00249],
    ] as const) {
      const state = await stepped({ plan: { step }, particles: cloud(jitter) }, 1, context);
      const [places, levels] = [rowsOf(state, position), valuesOf(state, level)];
      const errorOf = (rows: number[][], exact: (place: Point) => number): number => {
        const errors = places.flatMap((place, k) => (levels[k] > 0 ? [Math.abs(rows[k][0] / exact(place) - 1)] : []));
        return total(errors) / errors.length;
      };
      const curvature = ([x, y]: Point): number => 4 - (x * x + y * y) * Math.sin(x * y);
      const error = errorOf(rowsOf(state, corrected), curvature);
      const found = valuesOf(state, corrected);
      scatter(
        context,
        ['exact Laplacian', 'corrected Laplacian'],
        { [how]: places.flatMap((place, k) => (levels[k] > 0 ? [[curvature(place), found[k]] as const] : [])) },
        { exact: (value) => value },
      );
      figures.push(
        small(
          `mean relative error of the gradient, ${how}`,
          errorOf(rowsOf(state, slope), ([x, y]) => 2 * x + y * Math.cos(x * y)),
          2 * ofSlope,
        ),
        small(`that of the Laplacian, ${how}`, error, 2 * ofCurvature),
        against(
          'self',
          below(`0.05 over that of the plain Laplacian, ${how}`, 0.05 / errorOf(rowsOf(state, plain), curvature), 1),
        ),
      );
    }
    return figures;
  },
};

const [RADIUS, SPRING, STRAIN] = [0.5, 1.2, 0.4];

async function swing(
  method: 'local-steps' | 'splitting',
  context: Context,
): Promise<{ axis: Series; masses: number[] }> {
  const input: CaseInput = {
    dimensions: 2,
    spacing: RADIUS / 25,
    gravity: [0, 0],
    fluids: [{ density: 1, kinematicViscosity: 0, shape: { sphere: { centre: [0, 0], radius: RADIUS } } }],
    fields: {
      velocity: ([x, y]) => [STRAIN * x, -STRAIN * y],
      density: ([x, y]) => 1 + ((STRAIN ** 2 + SPRING ** 2) * (RADIUS ** 2 - x * x - y * y)) / 200,
    },
    operators: [accumulate(acceleration, (i) => i(position).times(-(SPRING ** 2)))],
    refinement: { method, spacing: RADIUS / 50, regions: [{ shape: boxOf([-0.14, -0.14], [0.14, 0.14]) }] },
    scheme: { name: 'delta-corrected', soundSpeed: 10, artificialViscosity: 0.01 },
    time: { end: 3.75 },
  };
  const { seen } = await follow({ input }, timesTo(3.75, 0.05), context, ({ time, state }) => [
    time,
    semiAxesOf(state)[0],
    massOf(state),
  ]);
  return { axis: seen.map(([time, a]) => [time, a]), masses: seen.map(([, , mass]) => mass) };
}

const drop: ValidationCase = {
  name: 'local-steps-drop',
  method: METHOD,
  source: 'The exact solution, Monaghan and Rafiee (2013); and a run of our own with one step for all',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const [local, global] = [await swing('local-steps', context), await swing('splitting', context)];
    const exact: Series = local.axis.map(([time]) => [time, RADIUS * semiAxis(SPRING * time, STRAIN / SPRING)]);
    draw(context, [TIME, 'semi-axis, m'], { 'local steps': local.axis, 'one step for all': global.axis }, { exact });
    const gapTo = (other: Series): number =>
      rootMeanSquare(local.axis.slice(0, -1).map(([time, a]) => a - valueAt(other, time)));
    return [
      small('RMS error of the semi-axis, m', gapTo(exact), 0.02),
      against('self', small('RMS difference from the run with one step, m', gapTo(global.axis), 0.002)),
      against('invariant', small('greatest change of mass', driftOf(local.masses), ROUNDING)),
    ];
  },
};

/** Taylor-Green vortices at Re 1,000, in a periodic square that is finer in a box. */
export const vortexCase = (count: number, shape: ReturnType<typeof boxOf>, end: number): CaseInput => ({
  dimensions: 2,
  spacing: 1 / count,
  gravity: [0, 0],
  periodic: ['x', 'y'],
  fluids: [{ density: 1, kinematicViscosity: 0.001, shape: boxOf([1, 1]) }],
  fields: { velocity: pattern, density: (place) => 1 + pressure(place) / 100 },
  refinement: { method: 'local-steps', spacing: 0.5 / count, regions: [{ shape }] },
  scheme: { name: 'delta-corrected', soundSpeed: 10, artificialViscosity: 0 },
  time: { end },
});

const vortices: ValidationCase = {
  name: 'local-steps-vortices',
  method: METHOD,
  source: 'The exact decay, Taylor and Green (1937)',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const { seen } = await follow({ input: vortexCase(50, MIDDLE, 1) }, timesTo(1, 0.1), context, ({ time, state }) => {
      const [decay, flows, numbers, levels] = [
        Math.exp(-0.008 * Math.PI ** 2 * time),
        rowsOf(state, velocity),
        valuesOf(state, id),
        valuesOf(state, level),
      ];
      const misses = rowsOf(state, position).map((place, k) =>
        total(pattern(place).map((u, axis) => (u * decay - flows[k][axis]) ** 2)),
      );
      return {
        time,
        decay,
        energy: kineticEnergy(state),
        error: Math.sqrt(massWeighted(state, (k) => misses[k]) / 0.5) / decay,
        mass: massOf(state),
        newest: [0, 1].map((number) => greatest([...numbers].filter((_, k) => levels[k] === number))),
      };
    });
    const [first, last] = [seen[0], seen[seen.length - 1]];
    draw(
      context,
      [TIME, 'kinetic energy over the first'],
      { Spume: seen.map(({ time, energy }) => [time, energy / first.energy]) },
      { exact: seen.map(({ time, decay }) => [time, decay ** 2]) },
    );
    return [
      near('kinetic energy over that at the start', last.energy / first.energy, last.decay ** 2, 0.05),
      small('relative L2 error of velocity', last.error, 0.05),
      against('invariant', small('change of mass', driftOf(seen.map(({ mass }) => mass)), ROUNDING)),
      happens(
        'particles both split and merge',
        last.newest.every((number) => number > greatest(first.newest)),
      ),
    ];
  },
};

export const localStepCases: readonly ValidationCase[] = [operators, drop, vortices];
