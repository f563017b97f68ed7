// Columns of water that are part of a plan, so that they see every step. Each is one particle of a set of observers, which rides on the surface.
import {
  accumulate,
  assign,
  FLUID,
  position,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  spacing,
  time,
  timeStep,
  valuesOf,
  vector,
  vectorField,
  velocity,
  volume,
  type Centre,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Pair,
  type Particle,
  type Particles,
  type Scalar,
  type SetInput,
  type Vector,
  type ScalarLike,
} from '@spume/core';
import type { Point } from './sample.js';

/** What the columns of one set share. The last axis is up. */
export interface WaterColumns {
  /** The least depth at which a column is wet, in m. */
  readonly wetDepth: ScalarLike;
  /** The fastest that a surface rises or falls, in m/s. */
  readonly fastest: ScalarLike;
  /** The sets that they read. The fluid by default. */
  readonly fluids?: readonly string[];
  /** The particles that they read. All by default. */
  readonly counts?: (particle: Particle) => Condition;
}

/** What each column has seen while it was wet, in m, m/s, m²/s and s. One that has never been wet has NaN. */
export type Flooded = Readonly<Record<'depth' | 'speed' | 'depthTimesSpeed' | 'arrival', Float64Array>>;

/** The radius and the half height of a cylinder that fits in the kernel, in the kernel's radii. */
const [RADIUS, HALF_HEIGHT] = [0.8, 0.6];
/** Where the velocity is read, as shares of the depth: Gauss's two points, which give the mean of any cubic. */
const GAUSS_POINTS = [-1, 1].map((side) => 0.5 + side / Math.sqrt(12));
/** Where Σ V W is less than this at one of them, there is air under the observer. */
const HOLLOW = 0.25;

/** The way from the bed up to the observer. */
const lift = vectorField('lift of the column');
/** At each of Gauss's points: Σ V W times the level velocity, and then Σ V W. */
const flows = GAUSS_POINTS.map((_, k) => vectorField(`sums of the flow at point ${k} of the column`));
const [depth, speed, rise] = ['depth', 'speed', 'rise'].map((name) => scalarField(`${name} of the column`));
const [mostDepth, mostSpeed, mostProduct] = ['depth', 'speed', 'depth times speed'].map((name) =>
  scalarField(`greatest ${name} of the column`, { initial: 0 }),
);
const arrival = scalarField('time of arrival at the column', { initial: 0, precise: true });

/** The fields that `floodedIn` reads. */
export const COLUMN_FIELDS: readonly Field[] = [mostDepth, mostSpeed, mostProduct, arrival];

/** The set for columns on some points of the bed, with about the depths that they have. `length` is the fluid's smoothing length. */
export const columnSet = (beds: readonly Point[], depths: readonly number[], length: number): SetInput => ({
  position: beds.map((bed, k) => bed.with(-1, bed[bed.length - 1] + depths[k])),
  [lift.name]: beds.map((bed, k) => bed.map(() => 0).with(-1, depths[k])),
  [smoothingLength.name]: length,
});

const levelPart = ({ components }: Vector): Vector => vector(components.slice(0, -1));

/** (1 − r²/R²)², of the distance in plan, scaled so that it integrates to 1 over the plan. */
function planWeight({ offset }: Pair, radius: Scalar): Scalar {
  const area = offset.size === 3 ? radius.squared().times(Math.PI / 3) : radius.times(16 / 15);
  return scalar(1).minus(levelPart(offset).squaredNorm().over(radius.squared())).max(0).squared().over(area);
}

/**
 * Reads the depth d and the mean speed U of each column of a `columnSet`. Put it after a plan's step, and it keeps the greatest d, U
 * and d U, and the time at which the column was first wet, which `floodedIn` gives.
 *
 * d = c + Σ_j V_j w(r_j) s_j, where c is the height of a cut about a spacing under the surface, and never under the bed; w weighs the
 * distance in plan; and s_j is the share of particle j, as a cube, that is over the cut. The observer then moves towards that depth,
 * or sinks if it has air under it. So only water that is joined to the bed counts, and spray or a jet overhead does not.
 */
export function waterColumns(
  kernel: KernelShape,
  { wetDepth, fastest, fluids = [FLUID], counts }: WaterColumns,
): Operator {
  const near = { from: fluids, support: kernel.support, sizes: 'own' } as const;
  const volumeOf = (j: Particle): Scalar => counts?.(j).select(j(volume), 0) ?? j(volume);
  const reachOf = (i: Particle): Scalar => i(smoothingLength).times(kernel.support);
  const isJoined = (i: Particle): Condition =>
    flows
      .map((flow) => i(flow).at(-1).greaterThan(HOLLOW))
      .reduce((a, b) => a.and(b))
      .or(i(lift).at(-1).lessThan(reachOf(i)));
  const isWet = (i: Particle): Condition => i(depth).atLeast(wetDepth);
  const upward = (i: Particle): Vector =>
    vector([...Array.from({ length: i.dimensions - 1 }, () => scalar(0)), i(rise)]);

  function depthOf(i: Centre): Scalar {
    // The cube of a particle that is cut must have its centre in the cylinder.
    const under = reachOf(i)
      .times((2 / 3) * HALF_HEIGHT)
      .min(i(lift).at(-1));
    const overCut = i.sum((j, pair) => {
      const share = under.minus(pair.offset.at(-1)).over(j(spacing)).plus(0.5).max(0).min(1);
      return volumeOf(j)
        .times(planWeight(pair, reachOf(i).times(RADIUS)))
        .times(share);
    }, near);
    return i(lift).at(-1).minus(under).plus(overCut);
  }

  const flowAt = (i: Centre, share: number): Vector =>
    i.sum(
      (j, pair) =>
        vector([...levelPart(j(velocity)).components, scalar(1)]).times(volumeOf(j).times(pair.weight(kernel))),
      { ...near, around: { field: lift, times: -share } },
    );

  const greatest = (field: Field<Scalar>, value: (i: Particle) => Scalar): Operator =>
    assign(field, (i) => isWet(i).select(value(i).max(i(field)), i(field)));

  return sequence([
    ...flows.map((flow, k) => assign(flow, (i) => flowAt(i, GAUSS_POINTS[k]))),
    assign(depth, depthOf),
    assign(depth, (i) => isJoined(i).select(i(depth), 0)),
    assign(speed, (i) => {
      const sums = flows.map((flow) => i(flow)).reduce((a, b) => a.plus(b));
      return levelPart(sums).norm().over(sums.at(-1).max(1e-30));
    }),
    // A column that is wet after the first step has been so from the start.
    assign(arrival, (i) => {
      const now = i(time).lessThan(i(timeStep).times(1.001)).select(0, i(time));
      return isWet(i).and(i(mostDepth).equals(0)).select(now, i(arrival));
    }),
    greatest(mostDepth, (i) => i(depth)),
    greatest(mostSpeed, (i) => i(speed)),
    greatest(mostProduct, (i) => i(depth).times(i(speed))),
    // An observer that outran the flow would have the lists of neighbours made more often.
    assign(rise, (i) =>
      i(depth).minus(i(lift).at(-1)).min(i(timeStep).times(fastest)).max(i(timeStep).times(fastest).negate()),
    ),
    accumulate(lift, upward),
    accumulate(position, upward),
  ]).named('columns of water');
}

/** What the columns of a set have seen. */
export function floodedIn(state: Particles, set: string): Flooded {
  const { count, fields } = state.sets[set];
  const all = COLUMN_FIELDS.map((field) =>
    field.name in fields ? valuesOf(state, field, set) : new Float64Array(count),
  );
  const [depths, speeds, products, times] = all.map((values) => values.map((x, k) => (all[0][k] > 0 ? x : NaN)));
  return { depth: depths, speed: speeds, depthTimesSpeed: products, arrival: times };
}
