import { transformed, type Pose } from '../shapes/pose.js';
import { box } from '../shapes/primitives.js';
import { grown, scratchFor, type Bounds, type Shape } from '../shapes/shape.js';

/** A wall, by its wetted surface. */
export interface Wall {
  readonly shape: Shape;
  /** Present for a container, which holds fluid inside its shape. Any other wall keeps fluid outside. */
  readonly container?: {
    /** Where its particles may be. An open face cuts them off. */
    readonly extent: Shape;
    /** Where its fluid may be: inside it, and beyond its open faces. */
    readonly inside: Shape;
    /** Whether its layers keep square corners. */
    readonly square: boolean;
  };
}

/** What is to be filled with particles. Where two shapes overlap, a wall wins over a fluid, and the earlier otherwise. */
export interface Scene {
  readonly dimensions: number;
  readonly spacing: number;
  /** How many layers of particles lie behind a wall's surface. */
  readonly layers: number;
  readonly walls: readonly Wall[];
  readonly fluids: readonly Shape[];
  /** For each axis that repeats, the ends of its period. There are no particles beyond them. */
  readonly periodic?: readonly (readonly [number, number] | null)[];
}

export interface ContainerOptions extends Pick<Scene, 'spacing' | 'layers'> {
  /** The faces of its bounds that have no wall: 0 for −x, 1 for +x, 2 for −y, and so on. */
  readonly open?: readonly number[];
  readonly square?: boolean;
}

/** Stands for infinity, in spacings, where an infinite number would turn to NaN in a rotation. */
const FAR = 1e9;

/** The wall that holds fluid inside a shape. */
export function container(shape: Shape, { open = [], square = false, spacing, layers }: ContainerOptions): Wall {
  const byFace = (opened: Bounds, closed: Bounds): Bounds => ({
    min: closed.min.map((low, axis) => (open.includes(2 * axis) ? opened.min[axis] : low)),
    max: closed.max.map((high, axis) => (open.includes(2 * axis + 1) ? opened.max[axis] : high)),
  });
  const { bounds } = shape;
  const { min, max } = byFace(grown(bounds, -0.01 * spacing), grown(bounds, Infinity));
  const nearest = scratchFor(min);
  const inside: Shape = {
    bounds: byFace(grown(bounds, FAR * spacing), bounds),
    flats: shape.flats,
    distance(point, normal, limit): number {
      for (let axis = 0; axis < min.length; axis++)
        nearest[axis] = Math.max(min[axis], Math.min(max[axis], point[axis]));
      return shape.distance(nearest, normal, limit);
    },
  };
  return { shape, container: { inside, square, extent: box(byFace(bounds, grown(bounds, (layers + 1) * spacing))) } };
}

/** A wall that is scaled about the pose's pivot, and then moved. */
export function transformedWall({ shape, container: held }: Wall, pose: Pose, scale: number = 1): Wall {
  const move = (each: Shape): Shape => transformed(each, pose, scale);
  const square = Boolean(held?.square) && pose.rotation.every(Number.isInteger);
  return { shape: move(shape), container: held && { square, extent: move(held.extent), inside: move(held.inside) } };
}

/** The box that holds a wall's particles. */
export const extentOf = (wall: Wall): Bounds => (wall.container?.extent ?? wall.shape).bounds;
