// Impulses that make bodies' velocities meet conditions. Joints are solved directly, and contacts by Gauss-Seidel sweeps.
// Moreau (1988), in "Nonsmooth Mechanics and Applications", 1.
import type { ScalarLike } from '@spume/core';
import { add, along, dot, mul, sub } from '@spume/core/real';
import { Banded } from '../banded.js';
import type { Mover } from './body.js';
import type { Parts } from './space.js';

/** A motion of one or two bodies. A unit impulse gives each its `push`. */
export interface Way<T extends ScalarLike = number> {
  readonly ends: readonly { readonly mover: Mover<T>; readonly push: Parts<T> }[];
}

/** The same, with the rate that it must have. */
export interface Row<T extends ScalarLike = number> extends Way<T> {
  readonly target: T | number;
}

/** Its normal row may only push, and its tangent rows at most `friction` times as hard. */
export interface Touch {
  readonly normal: Row;
  readonly tangents: readonly Row[];
  readonly friction: number;
}

export type Momenta<T extends ScalarLike = number> = Map<Mover<T>, Parts<T>>;

export const rateOf = <T extends ScalarLike>({ ends }: Way<T>): T =>
  ends.reduce((sum, { mover, push }) => add(sum, dot(push, mover.ratesOf())), 0 as T);

/** The rate that a unit impulse of one row gives another. */
export const mobilityOf = <T extends ScalarLike>(a: Way<T>, b: Way<T> = a): T =>
  a.ends.reduce(
    (sum, { mover, push }) =>
      b.ends.reduce(
        (more, other) => (other.mover === mover ? add(more, dot(push, mover.ratesOf(other.push))) : more),
        sum,
      ),
    0 as T,
  );

/** Adds an impulse along a way to the momenta of its bodies. */
export function give<T extends ScalarLike>(momenta: Momenta<T>, { ends }: Way<T>, impulse: T): void {
  for (const { mover, push } of ends) momenta.set(mover, along(momenta.get(mover) as Parts<T>, push, impulse));
}

/** A row, with the impulse that it has given so far. */
class Pusher<T extends ScalarLike = number> {
  impulse: T = 0 as T;
  readonly mobility: T;
  readonly #ends: readonly { readonly push: Parts<T>; readonly gain: Parts<T>; readonly rates: T[] }[];

  /** It changes the bodies' `rates` in place. */
  constructor(
    readonly row: Row<T>,
    rates: ReadonlyMap<Mover<T>, T[]>,
  ) {
    this.#ends = row.ends.map(({ mover, push }) => ({
      push,
      gain: mover.ratesOf(push),
      rates: rates.get(mover) as T[],
    }));
    this.mobility = this.#ends.reduce((sum, { push, gain }) => add(sum, dot(push, gain)), 0 as T);
  }

  get lack(): T {
    let lack = this.row.target as T;
    for (const { push, rates } of this.#ends) lack = sub(lack, dot(push, rates));
    return lack;
  }

  give(impulse: T): void {
    this.impulse = add(this.impulse, impulse);
    for (const { gain, rates } of this.#ends)
      for (let k = 0; k < 6; k++) rates[k] = add(rates[k], mul(impulse, gain[k]));
  }
}

/** Meets a row's target as nearly as bounds on its whole impulse allow. Returns the size of the change. */
function relax(pusher: Pusher, least: number, most: number): number {
  const change = Math.max(least, Math.min(most, pusher.impulse + pusher.lack / pusher.mobility)) - pusher.impulse;
  pusher.give(change);
  return Math.abs(change);
}

/** Changes the momenta until all joints hold. `more` may push along other rows, and can have the joints held again. */
export function hold<T extends ScalarLike>(
  momenta: Momenta<T>,
  joints: readonly Row<T>[],
  more?: (pusherOf: (row: Row<T>) => Pusher<T>, holdAgain: () => void) => void,
): void {
  if (joints.length === 0 && !more) return;
  const rates = new Map([...momenta].map(([mover, own]) => [mover, mover.ratesOf(own)]));
  const pushers: Pusher<T>[] = [];
  const pusherOf = (row: Row<T>): Pusher<T> => pushers[pushers.push(new Pusher(row, rates)) - 1];
  const [holders, matrix] = [joints.map(pusherOf), new Banded<T>(joints.length)];
  joints.forEach((a, row) => joints.slice(row).forEach((b, k) => matrix.add(row, row + k, mobilityOf(a, b))));
  const solve = matrix.factorised();
  const holdJoints = (): void =>
    solve(holders.map(({ lack }) => lack)).forEach((impulse, k) => holders[k].give(impulse));
  holdJoints();
  more?.(pusherOf, holdJoints);
  for (const { row, impulse } of pushers) give(momenta, row, impulse);
}

const MOST_SWEEPS = 100;
/** Of a sweep's change in the impulses, over their sum. */
const TOLERANCE = 1e-5;

/** Changes the momenta until all rows hold. */
export function constrain(momenta: Momenta, joints: readonly Row[], touches: readonly Touch[]): void {
  if (touches.length === 0) return hold(momenta, joints);
  hold(momenta, joints, (pusherOf, holdAgain) => {
    const sliders = touches.map(({ normal, tangents, friction }) => ({
      friction,
      normal: pusherOf(normal),
      tangents: tangents.map(pusherOf),
    }));
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      let [change, total] = [0, 0];
      for (const { normal, tangents, friction } of sliders) {
        change += relax(normal, 0, Infinity);
        total += normal.impulse;
        for (const tangent of tangents) change += relax(tangent, -friction * normal.impulse, friction * normal.impulse);
      }
      if (change > 0 && joints.length > 0) holdAgain();
      if (change <= TOLERANCE * total) break;
    }
  });
}
