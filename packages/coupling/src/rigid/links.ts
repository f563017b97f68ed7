// Locks, hinges, springs and mooring lines.
import type { Point } from '@spume/geometry';
import { along, dot } from '@spume/geometry/internal';
import { StructureError } from '../structure.js';
import { lockedOf, pushAt, type Hinge, type Line, type Mover } from './body.js';
import { rateOf, type Row } from './constraints.js';
import { across, AXES, cross, inSpace, scaled, times, unit, ZERO } from './space.js';

function partnerOf(mover: Mover, all: readonly Mover[], name: string | undefined): Mover | undefined {
  const found = all.find((each) => each !== mover && each.body.name === name);
  if (name !== undefined && !found)
    throw new StructureError(`"${mover.body.name}" is linked with "${name}", which is no other rigid body.`);
  return found;
}

/** A motion of one body, less that of its partner if it has one. */
const endsOf = (mover: Mover, partner: Mover | undefined, pushOn: (each: Mover) => Point): Row['ends'] => [
  { mover, push: pushOn(mover) },
  ...(partner ? [{ mover: partner, push: scaled(pushOn(partner), -1) }] : []),
];

const placeOn = (mover: Mover | undefined, place: Point): Point =>
  mover ? along(mover.centre, mover.armOf(place), 1) : inSpace(place);
const axisOn = (mover: Mover | undefined, { axis = AXES[2] }: Hinge): Point =>
  unit(mover ? times(mover.rotation, axis) : axis);

/**
 * The rows that hold a body. A hinge's aim to have it closed a step later, which keeps the energy of a swing. Ryckaert, Ciccotti
 * and Berendsen (1977), J. Comput. Phys. 23, 327.
 */
export function jointsOf(mover: Mover, all: readonly Mover[], step: number): Row[] {
  const locks = lockedOf(mover.body).map((k) => ({
    ends: [{ mover, push: [...ZERO, ...ZERO].with(k, 1) }],
    target: 0,
  }));
  const { hinge } = mover.body;
  if (!hinge) return locks;
  const partner = partnerOf(mover, all, hinge.with);
  const swerveOf = (each: Mover | undefined): Point => {
    const turning = each?.ratesOf().slice(3) ?? ZERO;
    return cross(turning, cross(turning, each?.armOf(hinge.at) ?? ZERO));
  };
  const gap = along(
    along(placeOn(mover, hinge.at), placeOn(partner, hinge.at), -1),
    along(swerveOf(mover), swerveOf(partner), -1),
    step ** 2 / 2,
  );
  const tilt = cross(axisOn(partner, hinge), axisOn(mover, hinge));
  return [
    ...locks,
    ...AXES.map((axis, k) => ({
      ends: endsOf(mover, partner, (each) => pushAt(each.armOf(hinge.at), axis)),
      target: -gap[k] / step,
    })),
    ...across(axisOn(mover, hinge)).map((way) => ({
      ends: endsOf(mover, partner, () => [...ZERO, ...way]),
      target: -dot(tilt, way) / step,
    })),
  ];
}

/** A force along a motion, with the constants that bound the step. */
export interface Pull extends Pick<Row, 'ends'> {
  readonly force: number;
  readonly stiffness: number;
  readonly damping: number;
}

/** A hinge's own turning. */
export function swingOf(mover: Mover, all: readonly Mover[], hinge: Hinge): Pick<Row, 'ends'> {
  return { ends: endsOf(mover, partnerOf(mover, all, hinge.with), () => [...ZERO, ...axisOn(mover, hinge)]) };
}

/** −k (l − l₀) − c dl/dt. */
function pullOf(mover: Mover, all: readonly Mover[], line: Line, canPush: boolean): Pull {
  const { at, to, stiffness = 0, damping = 0, length: rest = Math.hypot(...along(at, to, -1)) } = line;
  const partner = partnerOf(mover, all, line.with);
  const way = along(placeOn(mover, at), placeOn(partner, to), -1);
  const length = Math.hypot(...way);
  const ends = endsOf(mover, partner, (each) =>
    pushAt(each.armOf(each === mover ? at : to), length > 0 ? unit(way) : ZERO),
  );
  const force = -stiffness * (length - rest) - damping * rateOf({ ends });
  return { ends, stiffness, damping, force: canPush || (length > rest && force < 0) ? force : 0 };
}

export function pullsOf(mover: Mover, all: readonly Mover[]): Pull[] {
  const { springs = [], moorings = [], hinge } = mover.body;
  const lines = [
    ...springs.map((line) => pullOf(mover, all, line, true)),
    ...moorings.map((line) => pullOf(mover, all, line, false)),
  ];
  if (!hinge) return lines;
  const [{ stiffness = 0, damping = 0 }, swing] = [hinge, swingOf(mover, all, hinge)];
  return [...lines, { ...swing, stiffness, damping, force: -stiffness * mover.swing - damping * rateOf(swing) }];
}
