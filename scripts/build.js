// Brings a checkout up to date. Turborepo knows what to build; npm has no way to install only when it must.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspaces.js';

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Standard output is kept for results, and a command that succeeds says nothing. */
function run(command) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' };
  const { status, stdout, stderr } = spawnSync(command, { cwd: root, shell: true, encoding: 'utf8', env });
  if (status === 0) return;
  console.error(stdout, stderr);
  process.exit(status ?? 1);
}

const TURBO = 'node_modules/turbo/bin/turbo';
const isInstalled =
  existsSync(join(root, TURBO)) &&
  (['install', 'ci'].includes(process.env.npm_command) ||
    changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json'));

if (!isInstalled) {
  console.error('Installing and building, which takes a minute or two');
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run');
}
run(`node ${TURBO} run build assemble --output-logs=errors-only --no-update-notifier`);
