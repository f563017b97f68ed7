import { ALONE, type Team } from '@spume/core/team';
import { countsOf, difference, type Bounds, type Layout, type Point, type Shape } from '@spume/geometry';
import { bareCells, boundsOfFluids, extentOf, hullOf, ownerAt } from '@spume/geometry/internal';
import { Findings, type Problem } from '@spume/schema';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Case, CaseInput, Fluid, Timing } from '../case.js';
import { completed, draftOf, layersOf, type Draft } from '../defaults.js';
import { checkHeat, checkHeatedScheme } from '../heat/checks.js';
import { thermalSpeedOf, withWeight } from '../heat/heat.js';
import { parseJson } from '../json.js';
import { checkMultiphaseScheme, checkOverlaps, checkPhases } from '../phases/checks.js';
import { inClaimingOrder, withInflows } from '../phases/layers.js';
import { buildRefinement, type BuiltRefinement } from '../refinement/build.js';
import { checkRefinedScheme, checkRefinementKeys } from '../refinement/checks.js';
import { finestSpacingOf, withSpacing } from '../refinement/keys.js';
import { fluidCountOf, levelRound } from '../refinement/start.js';
import { checkInput } from '../schema/case.js';
import { isCompressible, speedOf } from '../scheme/scheme.js';
import { checkShareable } from '../share/checks.js';
import { fastestFlow, interfaceSpeedOf } from '../speeds.js';
import { buildStructures, speedOfBody, withStructureKeys, type BuiltStructure } from '../structures/build.js';
import { checkCoupledScheme, checkStructureKeys, checkStructures } from '../structures/checks.js';
import { withStructureSteps } from '../structures/steps.js';
import { Files, type ReadFile } from './files.js';
import { layOut } from './filling.js';
import { buildFluids, type BuiltFluid } from './fluids.js';
import { mostParticlesFor } from './limits.js';
import { listedIn, type Listed } from './listed.js';
import { wallFinder } from './obstacles.js';
import { openingsOf, type BuiltOpening } from './openings.js';
import { periodsOf } from './periodic.js';
import { checkProbes } from './probe-checks.js';
import { checkScheme, checkTables, checkUnusedKeys } from './scheme-checks.js';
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
  /** @internal */
  readonly layout: Layout;
  /** @internal */
  readonly refinement?: BuiltRefinement;
  /** @internal The particles of each wall, at all levels. */
  readonly wallCounts: readonly number[];
  /** @internal In the order of the layout's owners. */
  readonly walls: readonly BuiltWall[];
  /** @internal */
  readonly structures: readonly BuiltStructure[];
  /** @internal */
  readonly fluids: readonly BuiltFluid[];
  /** @internal */
  readonly listed: readonly Listed[];
  /** @internal */
  readonly openings: readonly BuiltOpening[];
  /** @internal For each probe, the shape that bounds its section, if it has one. */
  readonly sections: readonly (Shape | undefined)[];
  /** The ranks that share the case. With several, particles are made and read as this rank's share, and only the first rank's readings count. */
  readonly team: Team;
}

/** An `end` or a count of `steps` replaces both of the case's. No default depends on them, so a run can be extended. */
export interface SetupOptions extends Pick<Timing, 'end' | 'steps'> {
  readonly spacing?: number;
  readonly readFile?: ReadFile;
  /** The ranks of the back end that will run it, such as a world of `@spume/mpi`. */
  readonly team?: Team;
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

function hasSurface(layout: Layout, openings: readonly BuiltOpening[]): boolean {
  const normal: number[] = [];
  for (const point of bareCells(layout))
    if (openings.every(({ duct }) => duct.distance(point, normal) > layout.scene.spacing / 2)) return true;
  return openings.some(({ level }) => level);
}

const total = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);

async function setUp(
  input: CaseInput,
  { end, steps, readFile, team = ALONE }: SetupOptions,
  findings: Findings,
): Promise<Setup | undefined> {
  const draft = draftOf(input);
  const files = new Files(readFile, findings);
  const shapes = new Shapes(draft.dimensions, files);
  const sizes = { spacing: draft.spacing, layers: layersOf(draft) };
  checkPhases(draft, input, findings);
  checkProbes(draft, findings);
  checkHeat(draft, findings);
  checkStructureKeys(draft, findings);
  checkRefinementKeys(draft, input, findings);
  if (team !== ALONE) checkShareable(draft, findings);
  const most = mostParticlesFor(team.size);
  const walls = await buildWalls(draft, sizes, most, shapes, files);
  const built = await buildFluids(
    draft.fluids,
    walls.length === draft.walls.length ? walls : undefined,
    draft.spacing,
    shapes,
    findings,
  );
  const fluids = inClaimingOrder(draft, built);
  const sections = await Promise.all(
    draft.probes.map(
      ({ flowThrough }, k) =>
        flowThrough?.within && shapes.build(flowThrough.within, ['probes', k, 'flowThrough', 'within']),
    ),
  );
  const openings = openingsOf(walls, draft.spacing, findings);
  const scene = {
    ...sizes,
    dimensions: draft.dimensions,
    walls: walls.map(({ start }) => start),
    fluids: fluids.map(({ shape }) =>
      openings.length > 0 ? difference([shape, ...openings.map(({ duct }) => duct)]) : shape,
    ),
    periodic: findings.problems.length > 0 ? undefined : periodsOf(draft, walls, fluids, sizes.layers, findings),
  };
  const layout = findings.problems.length > 0 ? undefined : layOut(scene, walls, fluids, draft, most, findings);
  if (layout) checkOverlaps(draft, fluids, layout, findings);
  const listed = await listedOf(draft, walls, layout, files);
  if (!layout || findings.problems.length > 0) return undefined;

  const roundAll = (counts: (fluid: Fluid) => boolean): Bounds =>
    hullOf(
      [
        boundsOfFluids(layout, (k) => counts(fluids[k].fluid)),
        ...listed.map(({ fluid, bounds }) => (counts(fluid) ? bounds : undefined)),
      ].filter((each) => each !== undefined),
    );
  const wet = roundAll(() => true);
  const refinement = await buildRefinement(draft, { walls, openings, layout, wet }, shapes, findings);
  if (findings.problems.length > 0) return undefined;
  const layouts = refinement?.layouts ?? [layout];
  const [finest, finely] = [layouts[layouts.length - 1], { ...draft, spacing: finestSpacingOf(draft) }];
  const structures = await buildStructures(finely, walls, finest, shapes);
  checkStructures(finely, structures, walls, finest, findings);
  const falling = draft.fluids.some(({ gas }) => !gas) ? roundAll(({ gas }) => !gas) : wet;
  const isOpen = listed.length > 0 || hasSurface(layout, openings);
  const weighed = withWeight(withStructureKeys(draft, structures), draft.scheme.freeSurface ?? isOpen);
  const fastest = Math.hypot(
    fastestFlow(
      weighed,
      falling,
      walls,
      Math.max(startingSpeed(draft, listed), ...structures.map((each) => speedOfBody(each, draft.gravity, falling))),
    ),
    interfaceSpeedOf(draft, wet, fluids),
    thermalSpeedOf(weighed, wet),
  );
  // Where only heat moves, no speed matters.
  const own = withStructureSteps(
    completed(weighed, { wet, fastest: draft.heat?.only ? 1 : fastest, hasSurface: isOpen }),
    structures,
  );
  if (speedOf(own.scheme) === 0) {
    const [key, wanted] = isCompressible(own.scheme) ? ['soundSpeed', 'ten times the'] : ['speed', 'that of the'];
    return findings.refuse(
      ['scheme', key],
      `is needed, since neither gravity nor a velocity sets a speed: give ${wanted} fastest flow`,
    );
  }
  checkUnusedKeys(input.scheme ?? {}, own.scheme, findings);
  const description = (end ?? steps) === undefined ? own : { ...own, time: { ...own.time, end, steps } };
  checkTables(description, walls, findings);
  checkScheme(
    description,
    walls,
    walls.map((wall) => layouts[refinement ? levelRound(wall, draft, refinement) : 0]),
    findings,
  );
  checkRefinedScheme(description, findings);
  checkMultiphaseScheme(description, findings);
  checkHeatedScheme(description, wet, findings);
  checkCoupledScheme(description, structures, findings);
  if (findings.problems.length > 0) return undefined;
  const cells = layouts.map(countsOf);
  const wallCounts = walls.map((_, owner) => total(cells.map((counts) => counts[owner])));
  const fluid = refinement
    ? fluidCountOf(refinement)
    : total([...cells[0].slice(walls.length), ...listed.map(({ count }) => count)]);
  const empty = walls.find((_, owner) => wallCounts[owner] === 0);
  if (empty) return findings.refuse(empty.path, `"${empty.name}" is empty: it holds no particle of any level`);
  if (fluid > (draft.refinement?.mostParticles ?? Infinity))
    return findings.refuse(
      ['refinement', 'mostParticles'],
      `is passed at the start, by about ${fluid.toLocaleString('en')} fluid particles`,
    );
  const extent = hullOf([wet, ...scene.walls.map(extentOf)]);
  return {
    input,
    description,
    warnings: findings.warnings,
    counts: { fluid, wall: total(wallCounts) },
    extent,
    wet,
    layout,
    refinement,
    wallCounts,
    walls,
    structures,
    fluids,
    listed,
    openings: withInflows(draft, openings, fluids, layout),
    sections,
    team,
  };
}

/** Checks a case, reads its files and fills in its defaults; or gives all that is wrong with it. */
export async function checkCase(
  given: unknown,
  options: SetupOptions = {},
): Promise<Either<readonly Problem[], Setup>> {
  const own = checkInput(given);
  const input =
    isLeft(own) || options.spacing === undefined ? own : checkInput(withSpacing(own.right, options.spacing));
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
