import { dynamicWalls } from '@spume/boundaries';
import { acceleration, matrixField, pressure, scalarField, sequence, vectorField, velocity } from '@spume/core';
import { adaptiveTimeStep, kickDriftKick, rungeKutta4, symplectic, timeStepLimit, verlet } from '@spume/integrators';
import { kernels, wendlandC2 as kernel } from '@spume/kernels';
import * as operators from '@spume/operators';
import {
  acousticDamper,
  linearEquationOfState,
  pressureAcceleration,
  reinitialiseDensity,
  riemannAcceleration,
  riemannContinuity,
  riemannDissipation,
  tait,
  tensileControl,
} from '@spume/pressure';
import { deltaPlusSph, deltaSph, riemannSph, wcsph } from '@spume/schemes';
import { boundaryCatalogue } from './boundary-catalogue.js';
import { gasCatalogue } from './gas-catalogue.js';
import { heatCatalogue } from './heat-catalogue.js';
import { refinementCatalogue } from './refinement-catalogue.js';
import { solidCatalogue } from './solid-catalogue.js';
import { phaseCatalogue } from './phase-catalogue.js';
import { projectionCatalogue } from './solve-catalogue.js';
import { twoClockCatalogue } from './two-clock-catalogue.js';

const [number, other] = ['number', 'other'].map((name) => scalarField(name));
const arrow = vectorField('arrow');
const water = { restDensity: 1000, soundSpeed: 10 };

const firstStep = ({ start, step }) => sequence(start ? [start, step] : [step]);
const terms = [operators.continuity(kernel), pressureAcceleration(kernel).from('fluid')];

const afterSurvey = (...rest) => sequence([operators.findFreeSurface(kernel), ...rest]);
const shifted = (term) => afterSurvey(operators.deltaPlusShifting({ speed: 1 }), term);
const plateaus = { restViscosity: 2, limitViscosity: 0.1, timeConstant: 0.3, index: 0.4 };
const LAWS = {
  powerLaw: operators.powerLaw({ consistency: 2, index: 0.6, leastShearRate: 0.1 }),
  carreau: operators.carreau(plateaus),
  cross: operators.cross(plateaus),
  herschelBulkley: operators.herschelBulkley({ yieldStress: 3, consistency: 2, index: 0.8, regularisation: 5 }),
};

/** Every operator. A title starts with the name that it is exported under, or several joined by " + ". */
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
    kernelFilter: operators.kernelFilter(kernel, pressure),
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
    hybridDiffusion: operators.hybridDiffusion(kernel, { ...water, restDensity: 20_000, gravity }).from('fluid'),
    godunovDiffusion: operators.godunovDiffusion(kernel, water).from('fluid'),
    centralViscosity: operators.centralViscosity(kernel, { kinematicViscosity: 0.01 }),
    subParticleStress: operators.subParticleStress(kernel).from('fluid'),
    linearForcing: operators.linearForcing({ rate: 0.3 }),
    ...Object.fromEntries(
      Object.entries(LAWS).map(([name, law]) => [`findViscosity, ${name}`, operators.findViscosity(kernel, law)]),
    ),
    findCrowding: operators.findCrowding(kernel),
    findFreeSurface: afterSurvey(),
    deltaPlusShifting: afterSurvey(operators.deltaPlusShifting({ speed: 1 })),
    fickianShifting: afterSurvey(operators.fickianShifting()),
    advection: shifted(operators.advection()),
    aleTerms: shifted(operators.aleTerms(kernel)),
    xsph: operators.xsph(kernel),
    fixedVolumes: operators.fixedVolumes(water),
    eulerianTerms: operators.eulerianTerms(kernel),
    tensileControl: tensileControl(kernel),
    acousticDamper: acousticDamper(kernel, water).from('fluid'),
    riemannContinuity: riemannContinuity(kernel, water),
    riemannAcceleration: riemannAcceleration(kernel),
    riemannDissipation: riemannDissipation(kernel, water),
    reinitialiseDensity: reinitialiseDensity(kernel, { ...water, smoothingRatio: 1.5 }),
    ...boundaryCatalogue(dimensions, kernel, tait(water), gravity),
    ...twoClockCatalogue(dimensions, kernel, gravity),
    ...phaseCatalogue(dimensions, kernel, gravity),
    ...heatCatalogue(dimensions, kernel, gravity),
    ...solidCatalogue(kernel),
    ...refinementCatalogue(dimensions, kernel),
    ...projectionCatalogue(dimensions, kernel, gravity),
    adaptiveTimeStep: sequence([operators.laplacian(kernel, velocity, acceleration), adaptiveTimeStep(kernel, water)]),
    timeStepLimit: timeStepLimit((i) => i(pressure).abs().plus(1)),
    ...Object.fromEntries(
      Object.entries({ symplectic, verlet, kickDriftKick, rungeKutta4 }).map(([name, integrator]) => [
        name,
        firstStep(integrator(terms, { maxTimeStep: 1e-3 })),
      ]),
    ),
    ...Object.fromEntries(
      Object.entries({ wcsph, deltaSph, deltaPlusSph, riemannSph }).map(([name, scheme]) => [
        name,
        firstStep(
          scheme({
            kernel,
            equationOfState: tait(water),
            gravity,
            ...(scheme !== riemannSph && { artificialViscosity: 0.1 }),
            walls: dynamicWalls(kernel, tait(water)),
          }),
        ),
      ]),
    ),
    ...gasCatalogue(kernel),
  });
}
