// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const box: typeof plain.box = /* @__PURE__ */ checked('box', plain.box, {__0: {min: 'number', max: 'number'}});
export const container: typeof plain.container = /* @__PURE__ */ checked('container', plain.container, {shape: 'any', __1: {open: 'number', square: 'any', spacing: 'number', layers: 'number'}});
export const cylinder: typeof plain.cylinder = /* @__PURE__ */ checked('cylinder', plain.cylinder, {from: 'number', to: 'number', radius: 'number'});
export const difference: typeof plain.difference = /* @__PURE__ */ checked('difference', plain.difference, {parts: 'any'});
export const extruded: typeof plain.extruded = /* @__PURE__ */ checked('extruded', plain.extruded, {profile: 'any', axis: 'number', __2: 'number'});
export const fillLayout: typeof plain.fillLayout = /* @__PURE__ */ checked('fillLayout', plain.fillLayout, {layout: 'any', kernel: 'any', strata: {densities: 'number', phases: 'number', gravity: 'number', jump: 'any'}, portion: {number: 'number', count: 'number', margin: 'number', whole: 'number'}});
export const intersection: typeof plain.intersection = /* @__PURE__ */ checked('intersection', plain.intersection, {parts: 'any'});
export const layoutOf: typeof plain.layoutOf = /* @__PURE__ */ checked('layoutOf', plain.layoutOf, {scene: {dimensions: 'number', spacing: 'number', layers: 'number', walls: {shape: 'any', container: {extent: 'any', inside: 'any', square: 'any'}}, fluids: 'any', periodic: 'number'}, most: 'number', given: 'any'});
export const polygon: typeof plain.polygon = /* @__PURE__ */ checked('polygon', plain.polygon, {points: 'number'});
export const slope: typeof plain.slope = /* @__PURE__ */ checked('slope', plain.slope, {bounds: {min: 'number', max: 'number'}, axis: 'number', forward: 'any'});
export const sphere: typeof plain.sphere = /* @__PURE__ */ checked('sphere', plain.sphere, {centre: 'number', radius: 'number'});
export const thickened: typeof plain.thickened = /* @__PURE__ */ checked('thickened', plain.thickened, {shape: 'any', by: 'number'});
export const transformed: typeof plain.transformed = /* @__PURE__ */ checked('transformed', plain.transformed, {shape: 'any', pose: 'any', scale: 'number'});
export const union: typeof plain.union = /* @__PURE__ */ checked('union', plain.union, {parts: 'any'});
export const wedge: typeof plain.wedge = /* @__PURE__ */ checked('wedge', plain.wedge, {bounds: {min: 'number', max: 'number'}, points: 'any'});
