// The package `spume` is every workspace in one, under `dist/`, so that it installs with no `@spume/*` in a registry.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { entriesOf, filesIn, manifestIn, publicEntries, root, workspaces } from './workspaces.js';

/** Where an entry's file lies in the whole package. */
const placeOf = ({ workspace }, file) => `./${posix.join('dist', basename(workspace), file)}`;

const sorted = (entries) => Object.fromEntries(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));

/** The keys of the root's manifest that follow from those of the workspaces. */
export function derivedManifest() {
  const manifests = workspaces.map(manifestIn);
  const outside = (key) =>
    sorted(
      manifests.flatMap((each) => Object.entries(each[key] ?? {})).filter(([name]) => !name.startsWith('@spume/')),
    );
  const exports = publicEntries().map((entry) => [
    entry.name === 'all' ? '.' : `./${entry.name}`,
    entry.types
      ? { types: placeOf(entry, entry.types), default: placeOf(entry, entry.file) }
      : placeOf(entry, entry.file),
  ]);
  return {
    version: manifests[0].version,
    sideEffects: false,
    bin: { spume: 'dist/cli/bin/spume.js' },
    files: ['dist'],
    exports: sorted([...exports, ['./package.json', './package.json']]),
    dependencies: outside('dependencies'),
    optionalDependencies: outside('optionalDependencies'),
  };
}

export function assemble() {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  for (const workspace of workspaces)
    for (const name of manifestIn(workspace).files)
      cpSync(join(workspace, name), join(root, 'dist', basename(workspace), name), { recursive: true });
  const places = new Map(workspaces.flatMap(entriesOf).map((entry) => [entry.name, placeOf(entry, entry.file)]));
  places.set('cli/package.json', 'package.json');
  // The studio is a bundle already, and example cases are for users to copy.
  const code = workspaces
    .filter((workspace) => basename(workspace) !== 'studio')
    .flatMap((workspace) => filesIn(join(root, 'dist', basename(workspace), 'dist')))
    .filter((file) => /\.(?:js|d\.ts)$/.test(file));
  for (const file of code) {
    const text = readFileSync(file, 'utf8').replace(/(['"])@spume\/([\w./]+)\1/g, (found, quote, name) => {
      if (!places.has(name)) throw new Error(`${file}: no package exports ${found}`);
      const way = relative(dirname(file), join(root, places.get(name)));
      return quote + way.replaceAll(sep, '/') + quote;
    });
    writeFileSync(file, text);
  }
}
