// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const importDualSPHysics: typeof plain.importDualSPHysics = /* @__PURE__ */ checked('importDualSPHysics', plain.importDualSPHysics, {xml: 'number', __1: {name: 'any', readFile: 'any', asGiven: 'any', pathOf: 'any'}});
