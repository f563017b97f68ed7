// Impulses that make bodies' velocities meet conditions. Joints are solved directly, and contacts by Gauss-Seidel sweeps.
// Moreau (1988), in "Nonsmooth Mechanics and Applications", 1.
import { along, dot, type Point } from '@spume/geometry';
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

export const rateOf = ({ ends }: Pick<Row, 'ends'>, momenta?: Momenta): number =>
  ends.reduce((sum, { mover, push }) => sum + dot(push, mover.ratesOf(momenta?.get(mover))), 0);

/** The rate that a unit impulse of one row gives another. */
export const mobilityOf = (a: Pick<Row, 'ends'>, b: Pick<Row, 'ends'> = a): number =>
  a.ends.reduce(
    (sum, { mover, push }) =>
      b.ends.reduce((more, other) => more + (other.mover === mover ? dot(push, mover.ratesOf(other.push)) : 0), sum),
    0,
  );

const MOST_SWEEPS = 60;
/** Of a sweep's change in the impulses, over their sum. */
const TOLERANCE = 1e-5;

/** Changes the momenta until all rows hold. */
export function constrain(momenta: Momenta, joints: readonly Row[], touches: readonly Touch[]): void {
  const apply = ({ ends }: Row, impulse: number): void =>
    ends.forEach(({ mover, push }) => momenta.set(mover, along(momenta.get(mover) as Point, push, impulse)));
  const matrix = new Banded(joints.length);
  joints.forEach((a, row) => joints.slice(row).forEach((b, k) => matrix.add(row, row + k, mobilityOf(a, b))));
  const solve = matrix.factorised();
  const holdJoints = (): void =>
    solve(joints.map((row) => row.target - rateOf(row, momenta))).forEach((impulse, k) => apply(joints[k], impulse));
  const sliders = touches.map(({ normal, tangents, friction }) => ({
    friction,
    rows: [normal, ...tangents].map((row) => ({ row, mobility: mobilityOf(row), impulse: 0 })),
  }));
  holdJoints();
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let [change, total] = [0, 0];
    for (const { rows, friction } of sliders)
      rows.forEach((each, k) => {
        const [wanted, most] = [
          each.impulse + (each.row.target - rateOf(each.row, momenta)) / each.mobility,
          friction * rows[0].impulse,
        ];
        const impulse = k === 0 ? Math.max(0, wanted) : Math.max(-most, Math.min(most, wanted));
        apply(each.row, impulse - each.impulse);
        [change, total, each.impulse] = [change + Math.abs(impulse - each.impulse), total + Math.abs(impulse), impulse];
      });
    if (change > 0) holdJoints();
    if (change <= TOLERANCE * total) return;
  }
}
