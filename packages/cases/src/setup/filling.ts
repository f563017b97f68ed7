import { countsOf, type Layout, type Scene } from '@spume/geometry';
import { extentOfScene, grown, holds, hullOf, keepPool, sizeOf } from '@spume/geometry/internal';
import { Findings } from '@spume/schema';
import type { Case, Wall } from '../case.js';
import type { BuiltFluid } from './fluids.js';
import { boundedLayout, sizeText, unitsHint, type Part } from './limits.js';
import type { BuiltWall } from './walls.js';

const partsOf = (walls: readonly BuiltWall[], fluids: readonly BuiltFluid[]): Part[] => [
  ...walls.map(({ name, path, start, input }) => ({ name, path, input, shape: start.shape })),
  ...fluids.map(({ fluid, path, shape }) => ({ name: fluid.name, path, shape, input: fluid.shape })),
];

function pour(layout: Layout, fluids: readonly BuiltFluid[], walls: readonly BuiltWall[], findings: Findings): void {
  fluids.forEach(({ fluid: { fill }, path }, k) => {
    if (!fill?.from) return;
    const pool = keepPool(layout, k, fill.from);
    const around = grown(hullOf(walls.map(({ start }) => start.shape.bounds)), layout.scene.spacing / 2);
    if (!pool) findings.refuse([...path, 'from'], 'is in a wall, above the level or outside, so the fill is empty');
    else if (!holds(around, pool.min) || !holds(around, pool.max.with(-1, pool.min[pool.min.length - 1])))
      findings.refuse(
        path,
        'leaks out of the walls. Lower the level, or give "thicken" to a wall that is thinner than the spacing',
      );
  });
}

function judgeWalls(layout: Layout, walls: readonly BuiltWall[], inputs: readonly Wall[], findings: Findings): void {
  const motionOf = ({ index, motion }: BuiltWall): string =>
    JSON.stringify([inputs[index].motion, motion?.at(0).pivot]);
  walls.forEach((wall, owner) => {
    if (wall.isStructure) return;
    for (const other of [...layout.overlaps[owner]]
      .map((k) => walls[k])
      .filter((each) => motionOf(each) !== motionOf(wall)))
      findings.warn(
        wall.path,
        `"${wall.name}" starts partly inside "${other.name}", which moves otherwise. That part of it has no particles`,
      );
  });
}

function judgeEmpty(part: Part, isFluid: boolean, spacing: number, findings: Findings): void {
  const { bounds } = part.shape;
  const isThin = Math.min(...sizeOf(bounds)) < spacing;
  const otherwise = isFluid
    ? 'lies wholly in walls, in earlier fluids or outside the containers'
    : 'lies wholly in other walls';
  const cause = isThin ? `is thinner than the spacing, ${spacing} m` : `${otherwise}, or is thinner than the spacing`;
  findings.refuse(
    part.path,
    `"${part.name}" is empty: it holds no particle. It is ${sizeText(bounds)}, and ${cause}${unitsHint(part)}`,
  );
}

/** Lays a case out in cells, and judges the result. No particle is made. */
export function layOut(
  scene: Scene,
  walls: readonly BuiltWall[],
  fluids: readonly BuiltFluid[],
  { walls: inputs, refinement }: Pick<Case, 'walls' | 'refinement'>,
  most: number,
  findings: Findings,
): Layout | undefined {
  const parts = partsOf(walls, fluids);
  const layout = boundedLayout(scene, parts, most, findings);
  if (!layout) return undefined;
  pour(layout, fluids, walls, findings);
  if (findings.problems.length > 0) return undefined;
  const counts = countsOf(layout);
  parts.forEach(
    (part, owner) =>
      counts[owner] === 0 &&
      !(owner < walls.length && refinement) &&
      judgeEmpty(part, owner >= walls.length, scene.spacing, findings),
  );
  judgeWalls(layout, walls, inputs, findings);
  const extent = grown(extentOfScene(scene), scene.spacing);
  fluids.forEach(({ fluid, path, shape: { bounds } }, k) => {
    if (
      fluid.shape &&
      walls.some(({ rest }) => rest.container) &&
      (layout.spilt.has(k) || !holds(extent, bounds.min) || !holds(extent, bounds.max))
    )
      findings.warn(path, `"${fluid.name}" reaches outside every container. That part is left out`);
  });
  return layout;
}
