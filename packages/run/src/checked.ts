// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const fit: typeof plain.fit = /* @__PURE__ */ checked('fit', plain.fit, {setup: 'any', keys: 'any', measured: 'any', backend: 'any', options: {mostRuns: 'number', onRun: 'any', spacing: 'number', readFile: 'any', team: 'any', mostParticles: 'number', wallOrder: 'number', end: 'number', steps: 'number'}});
