// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const defineKernel: typeof plain.defineKernel = /* @__PURE__ */ checked('defineKernel', plain.defineKernel, {definition: {name: 'any', curvature: 'any', support: 'number', normalisation: 'any', shape: 'any', slopeOverQ: 'any'}});
