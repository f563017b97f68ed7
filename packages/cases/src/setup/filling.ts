import {
  countsOf,
  estimatedCounts,
  extentOfScene,
  grown,
  holds,
  hullOf,
  keepPool,
  layoutOf,
  sizeOf,
  type Bounds,
  type Layout,
  type Scene,
  type Shape,
} from '@spume/geometry';
import type { ShapeInput, Wall } from '../case.js';
import { figure, type Findings, type Path } from '../problem.js';
import type { BuiltFluid } from './fluids.js';
import { meshesIn } from './shapes.js';
import type { BuiltWall } from './walls.js';

/** About what fits, with its neighbour lists, in the 4 GiB that WebAssembly can address. */
export const MOST_PARTICLES = 10_000_000;
/** Past this many spacings from the origin, a double no longer places a particle to a ten-thousandth of one. */
const FARTHEST = 1e11;
/** Past this many spacings across, single precision places a particle no better than a few hundredths of one. */
const WIDEST = 1e6;

/** A wall or a fluid, for messages. */
interface Part {
  readonly name: string;
  readonly path: Path;
  readonly shape: Shape;
  readonly input?: ShapeInput;
}

const partsOf = (walls: readonly BuiltWall[], fluids: readonly BuiltFluid[]): Part[] => [
  ...walls.map(({ name, path, start, input }) => ({ name, path, input, shape: start.shape })),
  ...fluids.map(({ fluid, path, shape }) => ({ name: fluid.name, path, shape, input: fluid.shape })),
];

const sizeText = (bounds: Bounds): string =>
  `${sizeOf(bounds)
    .map((length) => figure(Math.max(0, length)))
    .join(' × ')} m`;

function unitsHint({ input }: Part): string {
  const [mesh] = input ? meshesIn(input) : [];
  if (!mesh) return '';
  const other = (mesh.units ?? 'm') === 'm' ? 'mm' : 'm';
  return `. ${mesh.file} is read in ${mesh.units ?? 'm'}: if it is in another unit, give its "units" key, such as "units": "${other}"`;
}

function refuseSize(parts: readonly Part[], counts: readonly number[], spacing: number, findings: Findings): undefined {
  const total = Math.max(
    MOST_PARTICLES,
    counts.reduce((a, b) => a + b),
  );
  // A fill is as large as its container, so a mesh among the large parts is the likely cause.
  const large = parts.filter((_, k) => counts[k] > MOST_PARTICLES || counts[k] === Math.max(...counts));
  const part = large.find(unitsHint) ?? parts[counts.indexOf(Math.max(...counts))];
  const advice = unitsHint(part) || '. Lengths are in metres: check their units, or take a larger spacing';
  return findings.refuse(
    part.path,
    `"${part.name}" is ${sizeText(part.shape.bounds)}. At a spacing of ${spacing} m the case has about ${total.toExponential(1)} particles, and the limit is ${MOST_PARTICLES.toLocaleString('en')}${advice}`,
  );
}

/** The layout, unless the case is past a limit. Any size is judged at once, since the count is estimated first. */
function boundedLayout(scene: Scene, parts: readonly Part[], findings: Findings): Layout | undefined {
  const { spacing } = scene;
  const far = parts.find(({ shape: { bounds } }) =>
    [...bounds.min, ...bounds.max].some((x) => !(Math.abs(x) < FARTHEST * spacing)),
  );
  if (far)
    return findings.refuse(
      far.path,
      `reaches more than ${FARTHEST.toExponential()} times the spacing, ${spacing}, from the origin${unitsHint(far)}`,
    );
  const extent = extentOfScene(scene);
  const cells = sizeOf(extent).map((length) => length / spacing);
  const counts = cells.reduce((a, b) => a * b) > MOST_PARTICLES / 2 ? estimatedCounts(scene) : parts.map(() => 0);
  if (counts.reduce((a, b) => a + b, 0) > 2 * MOST_PARTICLES) return refuseSize(parts, counts, spacing, findings);
  if (Math.max(...cells) > WIDEST)
    return findings.refuse(
      ['spacing'],
      `the case is ${sizeText(extent)}, which is more than the limit of ${WIDEST.toExponential()} spacings across`,
    );
  return layoutOf(scene, MOST_PARTICLES) ?? refuseSize(parts, counts, spacing, findings);
}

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
  const { spacing, layers } = layout.scene;
  const motionOf = ({ index, motion }: BuiltWall): string =>
    JSON.stringify([inputs[index].motion, motion?.at(0).pivot]);
  walls.forEach((wall, owner) => {
    const depth = layout.depths[owner];
    if (!wall.start.container && depth > 0 && depth < ((layers - 1) / 2) * spacing * 1.001)
      findings.warn(
        wall.path,
        `"${wall.name}" is under ${layers} spacings thick, so fluid can act through it. "thicken" mends that`,
      );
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
  inputs: readonly Wall[],
  findings: Findings,
): Layout | undefined {
  const parts = partsOf(walls, fluids);
  const layout = boundedLayout(scene, parts, findings);
  if (!layout) return undefined;
  pour(layout, fluids, walls, findings);
  if (findings.problems.length > 0) return undefined;
  const counts = countsOf(layout);
  parts.forEach(
    (part, owner) => counts[owner] === 0 && judgeEmpty(part, owner >= walls.length, scene.spacing, findings),
  );
  judgeWalls(layout, walls, inputs, findings);
  const extent = grown(extentOfScene(scene), scene.spacing);
  fluids.forEach(({ fluid, path, shape: { bounds } }, k) => {
    if (fluid.shape && (layout.spilt.has(k) || !holds(extent, bounds.min) || !holds(extent, bounds.max)))
      findings.warn(path, `"${fluid.name}" reaches outside every container. That part is left out`);
  });
  return layout;
}
