import { bufferDepth, cellsOfOpening, type Aperture, type Opening } from '@spume/boundaries/unchecked';
import { isFed, rampAt } from '@spume/boundaries/internal';
import { acos } from '@spume/elementary';
import { box, cylinder, transformed, type Point, type Pose, type Shape } from '@spume/geometry/unchecked';
import { along, centreOf, dot, placed, sizeOf, turned } from '@spume/geometry/internal';
import { figure, type Findings, type Path } from '@spume/schema';
import { FACES, type Face } from '../../keys/axes.js';
import type { Wall } from '../../keys/case.js';
import { tableFile } from '../../keys/table.js';
import type { Files } from '../../scene/files.js';
import { historyIn, interpolated } from '../../scene/history.js';
import type { BuiltWall, Sizes } from '../../scene/walls.js';
import type { OpeningInput } from './keys.js';

/** An opening of a case, where its container has it. */
export interface BuiltOpening extends Opening {
  readonly name: string;
  readonly path: Path;
  readonly input: OpeningInput;
  /** Its profile under another level. */
  profileUnder(level: number): Opening['profile'];
  /** The name of the fluid that comes in. */
  readonly fluid?: string;
  readonly temperature?: number;
  /** The room behind it, which no fluid may fill. */
  readonly duct: Shape;
  /** The file of its table, and the time for which that is given. */
  readonly table?: { readonly file: string; readonly lasts: number };
}

/** In degrees. */
const MOST_SLANT = 10;

const unit = (vector: Point): Point => vector.map((part) => part / Math.hypot(...vector));

/** The axes across a normal. The last points as nearly up as it can. */
function axesAcross(normal: Point): Point[] {
  if (normal.length === 2)
    return [normal[0] > 0 || (normal[0] === 0 && normal[1] < 0) ? [-normal[1], normal[0]] : [normal[1], -normal[0]]];
  const upward = Math.abs(normal[2]) > 1 - 1e-9 ? [0, 1, 0] : [0, 0, 1];
  const up = unit(along(upward, normal, -dot(upward, normal)));
  return [[0, 1, 2].map((k) => up[(k + 1) % 3] * normal[(k + 2) % 3] - up[(k + 2) % 3] * normal[(k + 1) % 3]), up];
}

export function apertureOf(
  { face, centre = [], normal = [], size, radius = 0 }: OpeningInput,
  { bounds }: Shape,
): Aperture {
  if (!face) {
    const axes = axesAcross(unit(normal));
    return { centre, normal: unit(normal), axes, size: size ?? axes.map(() => 2 * radius), round: !size };
  }
  const [axis, isHigh] = [FACES.indexOf(face) >> 1, face[0] === '+'];
  const inward = bounds.min.map((_, k) => (k !== axis ? 0 : isHigh ? -1 : 1));
  const axes = axesAcross(inward);
  return {
    centre: centreOf(bounds).with(axis, (isHigh ? bounds.max : bounds.min)[axis]),
    normal: inward,
    axes,
    size: axes.map((each) => Math.abs(dot(each, sizeOf(bounds)))),
  };
}

/** The prism of an aperture, from one distance behind it to another in front. */
function prismOf({ centre, normal, axes, size, round }: Aperture, behind: number, inFront: number): Shape {
  if (round && centre.length === 3)
    return cylinder(along(centre, normal, -behind), along(centre, normal, inFront), size[0] / 2);
  const rotation = centre.flatMap((_, row) => [normal, ...axes].map((column) => column[row] + 0));
  const upright = box({
    min: [-behind, ...size.map((length) => -length / 2)],
    max: [inFront, ...size.map((length) => length / 2)],
  });
  return transformed(upright, { pivot: centre.map(() => 0), translation: centre, rotation });
}

/** What a container gains, so that its walls run on past the buffer. It reaches inside, so that no seam lies at the opening. */
export function ductOf(aperture: Aperture, { spacing, layers }: Sizes): Shape {
  const depth = bufferDepth(layers * spacing, spacing);
  return { ...prismOf(aperture, depth, 2 * spacing), flats: prismOf(aperture, depth, 0).flats };
}

function profileOf(
  { profile }: OpeningInput,
  { size, round }: Aperture,
  middle: number,
  level?: number,
): Opening['profile'] {
  if (profile === undefined || profile === 'uniform') return undefined;
  const up = size.length - 1;
  if (profile !== 'parabolic') {
    const speedAt = interpolated(
      profile.map(([height]) => height),
      profile.map(([, speed]) => speed),
    );
    return (place) => speedAt(middle + place[up]);
  }
  return (place) => {
    const shares = place.map((x, k) => (2 * x) / size[k]);
    if (round) return Math.max(0, 1 - dot(shares, shares));
    // Under a free surface the flow is fastest at the top.
    if (level !== undefined) shares[up] = Math.min(0, (place[up] - level) / (level + size[up] / 2));
    return shares.reduce((product, share) => product * Math.max(0, 1 - share ** 2), 1);
  };
}

const COLUMNS = {
  velocity: { names: ['velocity', 'speed', 'u'], quantity: 'speed' },
  discharge: { names: ['discharge', 'flow', 'q'], quantity: 'discharge' },
  pressure: { names: ['pressure', 'p'], quantity: 'pressure' },
  level: { names: ['level', 'height'], quantity: 'length' },
} as const;

/** An opening of a container that is then scaled and moved. */
export async function buildOpening(
  input: OpeningInput,
  own: Aperture,
  [pose, scale = 1]: readonly [Pose, number?],
  sizes: Sizes,
  path: Path,
  files: Files,
): Promise<BuiltOpening | undefined> {
  const history =
    input.table === undefined ? undefined : await historyIn(input.table, COLUMNS, [...path, 'table'], files);
  if (input.table !== undefined && !history) return undefined;
  const [velocity, discharge, pressure, height] = (['velocity', 'discharge', 'pressure', 'level'] as const).map(
    (key) => {
      const given = input[key];
      if (given !== undefined && history?.columns[key])
        files.findings.refuse([...path, key], `is also a column of ${tableFile(input.table ?? '')}`);
      return history?.columns[key] ?? (typeof given === 'number' ? (): number => given : given);
    },
  );
  const up = own.axes[own.axes.length - 1];
  const [first, second] = Object.entries({ velocity, discharge, pressure }).flatMap(([key, at]) => (at ? key : []));
  if (second)
    return files.findings.refuse(path, `has both a ${first} and a ${second}, and the flow decides one of them`);
  if (height && up[up.length - 1] < 1 - 1e-9) return files.findings.refuse(path, 'has a level, so it must be upright');
  const middle = dot(own.centre, up);
  const ramped = (at?: (time: number) => number): Opening['velocity'] =>
    at && ((time) => at(time) * rampAt(time, input.ramp ?? 0));
  const profileUnder = (level?: number): Opening['profile'] => {
    const profile = profileOf(input, own, middle, level && level / scale);
    return profile && ((place) => profile(place.map((x) => x / scale)));
  };
  const level = height && ((time: number): number => scale * (height(time) - middle));
  const aperture = {
    centre: placed(pose, along(pose.pivot, along(own.centre, pose.pivot, -1), scale)),
    normal: turned(pose, own.normal),
    axes: own.axes.map((axis) => turned(pose, axis)),
    size: own.size.map((length) => scale * length),
    round: own.round,
  };
  const wider = { ...aperture, size: aperture.size.map((length) => length + 0.02 * sizes.spacing) };
  const duct = prismOf(wider, bufferDepth((sizes.layers + 1) * sizes.spacing, sizes.spacing), 0);
  return {
    ...aperture,
    name: input.name ?? input.face ?? `opening ${Number(path.at(-1)) + 1}`,
    path,
    input,
    fluid: input.fluid,
    temperature: input.temperature,
    duct: { ...duct, flats: aperture.centre.map(() => []) },
    velocity: ramped(velocity),
    discharge: ramped(discharge),
    pressure: ramped(pressure),
    level,
    profile: profileUnder(level?.(0)),
    profileUnder,
    table: history && { file: tableFile(input.table ?? ''), lasts: history.lasts },
  };
}

/** Refuses the keys of a wall that its openings do not go with. */
export function checkOpeningKeys(
  openings: readonly OpeningInput[],
  { container }: Wall,
  open: readonly Face[],
  path: Path,
  findings: Findings,
): void {
  openings.forEach(({ face }, k) => {
    if (!face) return;
    if (!container?.box)
      findings.refuse(
        [...path, k, 'face'],
        'needs a box. Give this opening by "centre", "normal" and "size" or "radius"',
      );
    if (open.includes(face) || openings.findIndex((other) => other.face === face) < k)
      findings.refuse([...path, k, 'face'], `${face} is already open or periodic`);
  });
}

/** The walls' openings, each told where walls block it. One that no fluid can pass is refused. */
export function unblockedOpenings(
  walls: readonly (BuiltWall & { readonly openings?: readonly BuiltOpening[] })[],
  spacing: number,
  findings: Findings,
): BuiltOpening[] {
  const scratch: number[] = [];
  const isIn = (shape: Shape, point: Point): boolean => shape.distance(point, scratch, spacing) < 0;
  const solidAt = (point: Point): BuiltWall | undefined =>
    walls.find(({ start, motion }) => !start.container && !motion && isIn(start.shape, point));
  return walls.flatMap(({ name, openings = [], closed }) =>
    openings.map((each): BuiltOpening => {
      const opening = {
        ...each,
        isBlocked: (point: Point): boolean => !isIn(closed, point) || solidAt(point) !== undefined,
      };
      const { size, centre, normal, level, profile, path } = opening;
      const { cells, factorAt } = cellsOfOpening(opening, spacing);
      const front = along(centre, normal, spacing / 2);
      const lowest = Math.min(...cells.map((place) => place?.at(-1) ?? Infinity));
      const gap = Math.abs(closed.distance(centre, scratch));
      const slant = (acos(Math.min(1, -dot(scratch, normal))) * 180) / Math.PI;
      if (Math.min(...size) < 2 * spacing)
        findings.refuse(
          path,
          `is ${figure(Math.min(...size))} m across, and fluid needs two spacings, ${figure(2 * spacing)} m, to pass`,
        );
      else if (lowest === Infinity || gap > spacing)
        findings.refuse(
          path,
          solidAt(front)
            ? `is blocked by "${solidAt(front)?.name}", so no fluid can pass`
            : `does not lead into "${name}": its centre must lie on that wall's surface, and its normal must point inside`,
        );
      else if (slant > MOST_SLANT)
        findings.refuse(
          path,
          `is turned by ${Math.round(slant)}° from the surface of "${name}", which would block part of it. Join a pipe to the container with "union", and put the opening on its end`,
        );
      else if (isFed(opening) && level && !opening.table && level(0) <= lowest)
        findings.refuse([...path, 'level'], 'is not above the bottom of the opening, so no fluid can pass');
      else if (profile && !cells.some((place) => place && profile(place) > 0 && factorAt(place) > 0))
        findings.refuse([...path, 'profile'], 'is nowhere above 0, so no fluid can pass');
      return opening;
    }),
  );
}
