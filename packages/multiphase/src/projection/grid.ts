// Projection on a grid: Szewc, Pozorski and Minier (2012), Int. J. Numer. Meth. Eng. 92, 343.
import {
  assign,
  createParticles,
  density,
  FLUID,
  lattice,
  pressure,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  timeStep,
  valuesOf,
  vectorField,
  volume,
  within,
  type Centre,
  type Operator,
  type PairTerm,
  type Particle,
  type Particles,
  type Scalar,
  type Vector,
} from '@spume/core';
import { weightedMean } from '@spume/operators';
import { solveElliptic, type EllipticOptions } from '@spume/pressure';
import { headOf, type PhaseProjection } from './particles.js';

/** The set that holds the grid's nodes. */
export const GRID = 'grid';

const cell = vectorField('cell');
const [compression, filled] = [scalarField('squeeze'), scalarField('share of the cell')];

/** A node with less fluid than this takes no part. */
const LEAST_SHARE = 0.05;

/** In smoothing lengths. A cell is one long, so its far corner lies within this, also in 3-D. */
const REACH = { support: 2 };

interface Box {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** A state with the set "grid": nodes about h apart, on the faces of the fluid's box and on over a wider one. */
export function withGrid(state: Particles, wet: Box, extent: Box = wet): Particles {
  const [h] = valuesOf(state, smoothingLength);
  const axes = wet.min.map((_, axis) => {
    const period = state.periodic[axis];
    const [low, high] = period ?? [wet.min[axis], wet.max[axis]];
    const count = Math.max(3, Math.round((high - low) / h));
    const size = (high - low) / count;
    const [before, after] = [low - extent.min[axis], extent.max[axis] - high].map((gap) => Math.ceil(gap / size));
    return period
      ? { size, first: low + size / 2, count }
      : { size, first: low - before * size, count: count + before + after + 1 };
  });
  const position = lattice(
    axes.map(({ count }) => count),
    1,
  ).map((index, k) => axes[k % axes.length].first + (index - 0.5) * axes[k % axes.length].size);
  const { sets } = createParticles(state.dimensions, {
    [GRID]: { position, smoothingLength: h, [cell.name]: { uniform: axes.map(({ size }) => size) } },
  });
  return { ...state, sets: { ...state.sets, ...sets } };
}

/** The bilinear or trilinear weight between a node and a particle. */
const hat = (node: Particle, offset: Vector): Scalar =>
  offset.components
    .map((x, axis) =>
      scalar(1)
        .minus(x.abs().over(node(cell).at(axis)))
        .max(0),
    )
    .reduce((a, b) => a.times(b));

const cellVolume = (node: Particle): Scalar => node(cell).components.reduce((a, b) => a.times(b));

/** The weight of the link between two nodes that are next to each other along an axis, and 0 for any others. */
const link =
  (i: Particle): PairTerm<Scalar> =>
  (j, pair) => {
    const cells = pair.offset.components
      .map((x, axis) => x.over(i(cell).at(axis)).squared())
      .reduce((a, b) => a.plus(b));
    return cells
      .minus(1)
      .abs()
      .lessThan(0.5)
      .and(i(filled).min(j(filled)).greaterThan(LEAST_SHARE))
      .select(i(filled).max(j(filled)).min(1).times(cellVolume(i)).over(pair.squaredDistance), 0);
  };

/**
 * Finds the pressure of a closed flow on the nodes that `withGrid` adds. The particles' divergence and density go to the
 * nodes, and the pressure comes back, by the same linear weights. It sees nothing finer than a cell.
 */
export function gridProjection(
  { squeeze, gravity }: Pick<PhaseProjection, 'squeeze' | 'gravity'>,
  solver?: EllipticOptions,
): Operator {
  const near = (i: Centre): Centre => within(i, REACH);
  const deposit = (i: Centre, f: (j: Particle) => Scalar): Scalar =>
    near(i).sum((j, pair) => hat(i, pair.offset).times(j(volume)).times(j(f)));
  const isActive = (node: Particle): Scalar => node(filled).greaterThan(LEAST_SHARE).select(1, 0);
  return sequence([
    assign(compression, squeeze),
    sequence([
      assign(filled, (i) => deposit(i, () => scalar(1)).over(cellVolume(i))),
      assign(density, (i) =>
        i(filled)
          .greaterThan(LEAST_SHARE)
          .select(deposit(i, (j) => j(density)).over(i(filled).times(cellVolume(i))), 1),
      ),
      assign(compression, (i) => deposit(i, (j) => j(compression)).times(isActive(i))),
    ])
      .on(GRID)
      .from(FLUID),
    solveElliptic(
      pressure,
      [
        {
          coupling: (i) => near(i).sum((j, pair) => link(i)(j, pair).over(pair.mean(density))),
          source: (i) =>
            near(i)
              .sum((j, pair) => link(i)(j, pair).times(headOf(pair, gravity)))
              .plus(i(compression).over(i(timeStep))),
          on: [GRID],
          from: [GRID],
        },
      ],
      solver,
    ),
    assign(pressure, (i) =>
      weightedMean(
        near(i),
        (j, pair) => hat(j, pair.offset).times(isActive(j)),
        (j) => j(pressure),
      ),
    ).from(GRID),
  ]).named('projection on a grid');
}
