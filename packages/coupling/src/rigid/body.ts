import type { ScalarLike } from '@spume/core';
import { along, div } from '@spume/core/real';
import type { Point, Shape } from '@spume/geometry';
import { momentsOf } from '@spume/geometry/internal';
import { Banded } from '../banded.js';
import { AXES, cross, inSpace, scaled, times, transposeTimes, turnedBy, ZERO, type Parts } from './space.js';

/** In 2-D, for a metre of depth. */
export interface MassProperties<T extends ScalarLike = number> {
  readonly mass: T;
  readonly centreOfMass: Point;
  /** About that centre: one number in 2-D, and in 3-D nine, row by row. */
  readonly inertia: readonly T[];
}

/** Those of a shape of one density. `resolution` and `thinnest` are as for `momentsOf`. */
export function massPropertiesOf(
  shape: Shape,
  density: number,
  resolution?: number,
  thinnest?: number,
): MassProperties {
  const { volume, centroid, spread } = momentsOf(shape, resolution, thinnest);
  const trace = centroid.reduce((sum, _, axis) => sum + spread[axis * (centroid.length + 1)], 0);
  const inertia = centroid.length === 2 ? [trace] : spread.map((entry, k) => (k % 4 ? 0 : trace) - entry);
  return { mass: density * volume, centreOfMass: centroid, inertia: scaled(inertia, density) };
}

/** Along x, y and z, and about them. `angle` is the one rotation in 2-D. */
export const FREEDOMS = ['x', 'y', 'z', 'roll', 'pitch', 'yaw', 'angle'] as const;
export type Freedom = (typeof FREEDOMS)[number];

/** It holds a body to the world, or to the body of a name. Places are those at the start. */
export interface Hinge<T extends ScalarLike = number> {
  readonly name?: string;
  readonly at: readonly T[];
  /** z by default. */
  readonly axis?: readonly T[];
  readonly with?: string;
  /** Of a spring and a damper about the axis, in N m/rad and N m s/rad. */
  readonly stiffness?: T;
  readonly damping?: T;
}

/** From a point of a body to one of the world, or of the body of a name. */
export interface Line<T extends ScalarLike = number> {
  readonly name?: string;
  readonly at: readonly T[];
  readonly to: readonly T[];
  readonly with?: string;
  /** In N/m and N s/m. */
  readonly stiffness?: T;
  readonly damping?: T;
  /** That with no force. The length at the start by default. */
  readonly length?: T;
}

/** A line that only pulls. */
export interface Mooring<T extends ScalarLike = number> extends Line<T> {
  /** In water, in N/m, down the last axis. With it the line hangs as a catenary, and `stiffness` is EA over its length. None by default. */
  readonly weight?: T;
  /** The height coordinate of a level bed that it lies on. None by default. */
  readonly bed?: T;
}

export interface RigidBody<T extends ScalarLike = number> extends MassProperties<T> {
  readonly name: string;
  /** Without one, it touches nothing. */
  readonly shape?: Shape;
  /** At the start, in m/s and rad/s. */
  readonly velocity?: readonly T[];
  readonly angularVelocity?: readonly T[];
  /** The axes are the world's. */
  readonly locked?: readonly Freedom[];
  readonly hinge?: Hinge<T>;
  /** A spring pulls and pushes. */
  readonly springs?: readonly Line<T>[];
  readonly moorings?: readonly Mooring<T>[];
  /** Coulomb's coefficient, 0.3 by default, and the share of an impact's speed that comes back, 0 by default. */
  readonly friction?: T;
  readonly restitution?: T;
  /** The steps over which the fluid's load is smoothed, along and about its own three axes. A projection needs `lagOfBody`. */
  readonly lag?: readonly T[];
}

/** All in space. Momenta come as six numbers: that of the body, and its moment about the centre of mass. */
export interface BodyState<T extends ScalarLike = number> {
  readonly translation: readonly T[];
  readonly rotation: readonly T[];
  readonly momenta: readonly T[];
  /** The mean force over the last step of all but the load and gravity. */
  readonly reaction: readonly T[];
  /** How far its hinge has turned. */
  readonly swing: T;
}

export const lockedOf = ({ locked = [] }: Pick<RigidBody, 'locked'>): number[] =>
  locked.map((name) => Math.min(5, FREEDOMS.indexOf(name)));

export const tensorOf = <T extends ScalarLike>({ inertia }: MassProperties<T>): readonly T[] =>
  inertia.length === 1 ? scaled(AXES.flat(), inertia[0]) : inertia;

/** A hinged body that is given only a turning turns about its hinge. */
const velocityOf = ({ velocity, hinge, angularVelocity, centreOfMass }: RigidBody): Point =>
  velocity || !hinge ? inSpace(velocity) : cross(inSpace(angularVelocity), inSpace(along(centreOfMass, hinge.at, -1)));

/** A body's state before its first step. */
export const startOfBody = (body: RigidBody): BodyState => ({
  translation: ZERO,
  rotation: AXES.flat(),
  momenta: [...scaled(velocityOf(body), body.mass), ...times(tensorOf(body), inSpace(body.angularVelocity))],
  reaction: ZERO,
  swing: 0,
});

/** A body in the course of a step. */
export class Mover<T extends ScalarLike = number> {
  translation: Parts<T>;
  rotation: Parts<T>;
  momenta: Parts<T>;
  swing: T;
  readonly #inverse: Parts<T>;

  constructor(
    readonly body: RigidBody<T>,
    state: BodyState<T>,
  ) {
    ({ translation: this.translation, rotation: this.rotation, momenta: this.momenta, swing: this.swing } = state);
    const tensor = new Banded<T>(3);
    tensorOf(body).forEach((entry, k) => tensor.add(Math.floor(k / 3), k % 3, entry));
    const solve = tensor.factorised();
    this.#inverse = AXES.flatMap((axis) => solve(axis));
  }

  get centre(): T[] {
    return along(inSpace(this.body.centreOfMass), this.translation, 1);
  }

  /** From the centre of mass to the point that started at a place. */
  armOf(place: Parts<T>): T[] {
    return times(this.rotation, inSpace(along(place, this.body.centreOfMass, -1)));
  }

  /** The velocity and the angular velocity, R I⁻¹ Rᵀ L, that some momenta give. */
  ratesOf(momenta: Parts<T> = this.momenta, rotation: Parts<T> = this.rotation): T[] {
    const turning = times(rotation, times(this.#inverse, transposeTimes(rotation, momenta.slice(3))));
    return [...scaled(momenta.slice(0, 3), div(1, this.body.mass)), ...turning];
  }

  /** The angular momentum of some angular velocity, R I Rᵀ ω. */
  momentumOf(turning: Parts<T>): T[] {
    return times(this.rotation, times(tensorOf(this.body), transposeTimes(this.rotation, turning)));
  }

  /** Moves on with no force, at the angular velocity of the middle of that time. So the angular momentum stays exactly. */
  coast(time: T | number, momenta: Parts<T> = this.momenta): Parts<T> {
    const locked = lockedOf(this.body);
    const ratesAt = (rotation: Parts<T>): Parts<T> =>
      this.ratesOf(momenta, rotation).map((rate, k) => (locked.includes(k) ? 0 : rate));
    let rates = ratesAt(this.rotation);
    for (let round = 0; round < 3; round++)
      rates = ratesAt(turnedBy(this.rotation, scaled(rates.slice(3), div(time, 2))));
    this.translation = along(this.translation, rates, time);
    this.rotation = turnedBy(this.rotation, scaled(rates.slice(3), time));
    return rates;
  }
}

/** A force at the end of an arm, and its moment. */
export const pushAt = <T extends ScalarLike>(arm: Parts<T>, force: Parts<T>): Parts<T> => [
  ...force,
  ...cross(arm, force),
];
