// Finds the hollow figure that holds the fluid, which becomes a container.
import { container, type Bounds, type Shape } from '@spume/geometry/unchecked';
import { sizeOf } from '@spume/geometry/internal';
import type { Canvas, Patch } from '../drawing/canvas.js';
import { Reach, type Sources } from '../drawing/reach.js';
import { hollowBox } from '../figures/box.js';
import type { Figure, Tank } from '../figures/figure.js';
import { facesOf, outward, sideOf, TINY, withSide } from '../space.js';

const MOST_LAYERS = 8;

/** What the rest of the XML says of the labels. */
export interface Roles extends Sources {
  readonly isFixed: (mk: number) => boolean;
  readonly isFloating: (mk: number) => boolean;
  /** Whether a gauge reads its force, so that it must stay a wall of its own. */
  readonly isGauged: (mk: number) => boolean;
  readonly periodic: readonly number[];
  /** Whether a tank can take the inlets. */
  readonly suits: (tank: FoundTank) => boolean;
}

const canJoin = ({ isFixed, isGauged }: Roles, a: number, b: number): boolean =>
  a === b || [a, b].every((mk) => isFixed(mk) && !isGauged(mk));

/** Patches that make one figure, such as the faces of a box that were drawn one by one. */
export interface Group {
  readonly patches: readonly Patch[];
  readonly figure: Figure;
}

export interface FoundTank extends Tank {
  readonly patches: readonly Patch[];
  readonly bounds: Bounds;
  /** The cells of its own particles. */
  readonly shell?: Shape;
}

/** Joins the faces of one box, where their labels can be one wall. */
export function groupsOf(patches: readonly Patch[], roles: Roles, dp: number): Group[] {
  const groups = new Map<string, Group[]>();
  for (const patch of patches) {
    const { figure, mk, number } = patch;
    if (!figure) continue;
    const { box } = figure;
    const key = box ? JSON.stringify([box.outer, box.inner]) : String(number);
    const alike = groups.get(key) ?? [];
    const k = alike.findIndex((group) => canJoin(roles, group.patches[0].mk, mk));
    const faces = [...new Set([...(alike[k]?.figure.box?.faces ?? []), ...(box?.faces ?? [])])];
    if (k < 0 || !box) groups.set(key, [...alike, { patches: [patch], figure }]);
    else alike[k] = { patches: [...alike[k].patches, patch], figure: hollowBox({ ...box, faces }, dp) };
  }
  return [...groups.values()].flat().sort((a, b) => a.patches[0].number - b.patches[0].number);
}

/** The tank as far as the lattice reaches. It is open where that cuts it. */
async function withinLattice(canvas: Canvas, { shape, open }: Tank): Promise<(Tank & { built: Shape }) | undefined> {
  const [{ bounds, dp }, built] = [canvas.nodes.space, await canvas.build(shape)];
  if (typeof built === 'string') return undefined;
  const cut = facesOf(bounds).filter(
    (face) => outward(face) * (sideOf(built.bounds, face) - sideOf(bounds, face)) > TINY * dp,
  );
  if (cut.length === 0) return { shape, open, built };
  if (shape.degrees !== undefined) return undefined;
  const within = { intersection: [shape, { box: bounds }] };
  return { shape: within, open: [...new Set([...open, ...cut])], built: (await canvas.build(within)) as Shape };
}

/** A floor will do, or two walls that face each other. What moves needs walls all round, or it is a paddle or a gate. */
function canHold(open: readonly number[], bounds: Bounds, isFixed: boolean, periodic: readonly number[]): boolean {
  const floor = 2 * bounds.min.length - 2;
  const closed = facesOf(bounds).filter((face) => !open.includes(face));
  if (closed.some((face) => periodic.includes(face >> 1))) return false;
  if (!isFixed) return open.every((face) => face > floor || periodic.includes(face >> 1));
  return closed.some((face) => face === floor || closed.includes(face ^ 1));
}

async function tankOf(canvas: Canvas, { patches, figure }: Group, roles: Roles): Promise<FoundTank | undefined> {
  const own = figure.tank && (await withinLattice(canvas, figure.tank));
  if (!own || !canHold(own.open, own.built.bounds, roles.isFixed(patches[0].mk), roles.periodic)) return undefined;
  const { shape, open, built } = own;
  // The faces of a turned tank are not those of its bounds, so it must hold the fluid without them.
  const options = { open: shape.degrees === undefined ? open : [], spacing: canvas.nodes.space.dp, layers: 1 };
  const [inside, shell] = [
    container(built, options).container?.inside as Shape,
    (await canvas.build(figure.shape)) as Shape,
  ];
  const all = canvas.patches.reduce((sum, patch) => sum + (roles.isWater(patch) ? patch.count : 0), 0);
  if (canvas.countWhere(inside, canvas.where(roles.isWater)) < all) return undefined;
  // A container has no holes. One that something else covers is none.
  const isCut = patches.some(({ cutBy }) => cutBy.length > 0);
  if (isCut && new Reach(canvas, roles, { within: [inside, shell] }).meets(shell)) return undefined;
  return { shape, open, patches, shell, bounds: built.bounds };
}

/** A bare floor has no height of its own, so it takes that of all that is drawn. */
export function raised(tank: FoundTank, extent: Bounds): FoundTank {
  const top = 2 * extent.min.length - 1;
  if (!tank.shape.box || tank.shape.degrees !== undefined || tank.open.length < top || tank.open.includes(top - 1))
    return tank;
  const bounds = withSide(tank.bounds, top, Math.max(sideOf(extent, top), sideOf(tank.bounds, top)));
  return { ...tank, bounds, shape: { box: bounds } };
}

/** Whether a box is a further layer of a tank's walls. */
function isLayerOf({ figure: { box } }: Group, { shape, open, bounds }: FoundTank, dp: number): boolean {
  if (!box || !shape.box || box.faces.some((face) => open.includes(face))) return false;
  return facesOf(bounds).every((face) => {
    const behind = (outward(face) * (sideOf(box.outer, face) - sideOf(bounds, face))) / dp;
    return behind > -TINY && behind < MOST_LAYERS;
  });
}

/** Of the groups that hold all the fluid, that with the most faces, and then the least. Layers behind it become part of it. */
export async function findTank(canvas: Canvas, groups: readonly Group[], roles: Roles): Promise<FoundTank | undefined> {
  const found: FoundTank[] = [];
  for (const group of groups) found.push(...[await tankOf(canvas, group, roles)].filter((each) => each !== undefined));
  const hasFloor = ({ open, bounds }: FoundTank): number => Number(!open.includes(2 * bounds.min.length - 2));
  const volumeOf = ({ bounds }: FoundTank): number => sizeOf(bounds).reduce((a, b) => a * b);
  const [tank] = found
    .filter(roles.suits)
    .sort((a, b) => hasFloor(b) - hasFloor(a) || a.open.length - b.open.length || volumeOf(a) - volumeOf(b));
  if (!tank) return undefined;
  const layers = groups.filter(
    (group) =>
      group.patches !== tank.patches &&
      canJoin(roles, tank.patches[0].mk, group.patches[0].mk) &&
      isLayerOf(group, tank, canvas.nodes.space.dp),
  );
  return { ...tank, patches: [...tank.patches, ...layers.flatMap(({ patches }) => patches)] };
}
