// Pressure sensors that are part of a plan, so that they see every step. Each is a particle of a set of observers.
import {
  assign,
  FLUID,
  matrix,
  position,
  pressure,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  solve,
  spacing,
  time,
  timeStep,
  valuesOf,
  vector,
  vectorField,
  zeroVector,
  type Centre,
  type Condition,
  type Field,
  type KernelShape,
  type Matrix,
  type Operator,
  type Pair,
  type Particle,
  type Particles,
  type Scalar,
  type SetInput,
  type Vector,
  type ScalarLike,
} from '@spume/core';
import { pairOf } from '@spume/core/internal';
import { volumeWeight } from '@spume/operators';
import { LEAST_PIVOT } from '@spume/operators/internal';
import { WET } from './points.js';
import type { Point } from './sample.js';

/** Where a sensor is, and which way it looks. */
export interface SensorFace {
  readonly centre: Point;
  /** Of unit length, into the fluid. Without it, the sensor reads the fluid all round. */
  readonly normal?: Point;
  /** Where it is read, from the centre. `room` is the share of the kernel there that is in front of the face, and in no wall. */
  readonly points: readonly { readonly offset: Point; readonly room: number }[];
}

/** What the sensors of one set share. */
export interface PressureSensors {
  /** How many points each face has. A lone one is at the centre. */
  readonly points: number;
  /** As in `pointProbe`, in Pa/m. */
  readonly steepest: ScalarLike;
  /** Whether the fit may be negative where the mean is not. No by default. */
  readonly suction?: boolean;
  /** The time in which one with a normal follows a change, in s. 0 by default. */
  readonly response?: (sensor: Particle) => Scalar;
  /** The field that they take for the fluid's pressure. */
  readonly pressure?: Field<Scalar>;
  /** The sets that they read. The fluid by default. */
  readonly fluids?: readonly string[];
  /** The particles that they read. All by default. */
  readonly counts?: (particle: Particle) => Condition;
}

/** What a sensor has seen so far, in Pa and s. A number is NaN while, or if always, it has been dry. */
export interface Sensed {
  readonly now: number;
  readonly least: number;
  readonly greatest: number;
  readonly timeOfGreatest: number;
}

/** In spacings: how far behind the face a particle may be, and still be read. */
const BEHIND = 0.25;

const normal = vectorField('normal of the face');
const offsetOf = (point: number): Field<Vector> => vectorField(`offset of point ${point}`);
const roomOf = (point: number): Field<Scalar> => scalarField(`room of point ${point}`);
const atRest = ({ name }: Field<Vector>): Field<Vector> => vectorField(`${name} at rest`);
const indices = (length: number): number[] => Array.from({ length }, (_, k) => k);
const turningFields = (points: number): Field<Vector>[] => [normal, ...indices(points > 1 ? points : 0).map(offsetOf)];

const [reading, wetness, hasRead, wasWet, least, greatest] = [
  'reading',
  'wetness',
  'first reading',
  'first wetting',
  'least reading',
  'greatest reading',
].map((name) => scalarField(`${name} of the sensor`, { initial: 0 }));
const timeOfGreatest = scalarField('time of the greatest reading', { initial: 0, precise: true });

/** A sensor's last reading and its greatest, in Pa. Both are 0 for one that has always been dry. */
export const SENSED_PRESSURES: readonly Field<Scalar>[] = [reading, greatest];

/** The fields that `sensedIn` reads. */
export const SENSED_FIELDS: readonly Field[] = [reading, wetness, hasRead, wasWet, least, greatest, timeOfGreatest];

/** The set for some faces with equally many points. `length` is the smoothing length of the fluid, where that is coarsest. */
export function sensorSet(faces: readonly SensorFace[], length: number): SetInput {
  const numbers = indices(faces[0].points.length);
  const vectors = [
    faces.map((face) => face.normal ?? face.centre.map(() => 0)),
    ...numbers.map((k) => faces.map(({ points }) => points[k].offset)),
  ];
  return {
    position: faces.map(({ centre }) => centre),
    [smoothingLength.name]: length,
    ...Object.fromEntries([
      ...turningFields(numbers.length).flatMap((field, k) =>
        [field, atRest(field)].map(({ name }) => [name, vectors[k]]),
      ),
      ...numbers.map((k) => [roomOf(k).name, faces.map(({ points }) => points[k].room)]),
    ]),
  };
}

/** Moves sensors, and turns their faces from how `sensorSet` had them. */
export const moveSensors = (
  points: number,
  centre: (sensor: Particle) => Vector,
  rotation: (sensor: Particle) => Matrix,
): Operator =>
  sequence([
    assign(position, centre),
    ...turningFields(points).map((field) => assign(field, (i) => rotation(i).times(i(atRest(field))))),
  ]);

/** The places in the list of sums of the moments Σ w b_r b_c of the basis b = (1, r/h), and then of Σ w p b_r. */
const momentAt = (row: number, column: number): number =>
  (Math.max(row, column) * (Math.max(row, column) + 1)) / 2 + Math.min(row, column);
const dataAt = (size: number, row: number): number => momentAt(size, row);

function termsOf(
  i: Particle,
  j: Particle,
  pair: Pair,
  kernel: KernelShape,
  { counts, pressure: read = pressure }: PressureSensors,
): Vector {
  // A particle is weighed with its own kernel, as far as the search reaches.
  const [way, h] = [pair.offset.negate(), j(smoothingLength).min(pair.smoothingLength)];
  const weight = volumeWeight(kernel)(
    j,
    pairOf(j, j, way, () => undefined, h),
  );
  const basis = [scalar(1), ...way.over(h).components];
  const isSeen = way.dot(i(normal)).greaterThan(j(spacing).times(-BEHIND));
  const terms = vector([
    ...basis.flatMap((b, row) => basis.slice(0, row + 1).map((other) => b.times(other))),
    ...basis.map((b) => b.times(j(read))),
    h,
  ]).times(weight);
  return (counts?.(j).and(isSeen) ?? isSeen).select(terms, zeroVector(terms.size));
}

/** The linear fit of `pointProbe`, from its sums. */
function fitOf(sums: Vector, dimensions: number, { steepest, suction }: PressureSensors): Scalar {
  const [means, rows] = [sums.over(sums.at(0).max(1e-30)), indices(dimensions + 1)];
  const data = vector(rows.map((row) => means.at(dataAt(rows.length, row))));
  const moments = matrix(rows.map((row) => rows.map((column) => means.at(momentAt(row, column)))));
  const [fit, mean] = [solve(moments, data, { least: LEAST_PIVOT, fallback: data }).at(0), data.at(0)];
  const reach = vector(moments.rows[0].components.slice(1)).norm().times(means.at(-1)).times(steepest);
  return fit.min(mean.plus(reach)).max(suction ? mean.minus(reach) : mean.minus(reach).max(mean.min(0)));
}

/**
 * Reads the mean pressure over each face of a `sensorSet`, at each point by a linear fit to the fluid in front. A dry point counts
 * as 0. Put it after a plan's step, and it keeps the least and the greatest of all readings, which `sensedIn` gives.
 */
export function pressureSensors(kernel: KernelShape, sensors: PressureSensors): Operator {
  const { points, response } = sensors;
  const sums = indices(points).map((k) => vectorField(`sums of point ${k}`, { size: (d) => dataAt(d + 1, d + 1) + 1 }));
  const sumAround = (i: Centre, k: number): Vector =>
    i.sum((j, pair) => termsOf(i, j, pair, kernel, sensors), {
      from: sensors.fluids ?? [FLUID],
      support: kernel.support,
      around: points > 1 ? { field: offsetOf(k) } : undefined,
    });
  const isWet = (i: Particle, k: number): Condition =>
    i(sums[k])
      .at(0)
      .atLeast(i(roomOf(k)).times(WET));
  const mean = (i: Particle, value: (k: number) => Scalar | number): Scalar =>
    sums.reduce((total, _, k) => total.plus(isWet(i, k).select(value(k), 0)), scalar(0)).over(points);
  const beats = (i: Particle, excess: Scalar): Condition =>
    i(wetness)
      .greaterThan(0)
      .and(i(wasWet).equals(0).or(excess.greaterThan(0)));
  const isGreatest = (i: Particle): Condition => beats(i, i(reading).minus(i(greatest)));
  const lags = (i: Particle): Condition => i(hasRead).times(i(normal).squaredNorm()).greaterThan(0);
  return sequence([
    ...sums.map((field, k) => assign(field, (i) => sumAround(i, k))),
    assign(wetness, (i) => mean(i, () => 1)),
    assign(reading, (i) => {
      const now = mean(i, (k) => fitOf(i(sums[k]), i.dimensions, sensors));
      const kept = response ? lags(i).select(keptInStep(i, i(response)), 0) : 0;
      return now.plus(i(reading).minus(now).times(kept));
    }),
    assign(least, (i) => beats(i, i(least).minus(i(reading))).select(i(reading), i(least))),
    assign(timeOfGreatest, (i) => isGreatest(i).select(i(time), i(timeOfGreatest))),
    assign(greatest, (i) => isGreatest(i).select(i(reading), i(greatest))),
    assign(wasWet, (i) => i(wetness).greaterThan(0).select(1, i(wasWet))),
    assign(hasRead, () => 1),
  ]).named('pressure sensors');
}

/** The share of its last value that a reading keeps over a step, if it follows a change in some time. */
export const keptInStep = (i: Particle, response: Scalar): Scalar => i(timeStep).over(response).negate().exp();

/** What each sensor of a set has seen. Nothing for one that has not yet read. */
export function sensedIn(state: Particles, set: string): (Sensed | undefined)[] {
  const { count, fields } = state.sets[set];
  const [readings, wet, read, everWet, ...extremes] = SENSED_FIELDS.map((field) =>
    field.name in fields ? valuesOf(state, field, set) : [],
  );
  return indices(count).map((k) => {
    const [least, greatest, timeOfGreatest] = extremes.map((each) => (everWet[k] ? each[k] : NaN));
    return read[k] ? { now: wet[k] > 0 ? readings[k] : NaN, least, greatest, timeOfGreatest } : undefined;
  });
}
