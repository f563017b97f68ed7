// The packages and apps of the checkout.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export const workspaces = ['packages', 'apps']
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
  .filter((folder) => existsSync(join(folder, 'package.json')));

export const filesIn = (folder) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true }).map((name) => join(folder, name)) : [];

/** The code under a workspace's `src`. */
export const sourcesOf = (workspace) => filesIn(join(workspace, 'src')).filter((file) => /\.tsx?$/.test(file));

/** All that a workspace offers to import: its name under `@spume/`, and its file within the workspace. */
export const entriesOf = (workspace) =>
  Object.entries(manifestIn(workspace).exports).map(([path, target]) => ({
    workspace,
    name: basename(workspace) + path.slice(1),
    file: target.default ?? target,
    types: target.types,
  }));

/** Where an entry's file lies in the whole package. */
export const placeOf = ({ workspace }, file) => `./${posix.join('dist', basename(workspace), file)}`;

/** Entries that only Spume's own packages may use. They can change in any release. */
const INTERNAL = /\/(?:internal|backend|real|unchecked)$|^(?:cli|studio|bench|report|compiler|loops|schema)\b/;

export const publicEntries = () => workspaces.flatMap(entriesOf).filter(({ name }) => !INTERNAL.test(name));
