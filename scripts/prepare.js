// Brings a checkout up to date: installs and builds, each only if its inputs have changed since it last ran.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The folders of the packages and apps. */
export const workspaces = ['packages', 'apps']
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
  .filter((folder) => existsSync(join(folder, 'package.json')));

/** The files under a workspace's `src`. */
export const sourcesOf = (workspace) =>
  readdirSync(join(workspace, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(workspace, 'src', name));

function runIfChanged(name, inputs, command) {
  const stamp = join(root, 'node_modules', `.spume-${name}`);
  const digest = () => createHash('sha256').update(inputs().join('\n')).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest()) return;
  console.error(`Running ${command}`);
  // Standard output is kept for results.
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' };
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2], env });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, digest());
}

export function prepare() {
  runIfChanged(
    'install',
    () => [readFileSync(join(root, 'package-lock.json'), 'utf8')],
    'npm ci --include=dev --no-audit --no-fund',
  );
  const files = (workspace) => [...sourcesOf(workspace), join(workspace, 'package.json'), join(workspace, 'dist')];
  const state = (file) => `${file} ${statSync(file, { throwIfNoEntry: false })?.mtimeMs}`;
  runIfChanged(
    'build',
    () => [join(root, 'tsconfig.base.json'), ...workspaces.flatMap(files)].map(state),
    'npx turbo run build --output-logs=errors-only --no-update-notifier',
  );
}
