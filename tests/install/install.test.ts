// Spume as its users get it: outside the checkout, in empty folders.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { manifestIn, root, workspaces } from '../../scripts/workspaces.js';

const scratch = mkdtempSync(join(tmpdir(), 'spume-install-'));
afterAll(() => rmSync(scratch, { recursive: true }), 60_000);

/** Without what npm tells its children of this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix|command)|INIT_CWD|NODE_ENV)/.test(name),
  ),
);
const shell = (cwd, command, more = {}) =>
  execSync(command, { cwd, env: { ...env, ...more }, encoding: 'utf8', stdio: 'pipe' });
const tool = (name) => `"${join(root, 'node_modules/.bin', name)}"`;

const pack = (flags = '') =>
  JSON.parse(shell(root, `npm pack --json --pack-destination "${scratch}" ${flags}`)).map(({ filename }) =>
    join(scratch, filename),
  );

function folderWith(name, packages, more) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  shell(
    folder,
    `npm install --prefer-offline --no-audit --no-fund ${packages.map((each) => `"${each}"`).join(' ')}`,
    more,
  );
  return folder;
}

const PROGRAM = `import { continuity, createParticles, densityRate, lattice, valuesOf, type Operator } from 'spume';
import { wendlandC2 } from 'spume/kernels';

const operator: Operator = continuity(wendlandC2);
const fluid = { position: lattice([9, 9], 1), velocity: ([x]: readonly number[]) => [x, 0], mass: 1, density: 1, smoothingLength: 2 };
console.log(valuesOf(operator(createParticles(2, { fluid })), densityRate)[40].toFixed(1));
// @ts-expect-error The types are there, and are not "any".
void (() => continuity('wendland'));
`;

function expectWorking(folder) {
  shell(folder, 'npx spume run dam-break-2d --steps 100');
  const summary = JSON.parse(readFileSync(join(folder, 'results/dam-break-2d/summary.json'), 'utf8'));
  expect(summary).toMatchObject({ steps: 100, lost: 0, backend: 'cpu' });
  expect(summary.kineticEnergy).toBeGreaterThan(0);
  expect(shell(folder, 'npx spume --version').trim()).toBe(manifestIn(root).version);
  writeFileSync(join(folder, 'program.mts'), PROGRAM);
  shell(folder, `${tool('tsc')} --strict --module nodenext --target es2023 program.mts`);
  expect(shell(folder, 'node program.mjs').trim()).toBe('-1.0');
}

async function faultsOf(options) {
  const { messages, pkg } = await publint({ level: 'warning', ...options });
  return messages.map((message) => formatMessage(message, pkg));
}

describe('the tarball of the whole', () => {
  let [tarball, folder] = [];
  beforeAll(() => {
    [tarball] = pack();
    folder = folderWith('whole', [tarball]);
  }, 300_000);

  test('runs the dam break, and gives the library with its types', () => expectWorking(folder));

  test('needs no compiler to install', () => expect(readdirSync(join(folder, 'node_modules'))).not.toContain('gl'));

  test('passes publint', async () =>
    expect(await faultsOf({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } })).toEqual([]));

  // A block with a file's name is saved, one of shell is run, and one of text is what the last of that printed.
  test.each(readdirSync(join(root, 'docs/tutorials')))('the tutorial %s does what it says', (page) => {
    const blocks = [
      ...readFileSync(join(root, 'docs/tutorials', page), 'utf8').matchAll(/```(\w+) ?(.*)\r?\n([^]*?)```/g),
    ];
    let printed;
    for (const [, language, file, text] of blocks) {
      if (file) writeFileSync(join(folder, file.trim()), text);
      else if (language === 'sh') for (const line of text.trim().split(/\r?\n/)) printed = shell(folder, line);
      else expect(printed).toBe(text.replaceAll('\r', ''));
    }
    expect(blocks.some(([, language]) => language === 'text')).toBe(true);
  });
});

// npm clones the last commit, installs its tools and builds it, so this is left to CI.
test.runIf(process.env.SPUME_REQUIRE_ALL_TESTS && existsSync(join(root, '.git')))(
  'an install from git does the same',
  () =>
    expectWorking(folderWith('git', [`git+${pathToFileURL(root)}`], { TURBO_CACHE_DIR: join(root, '.turbo/cache') })),
);

test('@spume/kernels works with its own dependencies alone, in Node and under Vite', async () => {
  const withNeeds = (name) => [
    name,
    ...Object.keys(manifestIn(join(root, 'node_modules', name)).dependencies ?? {})
      .filter((each) => each.startsWith('@spume/'))
      .flatMap(withNeeds),
  ];
  const folder = folderWith(
    'kernels',
    pack([...new Set(withNeeds('@spume/kernels'))].map((name) => `-w ${name}`).join(' ')),
  );
  expect(readdirSync(join(folder, 'node_modules/@spume'))).toEqual([
    'core',
    'elementary',
    'kernels',
    'neighbours',
    'options',
  ]);
  writeFileSync(
    join(folder, 'main.mjs'),
    `import { wendlandC2 } from '@spume/kernels';\nconsole.log(wendlandC2.value(0, 1, 2));`,
  );
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="./main.mjs"></script>');
  const rolldownOptions = { output: { entryFileNames: 'bundle.mjs' } };
  await build({ root: folder, configFile: false, logLevel: 'error', build: { modulePreload: false, rolldownOptions } });
  const inNode = shell(folder, 'node main.mjs');
  rmSync(join(folder, 'node_modules'), { recursive: true });
  for (const printed of [inNode, shell(folder, 'node dist/bundle.mjs')])
    expect(Number(printed)).toBeCloseTo(7 / (4 * Math.PI), 12);
});

test.each(workspaces.map((folder) => [relative(root, folder), folder]))('%s passes publint', async (_, pkgDir) =>
  expect(await faultsOf({ pkgDir, pack: false })).toEqual([]),
);

test('the whole is assembled without what an earlier build has left behind', () => {
  const folder = join(scratch, 'stale');
  for (const path of ['scripts', 'packages/elementary'])
    cpSync(join(root, path), join(folder, path), { recursive: true });
  mkdirSync(join(folder, 'apps'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'packages/elementary/dist/gone.js'), "import '@spume/gone';");
  shell(folder, 'node scripts/assemble.js');
  const names = readdirSync(join(folder, 'dist/elementary/dist'));
  expect([names.includes('index.js'), names.includes('gone.js')]).toEqual([true, false]);
});

test('Changesets gives every package the same next version, and pins them to each other', () => {
  const folder = join(scratch, 'versions');
  const manifests = [root, ...workspaces].map((each) => join(relative(root, each), 'package.json'));
  for (const file of ['.changeset', 'package-lock.json', ...manifests])
    cpSync(join(root, file), join(folder, file), { recursive: true });
  writeFileSync(join(folder, '.changeset/trial.md'), "---\n'@spume/core': patch\n---\n\nA trial.\n");
  shell(folder, `git init -q && ${tool('changeset')} version`);
  const versions = workspaces
    .map((each) => manifestIn(join(folder, relative(root, each))))
    .flatMap(({ version, dependencies = {} }) => [
      version,
      ...Object.entries(dependencies).flatMap(([name, range]) => (name.startsWith('@spume/') ? range : [])),
    ]);
  expect([...new Set(versions)]).toEqual([expect.stringMatching(/^\d+\.\d+\.\d+$/)]);
  expect(versions[0]).not.toBe(manifestIn(root).version);
});
