// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const automatic: typeof plain.automatic = /* @__PURE__ */ checked('automatic', plain.automatic, {options: {otherwise: 'any', explain: 'any', leastParticles: 'number'}});
