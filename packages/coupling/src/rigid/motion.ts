// Newton's and Euler's laws for some bodies: half a drift, all impulses, and half a drift. It runs on numbers and on formulas.
import type { ScalarLike } from '@spume/core';
import { add, along, div, dot, mul, sqrt } from '@spume/core/real';
import type { BodyState, Mover } from './body.js';
import type { Hang } from './catenary.js';
import { give, mobilityOf, type Momenta, type Row } from './constraints.js';
import { jointsOf, pullsOf, swingOf } from './links.js';
import { inSpace, scaled, type Parts } from './space.js';

/** The radians of a spring's swing, or the share of a damper's decay, in a substep. */
const SUBSTEP = 0.1;

export function coastAll<T extends ScalarLike>(movers: readonly Mover<T>[], time: T, momenta?: Momenta<T>): void {
  const rates = new Map(movers.map((mover) => [mover, mover.coast(time, momenta?.get(mover))]));
  for (const each of movers)
    for (const { mover, push } of each.body.hinge ? swingOf(each, movers, each.body.hinge).ends : [])
      each.swing = add(each.swing, mul(time, dot(push, rates.get(mover) as Parts<T>)));
}

export function longestStepOf<T extends ScalarLike>(mover: Mover<T>, all: readonly Mover<T>[], hang: Hang<T>): T {
  const rate = pullsOf(mover, all, hang).reduce((sum, pull) => {
    const mobility = mobilityOf(pull);
    return add(add(sum, sqrt(mul(pull.stiffness, mobility))), mul(pull.damping, mobility));
  }, 0 as T);
  return div(SUBSTEP, rate);
}

/** A load, as six numbers, with a body's weight. */
export const withWeight = <T extends ScalarLike>(load: Parts<T>, mass: T, gravity?: Parts<T>): Parts<T> => [
  ...along(load.slice(0, 3), inSpace(gravity), mass),
  ...load.slice(3),
];

/** `settle` makes the momenta meet the joints and any contacts, and gives them to the bodies. Those are then halfway. */
export function substep<T extends ScalarLike>(
  movers: readonly Mover<T>[],
  forces: readonly Parts<T>[],
  step: T,
  hang: Hang<T>,
  settle: (momenta: Momenta<T>, joints: readonly Row<T>[]) => void,
): void {
  coastAll(movers, div(step, 2));
  const joints = movers.flatMap((mover) => jointsOf(mover, movers, step));
  const momenta: Momenta<T> = new Map(movers.map((mover, k) => [mover, along(mover.momenta, forces[k], step)]));
  for (const pull of movers.flatMap((mover) => pullsOf(mover, movers, hang)))
    give(momenta, pull, mul(pull.force, step));
  settle(momenta, joints);
  coastAll(movers, div(step, 2));
}

export function takeUp<T extends ScalarLike>(momenta: Momenta<T>): void {
  for (const [mover, own] of momenta) mover.momenta = own;
}

/** A body's state after a step from another, under some force and moment. */
export function stateAfter<T extends ScalarLike>(
  mover: Mover<T>,
  before: BodyState<T>,
  force: Parts<T>,
  step: T,
): BodyState<T> {
  const { translation, rotation, momenta, swing } = mover;
  const gain = scaled(along(momenta, before.momenta, -1), div(1, step));
  return { translation, rotation, momenta, swing, reaction: along(gain, force, -1).slice(0, 3) } as BodyState<T>;
}
