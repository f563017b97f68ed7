import {
  assign,
  density,
  FLUID,
  position,
  scalarField,
  valuesOf,
  vectorField,
  volume,
  WALL,
  withFields,
  type Field,
  type KernelShape,
  type Particles,
  type Vector,
} from '@spume/core';
import { findNeighbours } from '@spume/neighbours/unchecked';
import { latticeSlope } from '@spume/operators';
import { screensIn, withinScreens } from '@spume/operators/internal';
import { mainBody } from './main-body.js';

/** The force that the weight of the fluid above puts on a wall particle. */
export const hydrostaticForce: Field<Vector> = vectorField('hydrostaticForce');
const depth = scalarField('depth');

export interface Hydrostatics {
  /** Down the last axis, in m/s². */
  readonly gravity: number;
  readonly spacing: number;
  readonly smoothingRatio: number;
}

/** In spacings: the radius of an upright line of particles. */
const LINE = 0.75;

/** How far each particle is under the top of the main body, straight above it. */
function depthsOf(state: Particles, spacing: number, radius: number): Float64Array {
  const { dimensions, periodic } = state;
  const places = valuesOf(state, position);
  const heightOf = (k: number): number => places[(k + 1) * dimensions - 1];
  const tops = mainBody(state, radius).sort((a, b) => heightOf(b) - heightOf(a));
  const level = places.filter((_, k) => (k + 1) % dimensions > 0);
  const axes = dimensions - 1;
  // Only the highest particle of each small cell can be a top, which keeps the lists short in deep water.
  const cells = new Map<string, Float64Array>();
  const heights: number[] = [];
  for (const k of tops) {
    const place = level.subarray(k * axes, (k + 1) * axes);
    const cell = place.map((x) => Math.floor((4 * x) / spacing)).join();
    if (!cells.has(cell)) heights[cells.set(cell, place).size - 1] = heightOf(k) + spacing / 2;
  }
  const { start, index } = findNeighbours({
    dimensions: axes,
    periodic: periodic?.slice(0, axes),
    positions: [...cells.values()].flatMap((place) => [...place]),
    queries: level,
    radius: LINE * spacing,
  });
  return new Float64Array(start.length - 1).map((_, k) =>
    index.subarray(start[k], start[k + 1]).reduce((most, top) => Math.max(most, heights[top] - heightOf(k)), 0),
  );
}

/**
 * Sets `hydrostaticForce`, that of p = ρg(η − z), where η is the surface straight above. What is left of a wall's load
 * is dynamic. Chow (2018), "Incompressible SPH (ISPH) on the GPU", PhD thesis, University of Manchester, for a column.
 */
export function withHydrostaticForce(
  state: Particles,
  kernel: KernelShape,
  { gravity, spacing, smoothingRatio }: Hydrostatics,
): Particles {
  const slope = latticeSlope(kernel, smoothingRatio, state.dimensions);
  const depths = depthsOf(state, spacing, kernel.support * smoothingRatio * spacing);
  const weight = assign(hydrostaticForce, (w) =>
    w
      .sum((f, pair) => {
        const halfway = f(depth).minus(pair.offset.at(-1).times(0.5)).max(0);
        return pair.gradient(kernel).times(halfway.times(f(density)).times(f(volume)));
      })
      .times(w(volume).times((-2 * gravity) / slope)),
  )
    .on(WALL)
    .from(FLUID);
  return withinScreens(screensIn(state), weight)(withFields(state, { [depth.name]: depths }));
}
