// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const checkCase: typeof plain.checkCase = /* @__PURE__ */ checked('checkCase', plain.checkCase, {given: 'any', options: {spacing: 'number', readFile: 'any', team: 'any', mostParticles: 'number', wallOrder: 'number', end: 'number', steps: 'number'}});
export const parseCase: typeof plain.parseCase = /* @__PURE__ */ checked('parseCase', plain.parseCase, {file: 'number', options: {spacing: 'number', readFile: 'any', team: 'any', mostParticles: 'number', wallOrder: 'number', end: 'number', steps: 'number'}});
export const planOf: typeof plain.planOf = /* @__PURE__ */ checked('planOf', plain.planOf, {setup: 'any'});
export const varying: typeof plain.varying = /* @__PURE__ */ checked('varying', plain.varying, {setup: 'any', keys: 'any', options: {spacing: 'number', readFile: 'any', team: 'any', mostParticles: 'number', wallOrder: 'number', end: 'number', steps: 'number'}});
