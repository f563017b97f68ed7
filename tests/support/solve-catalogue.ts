import { implicitWalls, keepOffWalls, wallFunction, wallViscosity } from '@spume/boundaries';
import { assign, fill, position, pressure, scalarField, sequence, timeStep, vector } from '@spume/core';
import { flowTimeStep, fractionalStep, viscousTimeStep } from '@spume/integrators';
import * as operators from '@spume/operators';
import * as solving from '@spume/pressure';
import { isph, loShaoIsph, relaxedIsph, threeStepIsph } from '@spume/schemes';
import { surfaces } from './boundary-catalogue.js';

const { biCgStab, conjugateGradients, gmres, jacobi, cellMultigrid, aggregationMultigrid, mis2Aggregates } = solving;
const unknown = scalarField('unknown');

export const SOLVERS = {
  'cg, jacobi': { method: conjugateGradients, preconditioner: jacobi },
  'cg, cells': { method: conjugateGradients, preconditioner: cellMultigrid() },
  'bicgstab, amg': { method: biCgStab, preconditioner: aggregationMultigrid() },
  'gmres, mis2': { method: gmres(), preconditioner: aggregationMultigrid({ aggregate: mis2Aggregates }) },
};

/** Back ends stop at different iterations, so the counts that a solve leaves are wiped. */
const uncounted = (operator) =>
  sequence([
    operator,
    ...operator.rules
      .filter(({ target }) => target.global && /^(iter|worst|last solve)/.test(target.name))
      .map(({ target }) => fill(target, 0)),
  ]);

/** Held at its floor, or else closed. */
export const poissonOn = (kernel, solver, isClosed = false) =>
  uncounted(
    solving
      .poisson(kernel, unknown, {
        tolerance: 1e-13,
        source: (i) => i(pressure),
        coefficient: (i) => i(position).at(0).plus(1),
        dirichlet: isClosed ? undefined : { where: (i) => i(position).at(-1).lessThan(0.1), value: () => 3 },
        ...solver,
      })
      .from('fluid'),
  );

/** The operators of incompressible flow that solve nothing, by title. */
export function projectionCatalogue(dimensions, kernel, gravity) {
  const after = (...rest) =>
    sequence([fill(timeStep, 0.01), surfaces(dimensions), operators.findSupport(kernel), ...rest]);
  const shifted = (...rest) => after(operators.findShift(kernel), ...rest);
  const onFloor = (operator) =>
    after(
      assign(position, (i) => i(position).plus(vector(gravity.map(() => 0).with(-1, 0.01)))),
      operator,
    );
  const walls = implicitWalls(kernel, { gravity, restDensity: 1000 });
  const force = solving.pressureAcceleration(kernel);
  const firstStep = ({ start, step }) => sequence([start, step]);
  return {
    findSupport: after(),
    findShift: shifted(),
    shiftVelocities: shifted(operators.shiftVelocities(kernel)),
    shiftPositions: shifted(operators.shiftPositions),
    keepOffWalls: shifted(keepOffWalls(kernel, operators.shiftDistance)),
    collisions: after(operators.collisions(kernel)),
    stressViscosity: operators.stressViscosity(kernel, { kinematicViscosity: 0.01 }).from('fluid'),
    findPacking: solving.findPacking(kernel, 1.5),
    correctedPressureAcceleration: after(solving.correctedPressureAcceleration(kernel)),
    surfaceImages: solving.surfaceImages(kernel, (i) => i(pressure).lessThan(0)),
    pressureSweep: after(solving.pressureSweep(kernel)),
    implicitWalls: after(walls.prepare, walls.reflect(0.5), walls.extrapolate),
    wallViscosity: onFloor(wallViscosity(kernel, { viscosity: 0.1 })),
    wallFunction: onFloor(wallFunction(kernel, { roughness: 0.002, kinematicViscosity: 1e-6 })),
    flowTimeStep: flowTimeStep({ least: 0.1 }),
    viscousTimeStep: viscousTimeStep(0.1),
    fractionalStep: firstStep(
      fractionalStep(
        { predict: [operators.bodyForce(gravity)], project: sequence([]), correct: force },
        { maxTimeStep: 1e-3 },
      ),
    ),
  };
}

/** These solve a system, which is too slow on a software GPU to try on each. Whole runs compare the schemes. */
export const SOLVING = [
  'poisson',
  'solveElliptic',
  'correctedProjection',
  'symmetricProjection',
  ...[isph, loShaoIsph, relaxedIsph, threeStepIsph].map(({ name }) => name),
];
