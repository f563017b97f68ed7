import type { Layout } from '@spume/geometry';
import { hasTwoLayers, isThin } from '@spume/geometry/internal';
import { figure, Findings } from '@spume/schema';
import type { Case } from '../case.js';
import { isMultiphase } from '../phases/phases.js';
import {
  isCompressible,
  isHighOrder,
  wallKindOf,
  type Compressible,
  type Incompressible,
  type Scheme,
  type SchemeInput,
} from '../scheme/scheme.js';
import { expectedTimeStep } from '../step-limits.js';
import type { BuiltWall } from './walls.js';

/** Warns of tables that end before the run does. */
export function checkTables(description: Case, walls: readonly BuiltWall[], findings: Findings): void {
  const { end = Infinity, steps = Infinity } = description.time;
  const last = Math.min(end, steps * expectedTimeStep(description));
  const tables = walls.flatMap(({ index, motion, openings }) => [
    {
      path: ['walls', index, 'motion'],
      file: description.walls[index].motion?.table,
      lasts: motion?.lasts,
      after: 'The wall stands still',
    },
    ...openings.map(({ path, table }) => ({ path, ...table, after: 'Its last row holds' })),
  ]);
  for (const { path, file, lasts = Infinity, after } of tables)
    if (lasts < last * (1 - 1e-9))
      findings.warn(
        [...path, 'table'],
        `${file} ends at ${figure(lasts)} s, before the run does at ${figure(last)} s. ${after} from then on`,
      );
}

function checkThickness(
  { scheme }: Case,
  walls: readonly BuiltWall[],
  layouts: readonly Layout[],
  findings: Findings,
): void {
  const kind = wallKindOf(scheme);
  const hasTangents = kind === 'mirror' && !isCompressible(scheme);
  walls.forEach(({ name, path, isStructure }, owner) => {
    const layout = layouts[owner];
    const { layers, spacing } = layout.scene;
    const least = hasTangents ? 2 : layers;
    if (isStructure || !isThin(layout, owner) || (hasTangents && hasTwoLayers(layout, owner))) return;
    const cause = `"${name}" is under ${least} spacings thick`;
    if (hasTangents) findings.refuse(path, `${cause}, and each side needs a layer of particles. Give it "thicken"`);
    else if (kind === 'adami' || kind === 'dynamic')
      findings.warn(path, `${cause}, so fluid can act through it. "thicken" mends that`);
    else
      findings.refuse(
        path,
        `${cause}, and "${isCompressible(scheme) ? kind : scheme.name}" walls need the kernel's radius, ${figure(layers * spacing)} m, or they read the fluid on the far side. Take a smaller spacing, or give it "thicken"`,
      );
  });
}

/** Warns of keys that belong to other schemes. Each speed stands in for the other. */
export function checkUnusedKeys(given: SchemeInput, scheme: Scheme, findings: Findings): void {
  const keys = Object.entries(given).flatMap(([key, value]) =>
    value === undefined || key in scheme || key === 'speed' || key === 'soundSpeed' ? [] : [`"${key}"`],
  );
  if (keys.length > 0) findings.warn(['scheme'], `"${scheme.name}" has no use for ${keys.join(', ')}`);
}

type Refuse = (key: keyof SchemeInput, message: string) => void;

function checkIncompressible(
  { name, kernel, solver }: Incompressible,
  isPhased: boolean,
  walls: readonly BuiltWall[],
  refuse: Refuse,
): void {
  if (isHighOrder(kernel)) refuse('kernel', `"${kernel}" goes negative, so "${name}" cannot use it`);
  const cause =
    (name === 'isph' && !isPhased) || name === 'isph-incremental' || name === 'isph-rhie-chow'
      ? `that of "${name}"`
      : walls.some(({ openings }) => openings.length > 0) && 'one with openings';
  if (solver === 'cg' && cause)
    refuse('solver', `"cg" needs a symmetric matrix, and ${cause} is not: take "bicgstab" or "gmres"`);
}

function checkCompressible(scheme: Compressible, walls: readonly BuiltWall[], refuse: Refuse): void {
  if (scheme.frame === 'eulerian') {
    if (scheme.freeSurface) refuse('frame', '"eulerian" holds particles still, so the fluid must have no free surface');
    if (walls.some(({ motion, openings }) => motion || openings.length > 0))
      refuse('frame', '"eulerian" holds particles still, so it goes with no moving wall and no opening');
    if (scheme.shifting !== 'none' || scheme.xsph > 0)
      refuse('frame', '"eulerian" holds particles still, so it goes with no shifting and no XSPH');
  } else if (isHighOrder(scheme.kernel))
    refuse('kernel', `"${scheme.kernel}" goes negative, so it needs "frame": "eulerian"`);
  if (scheme.frame === 'ale' && scheme.shifting === 'none') refuse('frame', '"ale" needs shifting');
  if (scheme.name === 'riemann' && scheme.artificialViscosity > 0)
    refuse('artificialViscosity', 'must be 0 for "riemann", which has its own dissipation');
  if (scheme.acousticDamper > 0 && scheme.integrator === 'verlet')
    refuse('acousticDamper', 'must be 0 with "verlet", whose leap over two steps makes so strong a damping unstable');
}

/** Refuses choices that do not go together. Each wall has the layout of the coarsest fluid that it meets. */
export function checkScheme(
  description: Case,
  walls: readonly BuiltWall[],
  layouts: readonly Layout[],
  findings: Findings,
): void {
  const { scheme, fluids } = description;
  const refuse: Refuse = (key, message) => findings.refuse(['scheme', key], message);
  checkThickness(description, walls, layouts, findings);
  if (isCompressible(scheme)) checkCompressible(scheme, walls, refuse);
  else checkIncompressible(scheme, isMultiphase(description), walls, refuse);
  description.walls.forEach(({ friction }, k) => {
    if (friction && friction.viscosity === undefined && fluids[0].kinematicViscosity === 0)
      findings.refuse(
        ['walls', k, 'friction'],
        'is a wall function, so the fluid needs a "kinematicViscosity" above 0',
      );
  });
  if (wallKindOf(scheme) !== 'dynamic') return;
  const conditions = [
    { path: ['scheme', 'wallCondition'], condition: scheme.wallCondition },
    ...description.walls.map(({ condition }, k) => ({ path: ['walls', k, 'condition'], condition })),
  ];
  for (const { path, condition } of conditions)
    if (condition && condition !== 'zero-velocity')
      findings.refuse(
        path,
        `must be "zero-velocity" for ${isCompressible(scheme) ? '"dynamic" walls' : `"${scheme.name}"`}`,
      );
}
