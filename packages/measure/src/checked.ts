// Written by "npm run generate", from the types of index.ts.
import { checked } from '@spume/options';
import * as plain from './index.js';

export * from './index.js';
export const moveSensors: typeof plain.moveSensors = /* @__PURE__ */ checked('moveSensors', plain.moveSensors, {points: 'number', centre: 'any', rotation: 'any'});
export const pointProbe: typeof plain.pointProbe = /* @__PURE__ */ checked('pointProbe', plain.pointProbe, {kernel: 'any', quantities: 'any', __2: {steepest: 'any'}});
export const pressureSensors: typeof plain.pressureSensors = /* @__PURE__ */ checked('pressureSensors', plain.pressureSensors, {kernel: 'any', sensors: {points: 'number', steepest: 'any', suction: 'any', response: 'any', pressure: 'any', fluids: 'any', counts: 'any'}});
export const reflectionOf: typeof plain.reflectionOf = /* @__PURE__ */ checked('reflectionOf', plain.reflectionOf, {__0: {gauges: 'any', wavenumberOf: 'any', period: 'number', since: 'number'}});
export const runUp: typeof plain.runUp = /* @__PURE__ */ checked('runUp', plain.runUp, {state: 'any', __1: {spacing: 'number', radius: 'number'}, __2: 'number'});
export const sensorSet: typeof plain.sensorSet = /* @__PURE__ */ checked('sensorSet', plain.sensorSet, {faces: {centre: 'number', normal: 'number', points: {offset: 'number', room: 'number'}}, length: 'number'});
export const waterColumns: typeof plain.waterColumns = /* @__PURE__ */ checked('waterColumns', plain.waterColumns, {kernel: 'any', __1: {wetDepth: 'any', fastest: 'any', fluids: 'any', counts: 'any'}});
export const withHydrostaticForce: typeof plain.withHydrostaticForce = /* @__PURE__ */ checked('withHydrostaticForce', plain.withHydrostaticForce, {state: 'any', kernel: 'any', __2: {gravity: 'number', spacing: 'number', smoothingRatio: 'number'}});
