import type { Motion } from '@spume/boundaries';
import type { Scalar, Field } from '@spume/core';
import { container, transformed, type Scene, type Shape, type Wall as WallShape } from '@spume/geometry/unchecked';
import { sizeOf, transformedWall } from '@spume/geometry/internal';
import { type Findings, suggestion, type Path } from '@spume/schema';
import { FACES, type Face } from '../keys/axes.js';
import type { Described, Wall } from '../keys/case.js';
import type { ShapeInput } from '../keys/shape.js';
import type { Files } from './files.js';
import { refusesMesh } from './mesh-limit.js';
import type { Shapes } from './shapes.js';

/** A motion, with the time for which it is given and one in which it shows all that it does. */
export interface TimedMotion {
  readonly at: Motion;
  readonly lasts?: number;
  readonly span?: number;
  /** The global field, by the motion's number, of a shift along x that a run finds and `at` leaves out. */
  readonly shift?: (number: number) => Field<Scalar>;
}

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
  /** Whether the fluid moves it. */
  readonly isFree: boolean;
  /** Whether it is also rigid, and among particles of one size, so that its thin parts can be plates. */
  readonly mayHavePlates?: boolean;
  /** Room inside it that no fluid may fill, such as that behind an inlet. */
  readonly ducts: readonly Shape[];
  /** The wall at rest without those, which is what a body meets. In a duct, fluid would be made inside it. */
  readonly barrier: WallShape;
  /** Its shape without them. */
  readonly closed: Shape;
  /** That shape before it is scaled, turned or moved. */
  readonly unmoved: Shape;
}

export type Sizes = Pick<Scene, 'spacing' | 'layers'>;

/** What building a case's geometry takes. */
export interface Builder extends Sizes {
  readonly files: Files;
  readonly shapes: Shapes;
  readonly findings: Findings;
  /** The most particles that the case may have. */
  readonly most: number;
}

/** Those of a container's shape before it is turned, so that they turn with it. */
export const openFaces = ({ open = [] }: Wall, { periodic = [] }: Described): Face[] => [
  ...open,
  ...periodic.flatMap((axis) => [`-${axis}`, `+${axis}`] as const),
];

/** The sizes of the particles, before a shape is scaled. */
export const unscaled = ({ spacing, layers }: Sizes, { scale = 1 }: ShapeInput): Sizes => ({
  spacing: spacing / scale,
  layers,
});

/** The wall that a shape makes, once that is scaled, turned and moved. */
export function wallFrom(shape: Shape, wall: Wall, description: Described, builder: Builder): WallShape {
  const input = (wall.container ?? wall.solid) as ShapeInput;
  const [open, move] = [openFaces(wall, description).map((face) => FACES.indexOf(face)), builder.shapes.moveOf(input)];
  const unmoved = wall.container
    ? container(shape, { ...unscaled(builder, input), open, square: Boolean(input.box && !input.thicken) })
    : { shape };
  return move ? transformedWall(unmoved, ...move) : unmoved;
}

/** A wall that stands still, and has no duct. */
export async function buildWall(
  description: Described,
  index: number,
  builder: Builder,
): Promise<BuiltWall | undefined> {
  const [wall, { shapes, most, findings }] = [description.walls[index], builder];
  const input = (wall.container ?? wall.solid) as ShapeInput;
  const named = { name: wall.name, input, path: ['walls', index, wall.container ? 'container' : 'solid'] };
  if (await refusesMesh(named, builder, most, shapes, findings)) return undefined;
  const [unmoved, move] = [await shapes.unmoved(input, named.path), shapes.moveOf(input)];
  if (!unmoved) return undefined;
  const rest = wallFrom(unmoved, wall, description, builder);
  return {
    ...named,
    index,
    rest,
    start: rest,
    isFree: false,
    ducts: [],
    barrier: rest,
    unmoved,
    closed: move ? transformed(unmoved, ...move) : unmoved,
  };
}

const rank = ({ motion, rest, isFree }: BuiltWall): number => (isFree ? 4 : motion ? 2 : 0) + (rest.container ? 0 : 1);

const roomOf = ({ rest }: BuiltWall): number => sizeOf(rest.shape.bounds).reduce((a, b) => a * b);
const textOf = ({ rest, input, name }: BuiltWall): string => JSON.stringify([rest.shape.bounds, input, name]);
const byShape = (a: BuiltWall, b: BuiltWall): number =>
  roomOf(b) - roomOf(a) || Number(textOf(a) > textOf(b)) - Number(textOf(a) < textOf(b));

/**
 * The order in which walls claim cells and the lattice's planes: fixed, moving and then free ones, containers before solids, and the
 * larger first. So their order in the case changes nothing. Among those of one kind, the numbers of a past run's walls go before that.
 */
export const wallsInClaimingOrder = (walls: readonly BuiltWall[], past: readonly number[] = []): BuiltWall[] =>
  walls.toSorted((a, b) => rank(a) - rank(b) || past.indexOf(a.index) - past.indexOf(b.index) || byShape(a, b));

/** The walls that move, in the order of their `motionNumber`. */
export const moversAmong = (walls: readonly BuiltWall[]): BuiltWall[] =>
  walls.filter(({ motion, isFree }) => motion || isFree);

/** The one of some walls that has a name. */
export function wallNamed<T extends { readonly name: string }>(
  walls: readonly T[],
  name: string,
  kind: string,
  path: Path,
  findings: Findings,
): T | undefined {
  const found = walls.filter((wall) => wall.name === name);
  if (found.length === 1) return found[0];
  const names = walls.map((wall) => wall.name);
  const message =
    found.length > 1
      ? `${found.length} walls are called "${name}"`
      : `no ${kind} is called "${name}"${suggestion(name, names)}`;
  return findings.refuse(path, message);
}
