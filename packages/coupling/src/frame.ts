// A run in a tank's own frame. What is in the tank feels the opposite of its acceleration.
import { frameAcceleration } from '@spume/boundaries';
import {
  acceleration,
  accumulate,
  assign,
  FLUID,
  matrix,
  ofPhase,
  onHost,
  position,
  sequence,
  time,
  timeOf,
  vector,
  vectorField,
  velocity,
  WALL,
  zeroVector,
  type Field,
  type KernelShape,
  type Matrix,
  type Operator,
  type Particle,
  type Settable,
  type Vector,
} from '@spume/core';
import { following, parametersAskedBy } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import { volumeWeight, weightedMean } from '@spume/operators';
import type { Mover } from './rigid/body.js';
import { AXES, cross, inSpace, scaled, times, turnedBy } from './rigid/space.js';

/** How a tank moves, along and about its own axes. A turning in 2-D is one number. */
export interface TankMotion {
  /** In m/s² of the centre, and in rad/s². */
  readonly linear: (time: number) => Point;
  readonly angular: (time: number) => Point;
  readonly centre: Point;
  /** At the start, in rad/s. None by default. */
  readonly turning?: Point;
  /** g at the start, if it is to keep its direction in the world while the tank turns. */
  readonly gravity?: Point;
}

/** A frame at one time, in space. `linear` is its acceleration, and what gravity has lost by turning. */
export type FrameState = Readonly<Record<'centre' | 'linear' | 'turning' | 'angular', Point>>;
export type Frame = (time: number) => FrameState;

type Turned = Readonly<Record<'turning' | 'rotation', Point>>;

/** Intervals, since a step of the run asks for its times in any order. */
const KEPT = 64;

function plainFrameOf({ linear, angular, centre, turning, gravity }: TankMotion, interval: number): Frame {
  const stepped = (old: Turned, from: number, step: number): Turned => {
    const rate = inSpace(angular(from + step / 2));
    // R's turn in the tank's axes is that of Rᵀ the other way in the world's. So Rᵀ is kept.
    const rotation = turnedBy(old.rotation, scaled(along(old.turning, rate, step / 2), -step));
    return { rotation, turning: along(old.turning, rate, step) };
  };
  const first: Turned = { turning: inSpace(turning), rotation: AXES.flat() };
  let [from, kept] = [0, [first]];
  return (now) => {
    const wanted = Math.floor(now / interval);
    if (wanted < from) [from, kept] = [0, [first]];
    while (from + kept.length <= wanted) {
      kept.push(stepped(kept[kept.length - 1], (from + kept.length - 1) * interval, interval));
      if (kept.length > 2 * KEPT) [from, kept] = [from + KEPT, kept.slice(KEPT)];
    }
    const own = stepped(kept[wanted - from], wanted * interval, now - wanted * interval);
    const lost = along(inSpace(gravity), times(own.rotation, inSpace(gravity)), -1);
    return {
      centre: inSpace(centre),
      linear: along(inSpace(linear(now)), lost, 1),
      turning: own.turning,
      angular: inSpace(angular(now)),
    };
  };
}

/** Integrates a tank's turning in whole intervals from the start, so the result does not depend on the times that were asked for before. */
export function frameOf(motion: Settable<TankMotion>, interval: number): Frame {
  // Its histories may ask for parameters too, and what has been integrated then holds only for those values.
  const asked = parametersAskedBy(() => [motion.linear(0), motion.angular(0)]);
  const now = following([motion, asked], ([plain]: [TankMotion]) => plainFrameOf(plain, interval));
  return (moment) => now()(moment);
}

/** α × r + ω × (ω × r), and 2ω × v. */
const swerveOf = ({ turning, angular }: FrameState, arm: Point): Point =>
  along(cross(angular, arm), cross(turning, cross(turning, arm)), 1);
const coriolisOf = ({ turning }: FrameState, speed: Point): Point => scaled(cross(turning, speed), 2);

/** The force and the moment that a frame puts on a body. The second follows from d(I(Ω + ω))/dt + ω × I(Ω + ω) = M. */
export function frameLoadOn(mover: Mover, frame: FrameState): Point {
  const [{ turning, angular, linear, centre }, rates] = [frame, mover.ratesOf()];
  const own = rates.slice(3);
  const sum = (parts: readonly Point[]): Point => parts.reduce((a, b) => along(a, b, 1));
  const carried = sum([linear, swerveOf(frame, along(mover.centre, centre, -1)), coriolisOf(frame, rates.slice(0, 3))]);
  const moment = sum([
    mover.momentumOf(along(angular, cross(own, turning), -1)),
    cross(own, mover.momentumOf(turning)),
    cross(turning, mover.momentumOf(along(own, turning, 1))),
  ]);
  return [...scaled(carried, -mover.body.mass), ...scaled(moment, -1)];
}

/** The centre, the linear part, and the columns of the two matrices that act on a place and on a velocity. */
function numbersOf(frame: FrameState, dimensions: number): number[] {
  const axes = AXES.slice(0, dimensions);
  const columns = [swerveOf, coriolisOf].flatMap((act) => axes.map((axis) => act(frame, axis)));
  return [frame.centre, frame.linear, ...columns].flatMap((each) => each.slice(0, dimensions));
}

function accelerationIn(i: Particle, field: Field<Vector>): Vector {
  const d = i.dimensions;
  const rows = Array.from({ length: 2 + 2 * d }, (_, k) => i(field).components.slice(k * d, (k + 1) * d));
  const matrixFrom = (first: number): Matrix => matrix(rows.slice(first, first + d)).transpose();
  return vector(rows[1])
    .plus(matrixFrom(2).times(i(position).minus(vector(rows[0]))))
    .plus(matrixFrom(2 + d).times(i(velocity)));
}

export interface InFrame {
  /** Finds the frames at the present time, and each particle's `frameAcceleration`. Give it to an integrator as `driven`, after any motion. */
  readonly driven: Operator;
  /** dv/dt = −(a + α × r + ω × (ω × r) + 2ω × v). */
  readonly force: Operator;
}

/** The terms of one frame, or of one or none for each phase. Walls then take the mean of the fluid beside them. `sampleEvery` is that of `onHost`. */
export function inFrame(
  kernel: KernelShape,
  frames: readonly (Frame | undefined)[],
  hasWalls: boolean = true,
  sampleEvery?: number,
): InFrame {
  const fields = frames.map((_, k) => vectorField(`frame ${k}`, { global: true, size: (d) => 2 * d * (d + 1) }));
  const of = (i: Particle): Vector =>
    ofPhase(
      i,
      frames.map((frame, k) => (frame ? accelerationIn(i, fields[k]) : zeroVector(i.dimensions))),
    );
  const find = onHost({
    reads: [time],
    sampleEvery,
    parameters: parametersAskedBy(() => frames.map((frame) => frame?.(0))),
    writes: fields.filter((_, k) => frames[k]),
    work: (state) => ({
      ...state,
      globals: Object.fromEntries(
        frames.flatMap((frame, k) =>
          frame ? [[fields[k].name, numbersOf(frame(timeOf(state)), state.dimensions)]] : [],
        ),
      ),
    }),
  });
  const onWalls = assign(frameAcceleration, (w) =>
    frames.length > 1 ? weightedMean(w, volumeWeight(kernel), of) : of(w),
  );
  return {
    driven: sequence([
      find,
      assign(frameAcceleration, of).on(FLUID),
      ...(hasWalls ? [onWalls.on(WALL).from(FLUID)] : []),
    ]).named('frame'),
    force: accumulate(acceleration, (i) => of(i).negate()).named('frame'),
  };
}
