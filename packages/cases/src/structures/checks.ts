// What a case with structures must get right.
import { depthIn } from '@spume/coupling/internal';
import type { Layout, Point } from '@spume/geometry';
import { hasTwoLayers, sizeOf } from '@spume/geometry/internal';
import { kernels } from '@spume/kernels';
import { figure, Findings, type Path } from '@spume/schema';
import type { Case, Wall } from '../case.js';
import type { Draft } from '../defaults.js';
import { heaviestOf } from '../phases/phases.js';
import { materialPlacesOf, placesOf, pointsOf } from '../run/probe-columns.js';
import { isCompressible, solvesPressure, wallKindOf } from '../scheme/scheme.js';
import { wallNamed } from '../setup/fluids.js';
import { MOST_PARTICLES } from '../setup/limits.js';
import type { BuiltWall } from '../setup/walls.js';
import { endsOf, type BuiltStructure } from './build.js';
import { KEYS_OF, modelOf, type StructureInput } from './keys.js';
import { obstacleOf, solidSubstepsOf } from './plan.js';

/** The speed of sound, and so the count of substeps, grows without bound towards 0.5. */
const MOST_POISSON_RATIO = 0.499;
/** In spacings: how deep a structure may start in a wall. */
const GRAZE = 0.25;
const MOST_SUBSTEPS = 10_000;

const isRigid = ({ structure }: Wall): boolean => structure !== undefined && modelOf(structure) === 'rigid';

const isHeld = ({ solver, held, clamped, pinned }: StructureInput): boolean =>
  (solver ?? held ?? clamped?.[0] ?? pinned?.[0]) !== undefined;

type Refuse = (key: keyof StructureInput, message: string) => void;

function checkRigid(wall: Wall, keys: StructureInput, path: Path, { walls }: Draft, findings: Findings): void {
  if ((keys.density === undefined) === (keys.mass === undefined))
    findings.refuse(path, `"${wall.name}" needs exactly one of "density" and "mass"`);
  const links = [
    { at: ['hinge'], link: keys.hinge },
    ...(['springs', 'moorings'] as const).flatMap((key) => keys[key]?.map((link, k) => ({ at: [key, k], link })) ?? []),
  ];
  const others = walls.filter((each) => each !== wall && isRigid(each));
  for (const { at, link } of links)
    if (link?.with !== undefined) wallNamed(others, link.with, 'other rigid body', [...path, ...at, 'with'], findings);
}

function checkBeam({ name, solid }: Wall, keys: StructureInput, dimensions: number, refuse: Refuse): void {
  if (dimensions === 3) return refuse('model', `"beam" is for 2-D. Take "elastic" for "${name}"`);
  if (!solid?.box || solid.thicken)
    return refuse(
      'model',
      `"beam" needs "${name}" to be a plain box, which may be turned. Take "elastic" for another shape`,
    );
  const ends = endsOf(solid.box);
  for (const key of ['clamped', 'pinned'] as const)
    if (keys[key]?.some((face) => !ends.includes(face)))
      refuse(key, `can hold only the ends of "${name}", which are ${ends.join(' and ')}`);
}

function checkKeys(wall: Wall, keys: StructureInput, path: Path, draft: Draft, findings: Findings): void {
  const refuse: Refuse = (key, message) => findings.refuse([...path, key], message);
  const model = modelOf(keys);
  for (const key of Object.keys(keys) as (keyof StructureInput)[])
    if (keys[key] !== undefined && !KEYS_OF[model].includes(key))
      refuse(
        key,
        `is not for "${wall.name}", ${model === 'outside' ? 'which has a "solver"' : `whose "model" is "${model}"`}`,
      );
  if (model === 'rigid') return checkRigid(wall, keys, path, draft, findings);
  if (model === 'outside') return;
  for (const key of ['density', 'youngsModulus'] as const)
    if (keys[key] === undefined) refuse(key, `is needed for "${wall.name}"`);
  if (model === 'beam') checkBeam(wall, keys, draft.dimensions, refuse);
  if (model === 'elastic' && (keys.poissonRatio ?? 0) > MOST_POISSON_RATIO)
    refuse(
      'poissonRatio',
      `must be at most ${MOST_POISSON_RATIO} for "${wall.name}". The model "three-step" allows 0.5`,
    );
}

/** What needs no geometry. */
export function checkStructureKeys(draft: Draft, findings: Findings): void {
  const { walls, probes } = draft;
  walls.forEach(
    (wall, k) => wall.structure && checkKeys(wall, wall.structure, ['walls', k, 'structure'], draft, findings),
  );
  probes.forEach((probe, k) => {
    const wall = walls.find(({ name }) => name === (probe.on ?? probe.reactionOn));
    const refuse = (message: string): void => findings.refuse(['probes', k], `"${wall?.name}" ${message}`);
    if (!wall) return;
    if (!wall.structure && (materialPlacesOf(probe) ?? probe.reactionOn) !== undefined) refuse('is no "structure"');
    if (isRigid(wall) && probe.stressAt) refuse('is rigid, so it has no stress');
    if (wall.structure && (probe.flowThrough || (probe.surfaceAt && !isRigid(wall))))
      refuse('is a structure, which cannot carry this probe');
  });
}

function checkThickness(
  { wall, across }: BuiltStructure,
  owner: number,
  { scheme }: Draft,
  layout: Layout,
  findings: Findings,
): void {
  // The fluid on one side must be out of reach of that on the other.
  const least = Math.max(2, Math.ceil(kernels[scheme.kernel].support * scheme.smoothingRatio - 1 - 1e-9));
  if (across > least - 0.25 && hasTwoLayers(layout, owner)) return;
  findings.refuse(
    wall.path,
    `"${wall.name}" is under ${least} spacings thick, so the fluid would act through it. Make the "spacing" at most its thickness over ${least}`,
  );
}

function checkRoom(
  { wall, keys }: BuiltStructure,
  walls: readonly BuiltWall[],
  { scene }: Layout,
  findings: Findings,
): void {
  const { min, max } = wall.rest.shape.bounds;
  if (
    scene.periodic?.some(
      (box, axis) => box && (min[axis] < box[0] - scene.spacing / 2 || max[axis] > box[1] + scene.spacing / 2),
    )
  )
    findings.refuse(wall.path, `"${wall.name}" starts across the end of a periodic axis. Move it inside`);
  // The root of a flexible structure may lie in what holds it.
  if (isHeld(keys)) return;
  const depthOf = depthIn(wall.rest.shape, scene.spacing);
  for (const other of walls.filter((each) => each !== wall)) {
    const depth = depthOf(obstacleOf(other.start));
    if (depth > GRAZE * scene.spacing)
      findings.refuse(
        wall.path,
        `"${wall.name}" starts ${figure(depth)} m inside "${other.name}". Move it clear, or cut it with "difference"`,
      );
  }
}

/** Sylvester's test. */
const isPositive = ([a, b, c, d, e, f, g, h, k]: Point): boolean =>
  b === undefined ||
  (b === d &&
    c === g &&
    f === h &&
    a > 0 &&
    a * e > b * d &&
    a * (e * k - f * h) - b * (d * k - f * g) + c * (d * h - e * g) > 0);

export function checkStructures(
  draft: Draft,
  structures: readonly BuiltStructure[],
  walls: readonly BuiltWall[],
  layout: Layout,
  findings: Findings,
): void {
  for (const each of structures) {
    const { wall, body, solid, keys } = each;
    const path = ['walls', wall.index, 'structure'];
    checkThickness(each, walls.indexOf(wall), draft, layout, findings);
    checkRoom(each, walls, layout, findings);
    if (!body && !isHeld(keys) && draft.gravity.some(Boolean) && (keys.density ?? 0) > heaviestOf(draft.fluids).density)
      findings.warn(
        path,
        `nothing holds "${wall.name}", and only a rigid body touches walls, so it will sink through them. Give it "clamped"`,
      );
    if (keys.inertia && body && !isPositive(body.inertia))
      findings.refuse([...path, 'inertia'], `must be symmetric and positive for "${wall.name}"`);
    if (
      solid &&
      sizeOf(solid.shape.bounds).reduce((count, length) => (count * length) / solid.spacing, 1) > MOST_PARTICLES
    )
      findings.refuse(
        path,
        `"${wall.name}" spans over ${MOST_PARTICLES.toLocaleString('en')} cells of its own. Lower its "refinement", or take a larger spacing`,
      );
    draft.probes.forEach((probe, k) => {
      const places = probe.on === wall.name && !body && placesOf(probe);
      const far =
        places && pointsOf(places).find((point) => wall.rest.shape.distance(point, [...point]) > draft.spacing);
      if (far) findings.refuse(['probes', k], `(${far.map(figure).join(', ')}) is outside "${wall.name}"`);
    });
  }
}

/** Refuses the schemes that do not go with a case's structures. */
export function checkCoupledScheme(description: Case, structures: readonly BuiltStructure[], findings: Findings): void {
  const { scheme, walls, fluids, heat } = description;
  for (const each of structures) {
    const wanted = 2 * kernels[scheme.kernel].support * scheme.smoothingRatio;
    if (each.body && isCompressible(scheme) && fluids.some(({ gas }) => gas) && each.across < wanted - 1)
      findings.warn(
        each.wall.path,
        `"${each.wall.name}" is under ${figure(wanted)} spacings thick, so it may tip where the gas meets it. Take a smaller "spacing"`,
      );
    const substeps = solidSubstepsOf(description, each);
    if (substeps > MOST_SUBSTEPS)
      findings.refuse(
        ['walls', each.wall.index, 'structure', 'youngsModulus'],
        `"${each.wall.name}" would need ${figure(substeps)} substeps in each step, and the limit is ${MOST_SUBSTEPS}. Make it "rigid" or a "beam"`,
      );
  }
  const [any, flexible] = [
    walls.find(({ structure }) => structure),
    walls.find((wall) => wall.structure && !isRigid(wall)),
  ];
  if (any && (heat?.only || (isCompressible(scheme) && scheme.frame === 'eulerian')))
    findings.refuse(
      heat?.only ? ['heat', 'only'] : ['scheme', 'frame'],
      `holds particles still, so it cannot move "${any.name}"`,
    );
  if (!flexible) return;
  if (solvesPressure(scheme))
    findings.refuse(
      ['scheme', 'name'],
      `"${scheme.name}" moves only rigid bodies. Take a weakly compressible scheme for "${flexible.name}"`,
    );
  if (['mirror', 'multi-node'].includes(wallKindOf(scheme)))
    findings.refuse(
      ['scheme', 'walls'],
      `"${scheme.walls}" cannot bend with "${flexible.name}". Take "adami", "mdbc" or "ghost"`,
    );
}
