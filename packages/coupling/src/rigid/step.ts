// The whole step of some bodies, on the host: with their contacts, and in as many substeps as their lines need.
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import { frameLoadOn, type Frame } from '../frame.js';
import { substepsOf } from '../structure.js';
import { Mover, type BodyState, type RigidBody } from './body.js';
import { catenary } from './catenary.js';
import { constrain, type Momenta, type Row } from './constraints.js';
import { skinOf, touchesOf, type Cluster, type Surroundings } from './contact.js';
import { coastAll, longestStepOf, stateAfter, substep, takeUp, withWeight } from './motion.js';
import { inSpace, ZERO } from './space.js';

export interface BodyWorld extends Surroundings {
  /** None by default. */
  readonly gravity?: Point;
  /** How far apart the points of contact are, in m. Without it, nothing touches. */
  readonly spacing?: number;
  /** The frame that they move in, if it is accelerated. */
  readonly frame?: Frame;
}

/** A force, and its moment about the centre of mass, which is one number in 2-D. */
export interface BodyLoad {
  readonly force: Point;
  readonly moment: Point;
}

/** In spacings: the depth at which a body rests in another, so that the contact lasts. */
const SLOP = 0.01;
/** The share of any more depth that a substep undoes. It moves the bodies and gives them no speed. */
const RECOVERY = 0.5;

export type BodyStepper = (
  states: readonly BodyState[],
  loads: readonly BodyLoad[],
  step: number,
  time?: number,
) => BodyState[];

/** The points at which each body can touch. */
export const skinsOf = (bodies: readonly Pick<RigidBody, 'shape'>[], spacing: number = 0): (Cluster | undefined)[] =>
  bodies.map(({ shape }) => (shape && spacing > 0 ? skinOf(shape, spacing) : undefined));

export function stepperOf(
  bodies: readonly RigidBody[],
  world: BodyWorld,
  skins: readonly (Cluster | undefined)[],
): BodyStepper {
  const { spacing = 0, gravity } = world;

  function settle(momenta: Momenta, joints: readonly Row[], step: number, time: number): void {
    const movers = [...momenta.keys()];
    const touches = movers.flatMap((mover, k) =>
      skins[k] ? touchesOf(mover, skins[k], movers, world, time, step) : [],
    );
    constrain(momenta, joints, touches);
    takeUp(momenta);
    if (!touches.some(({ depth }) => depth > 2 * SLOP * spacing)) return;
    const shoves = new Map<Mover, Point>(movers.map((mover) => [mover, [...ZERO, ...ZERO]]));
    const apart = touches.map(({ normal, depth }) => ({
      normal: { ...normal, target: RECOVERY * (depth - SLOP * spacing) },
      tangents: [],
      friction: 0,
    }));
    constrain(
      shoves,
      joints.map((row) => ({ ...row, target: 0 })),
      apart,
    );
    coastAll(movers, 1, shoves);
  }

  return (states, loads, step, time = 0) => {
    const movers = bodies.map((body, k) => new Mover(body, states[k]));
    const frame = world.frame?.(time + step / 2);
    const forces = bodies.map(({ mass }, k) => {
      const own = withWeight([...inSpace(loads[k]?.force), ...inSpace(loads[k]?.moment)], mass, gravity);
      return frame ? along(own, frameLoadOn(movers[k], frame), 1) : own;
    });
    const count = Math.max(
      ...movers.map((mover) => substepsOf(mover.body.name, step, longestStepOf(mover, movers, catenary))),
    );
    const own = step / count;
    for (let k = 0; k < count; k++)
      substep(movers, forces, own, catenary, (momenta, joints) => settle(momenta, joints, own, time + (k + 0.5) * own));
    return movers.map((mover, k) => stateAfter(mover, states[k], forces[k], step));
  };
}

/** Gives the function that takes bodies a step on from some time, under loads that are constant in it. It is of second order. */
export const bodyStepper = (bodies: readonly RigidBody[], world: BodyWorld = {}): BodyStepper =>
  stepperOf(bodies, world, skinsOf(bodies, world.spacing));

/** A body's velocity and angular velocity, in space. */
export const ratesOfBody = (body: RigidBody, state: BodyState): Point => new Mover(body, state).ratesOf();
