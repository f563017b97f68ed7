// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const vtkCollection: typeof plain.vtkCollection = /* @__PURE__ */ checked('vtkCollection', plain.vtkCollection, {frames: {time: 'number', file: 'any'}});
export const writeCheckpoint: typeof plain.writeCheckpoint = /* @__PURE__ */ checked('writeCheckpoint', plain.writeCheckpoint, {__0: {snapshot: 'any', notes: 'any'}, write: 'any'});
export const writeVtkGrid: typeof plain.writeVtkGrid = /* @__PURE__ */ checked('writeVtkGrid', plain.writeVtkGrid, {__0: {counts: 'number', placeAt: 'any', fields: 'any'}, write: 'any'});
export const writeVtkSurface: typeof plain.writeVtkSurface = /* @__PURE__ */ checked('writeVtkSurface', plain.writeVtkSurface, {__0: {dimensions: 'number', points: 'number', corners: 'number', labels: {'...': 'number'}, values: {'...': 'number'}, velocities: 'number'}, write: 'any'});
