// Packs `npm run bench:gpu` with this Node and Dawn's library for this platform, for a machine that has neither.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { build } from 'vite';
import { root } from './workspaces.js';

const NAME = 'gpu-bench';
const archive = resolve(process.argv[2] ?? `${NAME}.tgz`);
const scratch = mkdtempSync(join(tmpdir(), 'spume-pack-'));
const folder = join(scratch, NAME);
const copy = (from, to = from) => cpSync(resolve(root, from), join(folder, to), { recursive: true, dereference: true });

try {
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: {
      ssr: 'apps/bench/dist/card/main.js',
      outDir: join(folder, 'dist'),
      rolldownOptions: { output: { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' } },
    },
  });
  copy('apps/bench/baseline/large-3d.json', 'baseline/large-3d.json');
  const platform = `${process.platform}-${process.platform === 'darwin' ? 'universal' : process.arch}`;
  for (const part of ['package.json', 'index.js', 'LICENSE.md', `dist/${platform}`])
    copy(`node_modules/webgpu/${part}`);
  copy(realpathSync(process.execPath), basename(process.execPath));
  // A machine for computing often has a card's driver, and not Vulkan's loader.
  const libraries = process.platform === 'linux' ? execFileSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }) : '';
  const [, loader] = /libvulkan\.so\.1 .*=> (.*)/.exec(libraries) ?? [];
  if (loader) copy(loader, basename(loader));
  const script = `#!/bin/sh
here=$(dirname "$0")
LD_LIBRARY_PATH="\${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$here" exec "$here/node" "$here/dist/main.mjs" "$@"
`;
  writeFileSync(join(folder, 'run'), script, { mode: 0o755 });
  execFileSync('tar', ['-czf', archive, '-C', scratch, NAME]);
  console.log(`${archive} has ${Math.ceil(statSync(archive).size / 1e6)} MB. Unpack it, and start ${NAME}/run.`);
} finally {
  rmSync(scratch, { recursive: true });
}
