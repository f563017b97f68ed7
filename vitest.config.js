import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: '@spume/core/backend', replacement: `${packages}/core/src/backend.ts` },
      { find: /^@spume\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
    testTimeout: 300_000,
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: '100%',
  },
});
