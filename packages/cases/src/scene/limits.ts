import { layoutOf, type Bounds, type Layout, type Scene, type Shape } from '@spume/geometry/unchecked';
import { estimatedCounts, extentOfScene, sizeOf } from '@spume/geometry/internal';
import { isStepFile, isTerrainFile } from '@spume/io/internal';
import { figure, type Findings, type Path } from '@spume/schema';
import { MESH_UNIT, type ShapeInput } from '../keys/shape.js';
import { meshesIn } from './shapes.js';

/** About what fits, with its neighbour lists, in the 4 GiB that WebAssembly can address. */
export const MOST_PARTICLES = 10_000_000;
/** Each rank adds as many, until the layout, which every rank holds, would crowd Node's heap. */
export const mostParticlesFor = (ranks: number, each: number = MOST_PARTICLES): number =>
  Math.min(ranks * each, 500_000_000);
/** Past this many spacings from the origin, a double no longer places a particle to a ten-thousandth of one. */
const FARTHEST = 1e11;
/** Past this many spacings across, single precision places a particle no better than a few hundredths of one. */
const WIDEST = 1e6;

/** A wall or a fluid, for messages. */
export interface NamedShape {
  readonly name: string;
  readonly path: Path;
  readonly shape: Pick<Shape, 'bounds'>;
  readonly input?: ShapeInput;
}

export const sizeText = (bounds: Bounds): string =>
  `${sizeOf(bounds)
    .map((length) => figure(Math.max(0, length)))
    .join(' × ')} m`;

export function unitsHint({ input }: NamedShape): string {
  const [mesh] = input ? meshesIn(input) : [];
  if (!mesh || isStepFile(mesh.file)) return '';
  if (isTerrainFile(mesh.file)) return '. Terrain is cut down to the containers, or by its "intersection" with a box';
  const { units = MESH_UNIT } = mesh;
  const other = units === 'm' ? 'mm' : 'm';
  return `. ${mesh.file} is read in ${units}: if it is in another unit, give its "units" key, such as "units": "${other}"`;
}

export function refuseSize(
  parts: readonly NamedShape[],
  counts: readonly number[],
  spacing: number,
  most: number,
  findings: Findings,
): undefined {
  const total = Math.max(
    most,
    counts.reduce((a, b) => a + b),
  );
  // A fill is as large as its container, so a mesh among the large parts is the likely cause.
  const large = parts.filter((_, k) => counts[k] > most || counts[k] === Math.max(...counts));
  const part = large.find(unitsHint) ?? parts[counts.indexOf(Math.max(...counts))];
  const advice =
    unitsHint(part) || '. Lengths are in metres: check their units, or take a larger spacing or more MPI ranks';
  return findings.refuse(
    part.path,
    `"${part.name}" is ${sizeText(part.shape.bounds)}. At a spacing of ${spacing} m the case has about ${total.toExponential(1)} particles, and the limit is ${most.toLocaleString('en')}${advice}`,
  );
}

/** The layout, unless the case is past a limit. Any size is judged at once, since the count is estimated first. */
export function boundedLayout(
  scene: Scene,
  parts: readonly NamedShape[],
  most: number,
  findings: Findings,
): Layout | undefined {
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
  const counts = cells.reduce((a, b) => a * b) > most / 2 ? estimatedCounts(scene) : parts.map(() => 0);
  if (counts.reduce((a, b) => a + b, 0) > 2 * most) return refuseSize(parts, counts, spacing, most, findings);
  if (Math.max(...cells) > WIDEST)
    return findings.refuse(
      ['spacing'],
      `the case is ${sizeText(extent)}, which is more than the limit of ${WIDEST.toExponential()} spacings across`,
    );
  return layoutOf(scene, most) ?? refuseSize(parts, counts, spacing, most, findings);
}
