// Brings a checkout up to date: installs and builds, each only if its inputs have changed since it last ran.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from './assemble.js';
import { filesIn, root, workspaces } from './workspaces.js';

const changedAt = (...path) => statSync(join(...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command) {
  console.error(`Running ${command}`);
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' };
  // Standard output is kept for results.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2], env });
  if (status !== 0) process.exit(status ?? 1);
}

function buildDigest() {
  const files = workspaces.flatMap((workspace) => [
    ...['src', 'cases'].flatMap((folder) => filesIn(join(workspace, folder))),
    ...['package.json', 'index.html', 'vite.config.js', 'dist'].map((name) => join(workspace, name)),
  ]);
  const times = [join(root, 'tsconfig.base.json'), join(root, 'dist'), ...files].map(
    (file) => `${file} ${changedAt(file)}`,
  );
  return createHash('sha256').update(times.join('\n')).digest('hex');
}

export function prepare() {
  const modules = join(root, 'node_modules');
  const installed =
    existsSync(join(modules, 'turbo')) &&
    (['install', 'ci'].includes(process.env.npm_command) ||
      changedAt(modules, '.package-lock.json') >= changedAt(root, 'package-lock.json'));
  if (!installed) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run');
  const stamp = join(modules, '.spume-build');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === buildDigest()) return;
  run('npx turbo run build --output-logs=errors-only --no-update-notifier');
  assemble();
  writeFileSync(stamp, buildDigest());
}
