// Checks that source imports run downward, are declared, and keep Node out of the packages. The linter finds circles.
import { readFileSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { manifestIn, root, sourcesOf, workspaces } from './workspaces.js';

/** From the bottom up. A workspace may import only from floors below its own. */
const FLOORS = [
  ['elementary', 'options', 'schema'],
  ['neighbours', 'geometry', 'discharge'],
  ['core'],
  ['kernels', 'examples', 'compiler'],
  ['operators', 'verify', 'loops'],
  ['boundaries', 'integrators', 'pressure', 'measure'],
  ['multiphase', 'coupling', 'refinement'],
  ['thermal'],
  ['schemes', 'io'],
  ['cases', 'report'],
  ['run', 'dualsphysics'],
  ['validation', 'all'],
  ['studio', 'bench'],
  ['cli'],
];
/** Back ends know no physics, and only apps know back ends. */
const BACK_ENDS = ['cpu', 'native', 'gpu', 'mpi'];
const ENGINE = ['elementary', 'options', 'neighbours', 'core', 'compiler', 'loops'];

/** The folders of `cases`, from the bottom up, and those of them that hold records. */
const FOLDERS = [
  'keys',
  'fluids',
  'scene',
  'records',
  'walls',
  'schemes',
  'features',
  'probes',
  'pipeline',
  'simulation',
];
const RECORDS = ['walls', 'schemes', 'features', 'probes'];

const floorOf = (name) => FLOORS.findIndex((floor) => floor.includes(name));

function faultInCases(file, target) {
  const [[own], [other, entry]] = [file, target].map((path) =>
    relative(join(root, 'packages/cases/src'), path).split(sep),
  );
  if (!FOLDERS.includes(own)) return undefined;
  if (FOLDERS.indexOf(other) > FOLDERS.indexOf(own)) return 'is in a higher folder';
  return !RECORDS.includes(own) && RECORDS.includes(other) && entry !== 'index.js'
    ? 'is one record, which the pipeline must not name'
    : undefined;
}

function faultOf(workspace, file, specifier) {
  const name = basename(workspace);
  const isApp = relative(root, workspace).startsWith('apps');
  if (specifier.startsWith('.')) {
    const target = resolve(file, '..', specifier);
    if (!target.startsWith(workspace + sep)) return 'leaves its package';
    return name === 'cases' ? faultInCases(file, target) : undefined;
  }
  if (specifier.startsWith('node:')) return isApp ? undefined : 'would not run in a browser';
  const [dependency, other] = /^(?:@spume\/([^/]+)|@[^/]+\/[^/]+|[^/]+)/.exec(specifier);
  const manifest = manifestIn(workspace);
  // What a workspace takes from its devDependencies, its build puts into a bundle.
  if (!{ ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.devDependencies }[dependency])
    return 'is not among its dependencies';
  if (!other) return undefined;
  if (BACK_ENDS.includes(name))
    return ENGINE.includes(other) ? undefined : 'is physics, which a back end must not know';
  if (BACK_ENDS.includes(other))
    return isApp || name === 'all' ? undefined : 'is a back end, which only an app may choose';
  if (name === 'schemes' && basename(file) !== 'checked.ts' && /\/(?:internal|unchecked)$/.test(specifier))
    return 'is internal, so a user could not copy the scheme';
  const isForBackEnds = ['compiler', 'loops'].includes(other) || specifier === '@spume/core/backend';
  if (isForBackEnds && !ENGINE.includes(name)) return 'is for back ends';
  return floorOf(other) >= 0 && floorOf(other) < floorOf(name) ? undefined : 'is not on a lower floor';
}

const faults = workspaces.flatMap((workspace) =>
  sourcesOf(workspace).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport[ (])'([^']+)'/g)].flatMap(([, specifier]) => {
      const fault = faultOf(workspace, file, specifier);
      return fault ? [`${relative(root, file)}: "${specifier}" ${fault}`] : [];
    }),
  ),
);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
