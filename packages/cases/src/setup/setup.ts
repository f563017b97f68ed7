import {
  boundsOfFluids,
  countsOf,
  extentOf,
  hullOf,
  ownerAt,
  type Bounds,
  type Layout,
  type Point,
  type Shape,
} from '@spume/geometry';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Case, CaseInput, Timing } from '../case.js';
import { completed, draftOf, expectedTimeStep, fastestFlow, layersOf, type Draft } from '../defaults.js';
import { parseJson } from '../json.js';
import { figure, Findings, type Problem } from '../problem.js';
import { checkInput } from '../schema/case.js';
import { Files, type ReadFile } from './files.js';
import { layOut } from './filling.js';
import { buildFluids, type BuiltFluid } from './fluids.js';
import { listedIn, type Listed } from './listed.js';
import { wallFinder } from './obstacles.js';
import { checkProbes } from './probe-checks.js';
import { Shapes } from './shapes.js';
import { buildWalls, type BuiltWall } from './walls.js';

/** A case that is ready to run: checked, with its files read and its shapes laid out, but with no particle made yet. */
export interface Setup {
  /** The case as it was given, with any other spacing. */
  readonly input: CaseInput;
  readonly description: Case;
  readonly warnings: readonly Problem[];
  /** The counts of particles. */
  readonly counts: { readonly fluid: number; readonly wall: number };
  /** The box round everything, and that round the fluid, at the start. */
  readonly extent: Bounds;
  readonly wet: Bounds;
  readonly layout: Layout;
  /** In the order of the layout's owners. */
  readonly walls: readonly BuiltWall[];
  readonly fluids: readonly BuiltFluid[];
  readonly listed: readonly Listed[];
  /** For each probe, the shape that bounds its section, if it has one. */
  readonly sections: readonly (Shape | undefined)[];
}

/** An `end` or a count of `steps` replaces both of the case's. No default depends on them, so a run can be extended. */
export interface SetupOptions extends Pick<Timing, 'end' | 'steps'> {
  readonly spacing?: number;
  readonly readFile?: ReadFile;
}

function checkMaterials({ fluids }: Draft, findings: Findings): void {
  fluids.forEach((fluid, k) => {
    for (const key of ['density', 'kinematicViscosity'] as const)
      if (fluid[key] !== fluids[0][key])
        findings.refuse(
          ['fluids', k, key],
          `must equal that of the first fluid, ${fluids[0][key]}: "wcsph" solves for one material`,
        );
  });
}

function checkTables(description: Case, walls: readonly BuiltWall[], findings: Findings): void {
  const { end = Infinity, steps = Infinity } = description.time;
  const last = Math.min(end, steps * expectedTimeStep(description));
  for (const { index, motion } of walls) {
    if (!((motion?.lasts ?? Infinity) < last * (1 - 1e-9))) continue;
    const file = description.walls[index].motion?.table;
    const times = `ends at ${figure(motion?.lasts ?? 0)} s, before the run does at ${figure(last)} s`;
    findings.warn(['walls', index, 'motion', 'table'], `${file} ${times}. The wall stands still from then on`);
  }
}

async function listedOf(
  draft: Draft,
  walls: readonly BuiltWall[],
  layout: Layout | undefined,
  files: Files,
): Promise<Listed[]> {
  const tables = [...draft.fluids.entries()].filter(([, { particles }]) => particles !== undefined);
  if (tables.length === 0) return [];
  const wallAt = wallFinder(walls, 0, layersOf(draft) * draft.spacing)(0);
  const isTaken = (point: Point): boolean =>
    Boolean(wallAt(point) ?? (layout && ownerAt(layout, point) >= walls.length));
  const all = await Promise.all(
    tables.map(([k, fluid]) => listedIn(fluid, ['fluids', k, 'particles'], files, isTaken)),
  );
  return all.filter((listed) => listed !== undefined);
}

function startingSpeed({ fluids, dimensions }: Draft, listed: readonly Listed[]): number {
  let fastest = Math.max(...fluids.map(({ velocity }) => Math.hypot(...velocity)));
  for (const { velocities } of listed)
    for (let k = 0; k < velocities.length; k += dimensions)
      fastest = Math.max(fastest, Math.hypot(...velocities.subarray(k, k + dimensions)));
  return fastest;
}

async function setUp(
  input: CaseInput,
  { end, steps, readFile }: SetupOptions,
  findings: Findings,
): Promise<Setup | undefined> {
  const draft = draftOf(input);
  const files = new Files(readFile, findings);
  const shapes = new Shapes(draft.dimensions, files);
  const sizes = { spacing: draft.spacing, layers: layersOf(draft) };
  checkMaterials(draft, findings);
  checkProbes(draft, findings);
  const walls = await buildWalls(draft.walls, sizes, shapes, files);
  const fluids = await buildFluids(
    draft.fluids,
    walls.length === draft.walls.length ? walls : undefined,
    draft.spacing,
    shapes,
    findings,
  );
  const sections = await Promise.all(
    draft.probes.map(
      ({ flowThrough }, k) =>
        flowThrough?.within && shapes.build(flowThrough.within, ['probes', k, 'flowThrough', 'within']),
    ),
  );
  const scene = {
    ...sizes,
    dimensions: draft.dimensions,
    walls: walls.map(({ start }) => start),
    fluids: fluids.map(({ shape }) => shape),
  };
  const layout = findings.problems.length > 0 ? undefined : layOut(scene, walls, fluids, draft.walls, findings);
  const listed = await listedOf(draft, walls, layout, files);
  if (!layout || findings.problems.length > 0) return undefined;

  const wet = hullOf(
    [boundsOfFluids(layout), ...listed.map(({ bounds }) => bounds)].filter((each) => each !== undefined),
  );
  const own = completed(draft, fastestFlow(draft, wet, walls, startingSpeed(draft, listed)));
  if (own.scheme.soundSpeed === 0)
    return findings.refuse(
      ['scheme', 'soundSpeed'],
      'is needed, since neither gravity nor a velocity sets a speed: give ten times the fastest flow',
    );
  const description = (end ?? steps) === undefined ? own : { ...own, time: { ...own.time, end, steps } };
  checkTables(description, walls, findings);
  const cells = countsOf(layout);
  const [wall, fluid] = [
    cells.slice(0, walls.length),
    [...cells.slice(walls.length), ...listed.map(({ count }) => count)],
  ].map((list) => list.reduce((a, b) => a + b, 0));
  const extent = hullOf([wet, ...scene.walls.map(extentOf)]);
  return {
    input,
    description,
    warnings: findings.warnings,
    counts: { fluid, wall },
    extent,
    wet,
    layout,
    walls,
    fluids,
    listed,
    sections,
  };
}

/** Checks a case, reads its files and fills in its defaults; or gives all that is wrong with it. */
export async function checkCase(
  given: unknown,
  options: SetupOptions = {},
): Promise<Either<readonly Problem[], Setup>> {
  const own = checkInput(given);
  const input =
    isLeft(own) || options.spacing === undefined ? own : checkInput({ ...own.right, spacing: options.spacing });
  if (isLeft(input)) return input;
  const findings = new Findings();
  const setup = await setUp(input.right, options, findings);
  return setup ? right(setup) : left(findings.problems);
}

/** The same for the text or bytes of a case file. */
export async function parseCase(
  file: string | Uint8Array,
  options?: SetupOptions,
): Promise<Either<readonly Problem[], Setup>> {
  const json = parseJson(file);
  return isLeft(json) ? json : checkCase(json.right, options);
}
