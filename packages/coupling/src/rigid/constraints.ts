// Impulses that make bodies' velocities meet conditions. Joints are solved directly, and contacts by Gauss-Seidel sweeps.
// Moreau (1988), in "Nonsmooth Mechanics and Applications", 1.
import type { Point } from '@spume/geometry';
import { along, dot } from '@spume/geometry/internal';
import { Banded } from '../banded.js';
import type { Mover } from './body.js';

/** A motion of one or two bodies, and the rate that it must have. A unit impulse gives each its `push`. */
export interface Row {
  readonly ends: readonly { readonly mover: Mover; readonly push: Point }[];
  readonly target: number;
}

/** Its normal row may only push, and its tangent rows at most `friction` times as hard. */
export interface Touch {
  readonly normal: Row;
  readonly tangents: readonly Row[];
  readonly friction: number;
}

export type Momenta = Map<Mover, Point>;

export const rateOf = ({ ends }: Pick<Row, 'ends'>): number =>
  ends.reduce((sum, { mover, push }) => sum + dot(push, mover.ratesOf()), 0);

/** The rate that a unit impulse of one row gives another. */
export const mobilityOf = (a: Pick<Row, 'ends'>, b: Pick<Row, 'ends'> = a): number =>
  a.ends.reduce(
    (sum, { mover, push }) =>
      b.ends.reduce((more, other) => more + (other.mover === mover ? dot(push, mover.ratesOf(other.push)) : 0), sum),
    0,
  );

/** A row, with the impulse that it has given so far. */
class Pusher {
  impulse: number = 0;
  readonly #mobility: number;
  readonly #ends: readonly { readonly push: Point; readonly gain: Point; readonly rates: number[] }[];

  /** It changes the bodies' `rates` in place. */
  constructor(
    readonly row: Row,
    rates: ReadonlyMap<Mover, number[]>,
  ) {
    this.#ends = row.ends.map(({ mover, push }) => ({
      push,
      gain: mover.ratesOf(push),
      rates: rates.get(mover) as number[],
    }));
    this.#mobility = this.#ends.reduce((sum, { push, gain }) => sum + dot(push, gain), 0);
  }

  get lack(): number {
    let lack = this.row.target;
    for (const { push, rates } of this.#ends) lack -= dot(push, rates);
    return lack;
  }

  give(impulse: number): void {
    this.impulse += impulse;
    for (const { gain, rates } of this.#ends) for (let k = 0; k < 6; k++) rates[k] += impulse * gain[k];
  }

  /** Meets its target as nearly as bounds on its whole impulse allow. Returns the size of the change. */
  relax(least: number, most: number): number {
    const change = Math.max(least, Math.min(most, this.impulse + this.lack / this.#mobility)) - this.impulse;
    this.give(change);
    return Math.abs(change);
  }
}

const MOST_SWEEPS = 100;
/** Of a sweep's change in the impulses, over their sum. */
const TOLERANCE = 1e-5;

/** Changes the momenta until all rows hold. */
export function constrain(momenta: Momenta, joints: readonly Row[], touches: readonly Touch[]): void {
  if (joints.length + touches.length === 0) return;
  const rates = new Map([...momenta].map(([mover, own]) => [mover, [...mover.ratesOf(own)]]));
  const pushersOf = (rows: readonly Row[]): Pusher[] => rows.map((row) => new Pusher(row, rates));
  const [holders, matrix] = [pushersOf(joints), new Banded(joints.length)];
  joints.forEach((a, row) => joints.slice(row).forEach((b, k) => matrix.add(row, row + k, mobilityOf(a, b))));
  const solve = matrix.factorised();
  const holdJoints = (): void =>
    solve(holders.map(({ lack }) => lack)).forEach((impulse, k) => holders[k].give(impulse));
  const sliders = touches.map(({ normal, tangents, friction }) => ({
    friction,
    normal: new Pusher(normal, rates),
    tangents: pushersOf(tangents),
  }));
  holdJoints();
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let [change, total] = [0, 0];
    for (const { normal, tangents, friction } of sliders) {
      change += normal.relax(0, Infinity);
      total += normal.impulse;
      for (const tangent of tangents) change += tangent.relax(-friction * normal.impulse, friction * normal.impulse);
    }
    if (change > 0 && holders.length > 0) holdJoints();
    if (change <= TOLERANCE * total) break;
  }
  for (const { row, impulse } of [...holders, ...sliders.flatMap(({ normal, tangents }) => [normal, ...tangents])])
    for (const { mover, push } of row.ends) momenta.set(mover, along(momenta.get(mover) as Point, push, impulse));
}
