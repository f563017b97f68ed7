// Checks that source imports run downward, are declared, and keep Node out of the packages.
import { readFileSync } from 'node:fs';
import { basename, relative, resolve, sep } from 'node:path';
import { manifestIn, root, sourcesOf, workspaces } from './workspaces.js';

/** From the bottom up. A workspace may import only from floors below its own. */
const FLOORS = [
  ['elementary'],
  ['neighbours', 'geometry'],
  ['core'],
  ['kernels', 'examples'],
  ['operators', 'verify'],
  ['boundaries', 'integrators', 'pressure', 'measure'],
  ['multiphase', 'coupling', 'refinement'],
  ['thermal'],
  ['schemes', 'io'],
  ['cases', 'report'],
  ['validation', 'all'],
  ['studio'],
  ['cli'],
];
/** Back ends know no physics, and only apps know back ends. */
const BACK_ENDS = ['cpu', 'gpu', 'mpi'];
const ENGINE = ['elementary', 'neighbours', 'core'];

const floorOf = (name) => FLOORS.findIndex((floor) => floor.includes(name));

function faultOf(workspace, file, specifier) {
  const name = basename(workspace);
  const isApp = relative(root, workspace).startsWith('apps');
  if (specifier.startsWith('.'))
    return resolve(file, '..', specifier).startsWith(workspace + sep) ? undefined : 'leaves its package';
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
  if (name === 'schemes' && specifier.endsWith('/internal')) return 'is internal, so a user could not copy the scheme';
  if (specifier === '@spume/core/backend') return 'is for back ends';
  return floorOf(other) >= 0 && floorOf(other) < floorOf(name) ? undefined : 'is not on a lower floor';
}

const faults = workspaces.flatMap((workspace) =>
  sourcesOf(workspace).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport ?\(?)'([^']+)'/g)].flatMap(([, specifier]) => {
      const fault = faultOf(workspace, file, specifier);
      return fault ? [`${relative(root, file)}: "${specifier}" ${fault}`] : [];
    }),
  ),
);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
