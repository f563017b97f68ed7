import {
  container,
  transformed,
  union,
  type Bounds,
  type Point,
  type Scene,
  type Shape,
  type Wall as WallShape,
} from '@spume/geometry';
import { centreOf, transformedWall } from '@spume/geometry/internal';
import type { Path } from '@spume/schema';
import { FACES, type ShapeInput, type Wall } from '../case.js';
import type { Draft } from '../defaults.js';
import type { Files } from './files.js';
import { refusesMesh } from './mesh-limit.js';
import { motionOf, type TimedMotion } from './motion.js';
import { apertureOf, buildOpening, checkOpeningKeys, ductOf, type BuiltOpening } from './openings.js';
import { poseOf, type Shapes } from './shapes.js';

/** A wall of a case, as geometry. */
export interface BuiltWall {
  readonly name: string;
  /** Its number in the case, and the key of its shape there. */
  readonly index: number;
  readonly path: Path;
  readonly input: ShapeInput;
  /** Where the case puts it, and where its motion has it at time 0. */
  readonly rest: WallShape;
  readonly start: WallShape;
  readonly motion?: TimedMotion;
  readonly openings: readonly BuiltOpening[];
  /** Its shape without the ducts behind its openings. */
  readonly closed: Shape;
  /** Whether the fluid moves it. */
  readonly isStructure: boolean;
}

/** A flap turns about the foot of its wetted face, and any other wall about its middle. */
function pivotOf({ motion }: Wall, bounds: Bounds): Point {
  const middle = centreOf(bounds);
  return (
    motion?.about ??
    (motion?.waves?.paddle === 'flap' ? middle.with(0, bounds.max[0]).with(-1, bounds.min[middle.length - 1]) : middle)
  );
}

async function build(
  wall: Wall,
  index: number,
  { gravity, periodic = [] }: Draft,
  sizes: Pick<Scene, 'spacing' | 'layers'>,
  most: number,
  shapes: Shapes,
  files: Files,
): Promise<BuiltWall | undefined> {
  const { name } = wall;
  const input = (wall.container ?? wall.solid) as ShapeInput;
  const path = ['walls', index, wall.container ? 'container' : 'solid'];
  if (await refusesMesh({ name, path, input }, sizes, most, shapes, files.findings)) return undefined;
  const [shape, move] = [await shapes.unmoved(input, path), shapes.moveOf(input)];
  // Open faces are those of the shape before it is turned, so that they turn with it.
  const open = [...(wall.open ?? []), ...periodic.flatMap((axis) => [`-${axis}`, `+${axis}`] as const)];
  checkOpeningKeys({ ...wall, open }, ['walls', index, 'openings'], files.findings);
  const options = {
    ...sizes,
    spacing: sizes.spacing / (input.scale ?? 1),
    open: open.map((face) => FACES.indexOf(face)),
  };
  const apertures = shape ? (wall.openings ?? []).map((opening) => apertureOf(opening, shape)) : [];
  const whole =
    shape && apertures.length > 0 ? union([shape, ...apertures.map((each) => ductOf(each, options))]) : shape;
  const unmoved =
    whole &&
    (wall.container
      ? container(whole, { ...options, square: Boolean(input.box && !input.thicken) })
      : { shape: whole });
  const rest = unmoved && move ? transformedWall(unmoved, ...move) : unmoved;
  const zero = gravity.map(() => 0);
  const pivot = pivotOf(wall, rest?.shape.bounds ?? { min: zero, max: zero });
  const motion = wall.motion && (await motionOf(wall.motion, name, pivot, gravity, ['walls', index, 'motion'], files));
  const openings = await Promise.all(
    (wall.openings ?? [])
      .slice(0, apertures.length)
      .map((opening, k) =>
        buildOpening(opening, apertures[k], move ?? [poseOf(zero, {})], sizes, ['walls', index, 'openings', k], files),
      ),
  );
  if (!shape || !rest) return undefined;
  return {
    name,
    index,
    path,
    input,
    rest,
    motion,
    start: motion ? transformedWall(rest, motion.at(0)) : rest,
    openings: openings.filter((opening) => opening !== undefined),
    isStructure: wall.structure !== undefined,
    closed: move ? transformed(shape, ...move) : shape,
  };
}

/** The walls in the order in which they claim cells: fixed, moving and then structures, and containers before solids. */
export async function buildWalls(
  draft: Draft,
  sizes: Pick<Scene, 'spacing' | 'layers'>,
  most: number,
  shapes: Shapes,
  files: Files,
): Promise<BuiltWall[]> {
  const built = await Promise.all(
    draft.walls.map((wall, index) => build(wall, index, draft, sizes, most, shapes, files)),
  );
  const rank = ({ motion, rest, isStructure }: BuiltWall): number =>
    (isStructure ? 4 : motion ? 2 : 0) + (rest.container ? 0 : 1);
  return built.filter((wall) => wall !== undefined).toSorted((a, b) => rank(a) - rank(b));
}
