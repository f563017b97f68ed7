// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const conservation: typeof plain.conservation = /* @__PURE__ */ checked('conservation', plain.conservation, {operator: 'any', __1: {conserved: 'any', dimensions: 'number', count: 'number', jitter: 'number', smoothingRatio: 'number', seed: 'number', fields: 'any'}});
export const errorField: typeof plain.errorField = /* @__PURE__ */ checked('errorField', plain.errorField, {operator: 'any', options: {dimensions: 'number', jitter: 'number', smoothingRatio: 'number', seed: 'number', fields: 'any', exact: 'any', output: 'any', count: 'number'}});
export const invariance: typeof plain.invariance = /* @__PURE__ */ checked('invariance', plain.invariance, {operator: 'any', sample: {dimensions: 'number', count: 'number', jitter: 'number', smoothingRatio: 'number', seed: 'number', fields: 'any'}});
export const orderOfConvergence: typeof plain.orderOfConvergence = /* @__PURE__ */ checked('orderOfConvergence', plain.orderOfConvergence, {operator: 'any', options: {exact: 'any', output: 'any', counts: 'number', dimensions: 'number', jitter: 'number', smoothingRatio: 'number', seed: 'number', fields: 'any'}});
export const polynomialExactness: typeof plain.polynomialExactness = /* @__PURE__ */ checked('polynomialExactness', plain.polynomialExactness, {operator: 'any', options: {input: 'any', expected: 'any', output: 'any', dimensions: 'number', count: 'number', jitter: 'number', smoothingRatio: 'number', seed: 'number', fields: 'any'}});
export const randomParticles: typeof plain.randomParticles = /* @__PURE__ */ checked('randomParticles', plain.randomParticles, {sample: {dimensions: 'number', count: 'number', jitter: 'number', smoothingRatio: 'number', periodic: 'any', seed: 'number', fields: 'any'}});
