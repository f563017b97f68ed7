import { centreOf, container, transformedWall, type Scene, type Wall as WallShape } from '@spume/geometry';
import { FACES, type ShapeInput, type Wall } from '../case.js';
import type { Path } from '../problem.js';
import type { Files } from './files.js';
import { refusesMesh } from './limits.js';
import { motionOf, type TimedMotion } from './motion.js';
import type { Shapes } from './shapes.js';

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
}

async function build(
  wall: Wall,
  index: number,
  sizes: Pick<Scene, 'spacing' | 'layers'>,
  shapes: Shapes,
  files: Files,
): Promise<BuiltWall | undefined> {
  const { name } = wall;
  const input = (wall.container ?? wall.solid) as ShapeInput;
  const path = ['walls', index, wall.container ? 'container' : 'solid'];
  if (await refusesMesh({ name, path, input }, sizes, shapes, files.findings)) return undefined;
  const [shape, move] = [await shapes.unmoved(input, path), shapes.moveOf(input)];
  // Open faces are those of the shape before it is turned, so that they turn with it.
  const options = {
    ...sizes,
    spacing: sizes.spacing / (input.scale ?? 1),
    open: wall.open?.map((face) => FACES.indexOf(face)),
  };
  const unmoved =
    shape &&
    (wall.container ? container(shape, { ...options, square: Boolean(input.box && !input.thicken) }) : { shape });
  const rest = unmoved && move ? transformedWall(unmoved, ...move) : unmoved;
  const pivot = wall.motion?.about ?? (rest ? centreOf(rest.shape.bounds) : Array<number>(shapes.dimensions).fill(0));
  const motion = wall.motion && (await motionOf(wall.motion, name, pivot, ['walls', index, 'motion'], files));
  return rest && { name, index, path, input, rest, motion, start: motion ? transformedWall(rest, motion.at(0)) : rest };
}

/** The walls in the order in which they claim cells: fixed before moving, and containers before solids. */
export async function buildWalls(
  walls: readonly Wall[],
  sizes: Pick<Scene, 'spacing' | 'layers'>,
  shapes: Shapes,
  files: Files,
): Promise<BuiltWall[]> {
  const built = await Promise.all(walls.map((wall, index) => build(wall, index, sizes, shapes, files)));
  const rank = ({ motion, rest }: BuiltWall): number => (motion ? 2 : 0) + (rest.container ? 0 : 1);
  return built.filter((wall) => wall !== undefined).toSorted((a, b) => rank(a) - rank(b));
}
