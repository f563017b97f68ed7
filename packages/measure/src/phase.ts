import {
  assign,
  density,
  eigenvalues,
  FLUID,
  mass,
  matrix,
  phase,
  position,
  scalarField,
  sequence,
  subsetOf,
  valuesOf,
  vector,
  velocity,
  withFields,
  type KernelShape,
  type Particles,
  type Scalar,
} from '@spume/core';
import { tracedOnce, valueOfConstant } from '@spume/core/internal';
import { cbrt } from '@spume/elementary';
import { wrapPositions } from '@spume/neighbours';
import { gradientAt, shepard } from '@spume/operators';
import type { Point } from './sample.js';

const phasesIn = (state: Particles): Float64Array =>
  phase.name in state.sets[FLUID].fields ? valuesOf(state, phase) : new Float64Array(state.sets[FLUID].count);

/** A state with only the fluid of some phases. */
export function onlyPhases(state: Particles, wanted: readonly number[]): Particles {
  const phases = phasesIn(state);
  return subsetOf(
    state,
    FLUID,
    Uint32Array.from(phases.keys()).filter((k) => wanted.includes(phases[k])),
  );
}

function volumesIn(state: Particles): Float64Array {
  const densities = valuesOf(state, density);
  return valuesOf(state, mass).map((own, k) => own / densities[k]);
}

/** The size, place, motion and shape of a body of fluid. With no particles, all but the volume are NaN. */
export interface Body {
  readonly volume: number;
  readonly centroid: Point;
  readonly velocity: Point;
  /** The mean of (r − centroid) ⊗ (r − centroid). */
  readonly moments: readonly Point[];
}

/** Means by volume over a state's fluid. Along a periodic axis, the body must be under half a period long. */
export function bodyOf(state: Particles): Body {
  const { dimensions, periodic } = state;
  const [volumes, speeds] = [volumesIn(state), valuesOf(state, velocity)];
  const places = valuesOf(state, position).map((x, k, all) => {
    const [low, high] = periodic[k % dimensions] ?? [];
    return low === undefined || high === undefined
      ? x
      : x - (high - low) * Math.round((x - all[k % dimensions]) / (high - low));
  });
  const volume = volumes.reduce((a, b) => a + b, 0);
  const mean = (value: (first: number) => number): number =>
    volumes.reduce((sum, own, k) => sum + own * value(k * dimensions), 0) / volume;
  const axes = [...periodic.keys()];
  const middle = axes.map((axis) => mean((k) => places[k + axis]));
  return {
    volume,
    centroid: [...wrapPositions(middle, periodic)],
    velocity: axes.map((axis) => mean((k) => speeds[k + axis])),
    moments: axes.map((a) => axes.map((b) => mean((k) => (places[k + a] - middle[a]) * (places[k + b] - middle[b])))),
  };
}

/**
 * D = (a − b)/(a + b), from the body's second moments. With a direction, a is its size along that and b across it, so D is
 * negative for a flattened body. Without one, they are its longest and shortest axes.
 */
export function deformationOf({ moments }: Body, along?: Point): number {
  const tensor = matrix(moments);
  const ratio = (a: Scalar, b: Scalar): number =>
    valueOfConstant(a.sqrt().minus(b.sqrt()).over(a.sqrt().plus(b.sqrt())));
  if (!along) return ratio(eigenvalues(tensor).at(-1), eigenvalues(tensor).at(0));
  const unit = vector(along).unit();
  const lengthwise = unit.dot(tensor.times(unit));
  return ratio(
    lengthwise,
    tensor
      .trace()
      .minus(lengthwise)
      .over(along.length - 1),
  );
}

/** The surface of the ball of a volume, over an area: 1 for a circle or a sphere, and less for any other shape. */
export const circularityOf = (volume: number, area: number, dimensions: number): number =>
  (dimensions === 2 ? 2 * Math.sqrt(Math.PI * volume) : cbrt(36 * Math.PI * volume ** 2)) / area;

const [colour, steepness] = ['probed colour', 'probed steepness'].map((name) => scalarField(name));

/**
 * The area where a phase meets others, Σ V|∇C|, with C the smoothed share of that phase. Szewc (2013), PhD thesis,
 * Université de Lorraine.
 */
export function interfaceArea(kernel: KernelShape): (state: Particles, number: number) => number {
  const measure = tracedOnce(
    sequence([
      shepard(kernel, colour, colour),
      assign(steepness, (i) => gradientAt(i, kernel, colour, { renormalised: true }).norm()),
    ]).from(FLUID),
  );
  return (state, number) => {
    const fluid = { ...state, sets: { [FLUID]: state.sets[FLUID] } };
    const found = measure(withFields(fluid, { [colour.name]: phasesIn(state).map((own) => Number(own === number)) }));
    const volumes = volumesIn(state);
    return valuesOf(found, steepness).reduce((sum, own, k) => sum + own * volumes[k], 0);
  };
}
