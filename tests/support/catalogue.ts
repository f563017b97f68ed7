import {
  adamiWalls,
  arm,
  dynamicWalls,
  motionNumber,
  movingWalls,
  restToSurface,
  toSurface,
  wallReaction,
} from '@spume/boundaries';
import {
  acceleration,
  assign,
  matrixField,
  position,
  pressure,
  scalarField,
  sequence,
  vectorField,
  velocity,
} from '@spume/core';
import { rotationBy } from '@spume/geometry';
import { adaptiveTimeStep, kickDriftKick, rungeKutta4, symplectic, timeStepLimit, verlet } from '@spume/integrators';
import { kernels, wendlandC2 as kernel } from '@spume/kernels';
import * as operators from '@spume/operators';
import { linearEquationOfState, pressureAcceleration, tait } from '@spume/pressure';
import { wcsph } from '@spume/schemes';

const [number, other] = ['number', 'other'].map((name) => scalarField(name));
const arrow = vectorField('arrow');
const water = { restDensity: 1000, soundSpeed: 10 };
const whole = ({ state, rates }) => sequence([state, rates]);

const firstStep = ({ start, step }) => sequence(start ? [start, step] : [step]);
const terms = [operators.continuity(kernel), pressureAcceleration(kernel).from('fluid')];

/** Turns and moves the wall particles of positive pressure. */
function swing(dimensions) {
  const along = (...values) => values.slice(0, dimensions);
  const motion = (t) => ({
    pivot: along(0.1, 0.2, 0.3),
    translation: along(t, t * t, 0.1),
    rotation: rotationBy(dimensions === 2 ? [20 + 90 * t] : [20, 90 * t, 40]),
  });
  const fields = sequence([
    assign(motionNumber, (i) => i(pressure).greaterThan(0).select(0, -1)),
    ...[arm, restToSurface, toSurface].map((field) => assign(field, (i) => i(position))),
  ]);
  return sequence([fields.on('wall'), movingWalls([motion], { interval: 0.01 })]);
}

/** Every operator. A title starts with the name that it is exported under. */
export function catalogue(dimensions) {
  const gravity = [1, 2, -9.81].slice(-dimensions);
  return Object.entries({
    ...Object.fromEntries(
      Object.entries(kernels).map(([name, each]) => [
        `summationDensity, with gradient, on ${name}`,
        sequence([operators.gradient(each, pressure, arrow), operators.summationDensity(each)]),
      ]),
    ),
    continuity: operators.continuity(kernel),
    'gradient, of a vector': operators.gradient(kernel, velocity, matrixField('jacobian'), { renormalised: true }),
    divergence: operators.divergence(kernel, velocity, number),
    curl: operators.curl(kernel, velocity, dimensions === 2 ? number : arrow),
    laplacian: operators.laplacian(kernel, velocity, arrow),
    correctedLaplacian: operators.correctedLaplacian(kernel, pressure, number),
    shepardSum: operators.shepardSum(kernel, number),
    shepard: operators.shepard(kernel, velocity, velocity),
    renormalisation: operators.renormalisation(kernel),
    'movingLeastSquares, linear': operators.movingLeastSquares(kernel, pressure, { value: pressure, gradient: arrow }),
    'movingLeastSquares, quadratic': operators.movingLeastSquares(kernel, pressure, {
      value: number,
      gradient: arrow,
      laplacian: other,
    }),
    artificialViscosity: operators.artificialViscosity(kernel, { ...water, alpha: 0.1 }),
    laminarViscosity: operators.laminarViscosity(kernel, { kinematicViscosity: 0.01 }),
    molteniDiffusion: operators.molteniDiffusion(kernel, water),
    fourtakasDiffusion: operators.fourtakasDiffusion(kernel, { ...water, gravity }),
    antuonoDiffusion: operators.antuonoDiffusion(kernel, water).from('fluid'),
    bodyForce: operators.bodyForce(gravity),
    tait: tait(water),
    'tait, γ = 1.4': tait({ ...water, exponent: 1.4, backgroundPressure: 100 }),
    linearEquationOfState: linearEquationOfState(water),
    pressureAcceleration: pressureAcceleration(kernel),
    dynamicWalls: whole(dynamicWalls(kernel, tait(water))),
    adamiWalls: whole(adamiWalls(kernel, tait(water), { gravity })),
    movingWalls: swing(dimensions),
    wallReaction: wallReaction(pressureAcceleration(kernel)),
    adaptiveTimeStep: sequence([operators.laplacian(kernel, velocity, acceleration), adaptiveTimeStep(kernel, water)]),
    timeStepLimit: timeStepLimit((i) => i(pressure).abs().plus(1)),
    ...Object.fromEntries(
      Object.entries({ symplectic, verlet, kickDriftKick, rungeKutta4 }).map(([name, integrator]) => [
        name,
        firstStep(integrator(terms, { maxTimeStep: 1e-3 })),
      ]),
    ),
    wcsph: firstStep(
      wcsph({
        kernel,
        equationOfState: tait(water),
        gravity,
        artificialViscosity: 0.1,
        walls: dynamicWalls(kernel, tait(water)),
      }),
    ),
  });
}
