import {
  box,
  countsOf,
  intersection,
  layoutOf,
  thickened,
  transformed,
  union,
  type Bounds,
  type Layout,
  type Point,
  type Pose,
  type Shape,
} from '@spume/geometry/unchecked';
import { extentOfScene, grown, hullOf, overlapOf, withLikeScreens } from '@spume/geometry/internal';
import { kernels } from '@spume/kernels';
import { spacingAt, type Region, type Zones } from '@spume/refinement';
import { bufferWidth, depthIn, faultOf, gapTo, LAYER, marginOfBlocks, meet, reachOf } from '@spume/refinement/internal';
import { figure, type Findings, type Path } from '@spume/schema';
import type { Draft, Prepared, Site } from '../../records/record.js';
import { holdsThinWalls } from '../../records/queries.js';
import { withPlates } from '../../scene/layout.js';
import { MOST_PARTICLES } from '../../scene/limits.js';
import type { Shapes } from '../../scene/shapes.js';
import type { BuiltWall } from '../../scene/walls.js';
import { isRigid, type StructureKeys } from '../structures/keys.js';
import type { Refinement, RefinementKeys, WithRefinement } from './keys.js';
import { levelAt, levelsOf } from './levels.js';
import { barsOf, carried, nested, sweptBy, type BuiltZone, type Widths } from './zones.js';

export interface BuiltRegion extends Region {
  readonly on?: string;
  readonly path: Path;
}

/** A case's refinement, as geometry. */
export interface BuiltRefinement {
  /** Of each level, from the case's own. Fluid fills at least where it starts with that level. */
  readonly layouts: readonly Layout[];
  readonly regions: readonly BuiltRegion[];
  readonly zones: readonly BuiltZone[];
  readonly barred: Zones['barred'];
  /** The box that holds the containers and the fluid. */
  readonly room: Bounds;
  /** Whether a place is to start with a level that is finer than some level. */
  isFiner(place: Point, level: number): boolean;
}

/** A case with refinement, ready to run. */
export type Refined = Prepared<RefinementKeys> & WithRefinement & { readonly refinement: BuiltRefinement };

type Refining = Draft<RefinementKeys | StructureKeys>['description'];

export const widthsOf = (description: Refining): Widths => ({
  ...levelsOf(description),
  kernel: kernels[description.scheme.kernel],
  smoothingRatio: description.scheme.smoothingRatio,
});

function zonesOf(
  description: Refining,
  regions: readonly BuiltRegion[],
  near: readonly BuiltWall[],
  layout: Layout,
  room?: Bounds,
): BuiltZone[] {
  const widths = widthsOf(description);
  const given = regions.map(({ shape, ...region }) => ({
    ...region,
    name: `regions[${String(region.path[2])}]`,
    box: shape.bounds,
    isGiven: true,
  }));
  const round = near.map(({ name, rest: { shape }, index, motion }) => {
    const moves = Boolean(motion) || isRigid(description.walls[index]);
    const bounds = grown(moves ? sweptBy(shape.bounds) : shape.bounds, 2 * bufferWidth(widths, widths.finest));
    return {
      name: `"${name}"`,
      path: ['refinement', 'near'],
      level: widths.finest,
      box: bounds,
      on: moves ? name : undefined,
    };
  });
  return nested([...given, ...round], widths, layout, room);
}

/** The layout of a level, with fluid only in some boxes, and with the containers' particles too if these are still. */
function layoutAt(
  { layout, walls }: Site,
  ratio: number,
  boxes: readonly Bounds[] | undefined,
  trimsWalls: boolean,
): Layout | undefined {
  const { scene, lattice } = layout;
  const [spacing, extent] = [scene.spacing / ratio, grown(extentOfScene(scene), 2 * scene.spacing)];
  const cut = (shape: Shape, margin: number): Shape[] => {
    const parts = boxes
      ?.filter((each) => meet(each, extent))
      .map((each) => box(overlapOf(grown(each, margin), extent)));
    return !parts ? [shape] : parts.length > 0 ? [intersection([shape, union(parts)])] : [];
  };
  const trimmed = scene.walls.map((wall, k) =>
    wall.container && trimsWalls && !walls[k].motion
      ? {
          ...wall,
          container: {
            ...wall.container,
            extent: cut(wall.container.extent, (scene.layers + 2) * spacing)[0] ?? wall.container.extent,
          },
        }
      : wall,
  );
  const fluids = scene.fluids.flatMap((shape) => cut(shape, 0));
  return layoutOf(
    { ...scene, spacing, walls: trimmed, fluids },
    MOST_PARTICLES,
    lattice.map((ruler) => ruler.divided(ratio)),
  );
}

function checkGeometry(
  description: Refining,
  keys: Refinement,
  { regions, zones, barred, room }: Omit<BuiltRefinement, 'layouts' | 'isFiner'>,
  findings: Findings,
): void {
  const widths = widthsOf(description);
  for (const { shape, path, on, level } of regions) {
    const [across, least] = [
      Math.min(...shape.bounds.max.map((x, axis) => x - shape.bounds.min[axis])),
      2 * spacingAt(widths, level - 1),
    ];
    if (on === undefined && description.walls.some(({ container }) => container) && !meet(shape.bounds, room))
      findings.refuse(path, 'lies outside the containers');
    else if (keys.method !== 'zones' && across < least * (1 - 1e-6))
      findings.refuse(
        path,
        `is ${figure(across)} m across, which is thinner than two of the particles that are to split in it, ${figure(least)} m`,
      );
  }
  const fault = faultOf({ ...widths, zones, barred });
  if (fault) {
    const { path, isGiven, name } = fault.zone as BuiltZone;
    findings.refuse(
      path,
      isGiven ? fault.message : `${name.startsWith('"') ? `the zone round ${name}` : name} ${fault.message}`,
    );
  }
  if (keys.method === 'blocks' && (keys.blockSize ?? Infinity) < marginOfBlocks(widths) * (1 - 1e-6))
    findings.refuse(
      ['refinement', 'blockSize'],
      `is thinner than the two buffers in a block, ${figure(marginOfBlocks(widths))} m`,
    );
}

/** In spacings of the coarser level: how far a level's fill reaches past where it is needed, so that its cut edge is of no account. */
const SPARE = 3;

export async function buildRefinement(
  site: Site<RefinementKeys> & WithRefinement,
  shapes: Shapes,
  findings: Findings,
): Promise<BuiltRefinement | undefined> {
  const { description, walls, layout, wet } = site;
  const [keys, widths] = [description.refinement, widthsOf(description)];
  const built = await Promise.all(
    keys.regions.map(({ shape }, k) => shapes.build(shape, ['refinement', 'regions', k, 'shape'])),
  );
  const regions = keys.regions.flatMap(({ spacing = keys.spacing, on }, k) =>
    built[k] ? [{ shape: built[k], level: levelAt(widths, spacing), on, path: ['refinement', 'regions', k] }] : [],
  );
  const near = walls.filter(({ name }) => keys.near.includes(name));
  const containers = walls.flatMap(({ rest, closed }) => (rest.container ? [closed.bounds] : []));
  const room = hullOf([wet, ...containers]);
  const zones =
    keys.method === 'zones'
      ? zonesOf(description, regions, near, layout, containers.length > 0 || description.periodic ? room : undefined)
      : [];
  const geometry = {
    regions,
    zones,
    room,
    barred: barsOf(
      walls.flatMap(({ ducts }) => ducts),
      layout,
    ),
  };
  checkGeometry(description, keys, geometry, findings);
  if (findings.problems.length > 0) return undefined;

  const startOf = (on?: string): Pose | undefined => walls.find(({ name }) => name === on)?.motion?.at(0);
  const placedZones = zones.map(({ level, box: own, on }) => ({ level, box: carried(own, startOf(on)) }));
  const asking = [
    ...regions.map(({ level, shape, on }) => {
      const pose = startOf(on);
      return { level, shape: pose ? transformed(shape, pose) : shape };
    }),
    ...near.flatMap(({ start }) =>
      start.container ? [] : [{ level: widths.finest, shape: thickened(start.shape, LAYER * keys.spacing) }],
    ),
  ];
  const boxesAt = (level: number): Bounds[] | undefined => {
    const spare = SPARE * spacingAt(widths, level - 1);
    if (keys.method === 'blocks') return undefined;
    if (keys.method === 'zones')
      return placedZones.flatMap((zone) =>
        zone.level === level ? [grown(zone.box, bufferWidth(widths, level) + spare)] : [],
      );
    return asking.flatMap((each) =>
      each.level >= level ? [grown(each.shape.bounds, reachOf(widths, level - 1, each.level) + spare)] : [],
    );
  };
  const layouts = [layout];
  for (let level = 1; level <= widths.finest; level++) {
    const own = layoutAt(
      site,
      description.spacing / spacingAt(widths, level),
      boxesAt(level),
      zones.length > 0 && zones.every(({ on }) => on === undefined),
    );
    if (!own || [...layouts, own].flatMap(countsOf).reduce((a, b) => a + b) > MOST_PARTICLES)
      return findings.refuse(
        ['refinement', 'spacing'],
        `gives more particles than the limit, ${MOST_PARTICLES.toLocaleString('en')}. Take a larger one, or smaller regions`,
      );
    layouts.push(holdsThinWalls(site) ? withPlates(own, walls) : own);
  }
  const gapAt = gapTo(asking, widths);
  const isFiner = (place: Point, level: number): boolean =>
    keys.method === 'zones'
      ? placedZones.some((zone) => zone.level === level + 1 && depthIn(zone.box, place) > 0)
      : gapAt(place, level) < 0;
  return { ...geometry, layouts: withLikeScreens(layouts), isFiner };
}
