// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const findNeighbours: typeof plain.findNeighbours = /* @__PURE__ */ checked('findNeighbours', plain.findNeighbours, {wanted: {dimensions: 'number', positions: 'any', queries: 'any', radius: 'number', skin: 'number', periodic: 'number'}});
export const updateNeighbours: typeof plain.updateNeighbours = /* @__PURE__ */ checked('updateNeighbours', plain.updateNeighbours, {list: 'any', moved: {positions: 'any', queries: 'any', radius: 'number'}});
