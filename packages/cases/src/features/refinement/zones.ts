// The zones of a case: its own, one round each wall that it follows, and whatever coarser ones must lie between.
import type { Bounds, Layout, Point, Pose, Shape } from '@spume/geometry';
import { along, centreOf, grown, hullOf, placed, sizeOf } from '@spume/geometry/internal';
import { spacingAt, type Zone, type Zones } from '@spume/refinement';
import { bufferWidth, meet } from '@spume/refinement/internal';
import type { Path } from '@spume/schema';

export interface BuiltZone extends Omit<Zone, 'shiftIn'> {
  readonly path: Path;
  /** The name of the wall that it moves with. */
  readonly on?: string;
  /** Whether the case gives it, so that it must stay as it is. */
  readonly isGiven?: boolean;
}

export type Widths = Pick<Zones, 'kernel' | 'smoothingRatio' | 'spacing' | 'finest'>;

/** The box that holds a shape however it turns about its middle. */
export const sweptBy = (bounds: Bounds): Bounds =>
  grown({ min: centreOf(bounds), max: centreOf(bounds) }, Math.hypot(...sizeOf(bounds)) / 2);

/** How far a pose takes the middle of a box. A zone goes that far, and does not turn. */
export const shiftOf = (box: Bounds, pose: Pose): Point => along(placed(pose, centreOf(box)), centreOf(box), -1);

export const carried = (box: Bounds, pose?: Pose): Bounds =>
  pose ? { min: along(box.min, shiftOf(box, pose), 1), max: along(box.max, shiftOf(box, pose), 1) } : box;

/** Moves the sides out to the coarser level's lattice, and to infinity where they reach the end of the room that fluid has. */
function fitted(zone: BuiltZone, { lattice, scene }: Layout, room: Bounds | undefined): BuiltZone {
  const rulers = lattice.map((ruler) => ruler.divided(2 ** (zone.level - 1)));
  const snapped = (x: number, axis: number, round: (cell: number) => number): number =>
    Number.isFinite(x) ? rulers[axis].place(round(rulers[axis].along(x))) : x;
  const min = zone.box.min.map((x, axis) => snapped(x, axis, (cell) => Math.floor(cell + 0.01)));
  const max = zone.box.max.map((x, axis) => snapped(x, axis, (cell) => Math.ceil(cell - 0.01)));
  if (!room || zone.on !== undefined) return { ...zone, box: { min, max } };
  const reached = min.map((low, axis) => {
    const ends = [low - room.min[axis], room.max[axis] - max[axis]].map((gap) => gap < 1.01 * rulers[axis].spacing);
    return scene.periodic?.[axis] ? ends.map(() => ends[0] && ends[1]) : ends;
  });
  return {
    ...zone,
    box: {
      min: min.map((x, axis) => (reached[axis][0] ? -Infinity : x)),
      max: max.map((x, axis) => (reached[axis][1] ? Infinity : x)),
    },
  };
}

/** Zones that are too near each other become one, unless the case gives both or they move apart. */
function joined(zones: readonly BuiltZone[], gap: number): BuiltZone[] {
  for (const [k, one] of zones.entries()) {
    const other = zones
      .slice(k + 1)
      .find((each) => !(each.isGiven && one.isGiven) && each.on === one.on && meet(grown(one.box, gap), each.box));
    if (other)
      return joined(
        zones.with(k, { ...one, box: hullOf([one.box, other.box]) }).filter((each) => each !== other),
        gap,
      );
  }
  return [...zones];
}

export function nested(
  wanted: readonly BuiltZone[],
  widths: Widths,
  layout: Layout,
  room: Bounds | undefined,
): BuiltZone[] {
  const all: BuiltZone[] = [];
  for (let level = widths.finest; level > 0; level--) {
    const [own, margin] = [wanted.filter((zone) => zone.level === level), 2 * bufferWidth(widths, level)];
    const added = all
      .filter((inner) => inner.level === level + 1 && !own.some(({ box }) => meet(box, inner.box)))
      .map((inner) => ({
        ...inner,
        level,
        isGiven: false,
        box: grown(inner.box, margin),
        name: `the zone at ${Number(spacingAt(widths, level).toPrecision(4))} m round it`,
      }));
    all.push(
      ...joined(
        [...own, ...added].map((zone) => fitted(zone, layout, room)),
        margin,
      ),
    );
  }
  return all;
}

/** Only the coarsest level can pass an opening, or the end of a periodic axis. */
export function barsOf(ducts: readonly Shape[], { scene }: Layout): NonNullable<Zones['barred']> {
  const far = Array<number>(scene.dimensions).fill(Infinity);
  const ends = (scene.periodic ?? []).flatMap((period, axis) =>
    (period ?? []).map((x) => ({
      name: `the end of the periodic axis ${'xyz'[axis]}`,
      span: axis,
      box: { min: far.map((each) => -each).with(axis, x), max: far.with(axis, x) },
    })),
  );
  return [...ducts.map((duct) => ({ name: 'an opening', box: duct.bounds })), ...ends];
}
