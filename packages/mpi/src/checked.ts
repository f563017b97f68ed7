// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const mpi: typeof plain.mpi = /* @__PURE__ */ checked('mpi', plain.mpi, {world: 'any', local: 'any', __2: {overlap: 'any', onBalance: 'any'}});
