import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const packages = fileURLToPath(new URL('packages', import.meta.url));
const checked = readdirSync(packages).filter((name) => existsSync(`${packages}/${name}/src/checked.ts`));

/** The slowest files start first, so that no core waits for one at the end. */
const SLOWEST = [
  'gpu/browser',
  'combinations',
  'install',
  'mpi/agreement',
  'cli/test/mpi',
  'cli/test/cli',
  'gpu/node',
  'studio/gallery',
  'studio/page',
  'runs/whole-runs',
  'resume',
  'cases/test/particles',
  'formats',
  'docs',
];
const rankOf = ({ moduleId }) => SLOWEST.concat('').findIndex((name) => moduleId.includes(`${name}.test.`));

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}

export default defineConfig({
  resolve: {
    alias: [
      { find: '#examples', replacement: `${packages}/examples/cases` },
      { find: new RegExp(`^@spume/(${checked.join('|')})$`), replacement: `${packages}/$1/src/checked.ts` },
      { find: /^@spume\/([a-z]+)\/unchecked$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@spume\/([a-z]+)\/([a-z]+)$/, replacement: `${packages}/$1/src/$2.ts` },
      { find: /^@spume\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    projects: [
      // These need nothing but Node. They change nothing global, so they can share one load of the library.
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['packages/*/test/**/*.test.ts', 'apps/studio/test/*.test.ts', 'tests/*.test.ts'],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'system', include: ['apps/cli/test/*.test.ts', 'tests/*/**/*.test.ts'] } },
    ],
    sequence: { sequencer: SlowestFirst },
    testTimeout: 300_000,
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: '100%',
    // So each worker has one core. A test that is about threads asks for them.
    env: { SPUME_CORES: '1', SPUME_CACHE: fileURLToPath(new URL('node_modules/.cache/spume', import.meta.url)) },
  },
});
