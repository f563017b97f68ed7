import {
  byPhase,
  propertyOf,
  scalarField,
  vectorField,
  within,
  type Centre,
  type Field,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { dot, neg } from '@spume/core/real';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';

/** The set of particles that stand for the fluid beyond the openings. */
export const BUFFER = 'buffer';

/** A flat part of the boundary, through which fluid comes or goes. */
export interface Aperture {
  readonly centre: Point;
  /** The unit normal, into the fluid. */
  readonly normal: Point;
  /** The unit vectors of its plane, and its size along each. A level is measured along the last. */
  readonly axes: readonly Point[];
  readonly size: Point;
  /** Whether it is the ellipse in that rectangle. */
  readonly round?: boolean;
}

type History = (time: number) => number;

/** The waves that an opening lets out. */
export interface Radiation {
  /** Whether they are sound, and not long waves of the surface. */
  readonly isSound?: boolean;
  /** How far they can run in the fluid, in m. What changes more slowly than they cross that is not a wave. */
  readonly reach: number;
  /** The height of the surface above the centre, for an opening that has no level and finds none. */
  readonly level?: number;
  /** The most area that the surface can have, in m², which a rising level must fill. None by default. */
  readonly surface?: number;
  /** For an inlet under a surface: whether something holds the level that it starts at. No by default. */
  readonly isPinned?: boolean;
  /** For such an inlet: whether a sill, a pier or a narrows may back its stream up. No by default. */
  readonly isObstructed?: boolean;
}

/** What is not imposed comes from the fluid. */
export interface Opening extends Aperture {
  /** Whether there is air beyond it. It then has no buffer: fluid falls out, and none comes in. */
  readonly isOutfall?: boolean;
  /** The mean speed into the fluid, in m/s. */
  readonly velocity?: History;
  /** In place of that, the volume that comes in, in m³/s. */
  readonly discharge?: History;
  /** Whether a discharge with no level comes in under the fluid's own surface, and not over the whole opening. */
  readonly findsLevel?: boolean;
  /** It reflects waves by default. */
  readonly radiation?: Radiation;
  /** The shape of the speed, from the place along `axes` from the centre. It is scaled to a mean of 1. */
  readonly profile?: (place: Point) => number;
  /** Above p₀, in Pa: at the level if there is one, or else at the centre. It is hydrostatic across the opening. */
  readonly pressure?: History;
  /** The surface's height above the centre, in m. Without a velocity or a discharge it also sets the pressure. */
  readonly level?: History;
  /** The phase that comes in at a place along `axes`, where there are several. */
  readonly phaseAt?: (place: Point) => number;
  /** Whether a wall stands at a point. None does by default. */
  readonly isBlocked?: (point: Point) => boolean;
}

/** Whether its flow is imposed, and whether its pressure is. */
export const isFed = ({ velocity, discharge }: Opening): boolean => Boolean(velocity ?? discharge);
export const isHeld = (opening: Opening): boolean => !isFed(opening) && Boolean(opening.pressure ?? opening.level);
export const holdsLevel = (opening: Opening): boolean => isHeld(opening) && opening.level !== undefined;
/** By a level, or by a pressure that the surface crosses. */
export const holdsSurface = (opening: Opening): boolean =>
  isHeld(opening) && (opening.level ?? opening.radiation?.level) !== undefined;

/** The pull of gravity down an aperture's last axis. */
export const pullAt = <T extends ScalarLike = number>({ axes }: Aperture, gravity?: readonly T[]): T =>
  gravity ? neg(dot(gravity, axes[axes.length - 1])) : (0 as T);

export const openingNumber: Field<Scalar> = scalarField('openingNumber');
/** A buffer particle's place across its opening, from the centre, and its share of the mean speed. Neither changes. */
export const placeInOpening: Field<Vector> = vectorField('placeInOpening');
export const profileFactor: Field<Scalar> = scalarField('profileFactor');
/** The mean rest density between the centre and that place, which gives the hydrostatic pressure there. */
export const densityAcross: Field<Scalar> = scalarField('densityAcross');
/** The way from a buffer particle to the point in the fluid that it takes values from. */
export const toFluid: Field<Vector> = vectorField('toFluid');

/** 1 in a gas, and else 0. */
export const gasAt = (i: Particle, gases: readonly boolean[]): Scalar => propertyOf(i, byPhase(gases.map(Number)));

export const nodeOf = (i: Centre): Centre => within(i, { around: { field: toFluid } });

/** The cells of an opening. Particles enter in a column behind each. */
export interface OpeningCells {
  readonly pitch: Point;
  readonly counts: Point;
  /** Each cell's centre along the axes, or undefined where no fluid can pass. The first axis runs fastest. */
  readonly cells: readonly (Point | undefined)[];
  readonly cellArea: number;
  factorAt(place: Point): number;
}

/** An opening, with its cells. */
export interface Gate extends Opening {
  readonly number: number;
  readonly mesh: OpeningCells;
}

export const offsetOf = ({ axes, normal }: Aperture, place: Point): Point =>
  axes.reduce(
    (sum: Point, axis, k) => along(sum, axis, place[k]),
    normal.map(() => 0),
  );

/** Whether a place along the axes is in an aperture that is grown by a margin. */
export function isInside({ size, round }: Aperture, place: Point, margin: number = 0): boolean {
  const shares = place.map((x, k) => Math.abs(x) / (size[k] / 2 + margin));
  return (round ? Math.hypot(...shares) : Math.max(...shares)) < 1;
}

/** Cells about a spacing wide. They fit the first level, and their areas add up to the aperture's, so the flow is exact. */
export function cellsOfOpening(opening: Opening, spacing: number): OpeningCells {
  const { size, centre, normal, round, profile, isBlocked } = opening;
  const up = size.length - 1;
  const depth = Math.min(size[up], (opening.level?.(0) ?? Infinity) + size[up] / 2);
  const pitch = size
    .with(up, depth > spacing ? depth : size[up])
    .map((length) => length / Math.max(1, Math.round(length / spacing)));
  const counts = size.map((length, k) => Math.round(length / pitch[k]));
  const all = Array.from({ length: counts.reduce((a, b) => a * b) }, (_, cell) =>
    size.map(
      (length, k) => ((k === 0 ? cell % counts[0] : Math.floor(cell / counts[0])) + 0.5) * pitch[k] - length / 2,
    ),
  );
  const inside = all.filter((place) => isInside(opening, place)).length;
  const passes = (place: Point): boolean =>
    isInside(opening, place) && !isBlocked?.(along(along(centre, offsetOf(opening, place), 1), normal, spacing / 2));
  const cells = all.map((place) => (passes(place) ? place : undefined));
  const wet = cells.filter((place) => place && place[up] + size[up] / 2 < Math.max(depth, spacing)) as Point[];
  const mean = profile ? wet.reduce((sum, place) => sum + profile(place), 0) / wet.length : 1;
  return {
    pitch,
    counts,
    cells,
    cellArea: round && size.length === 2 ? (Math.PI * size[0] * size[1]) / 4 / inside : pitch.reduce((a, b) => a * b),
    factorAt: (place) => (profile && mean > 0 ? profile(place) / mean : 1),
  };
}
