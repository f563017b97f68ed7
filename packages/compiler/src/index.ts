// All that a back end is built from. Physics has no need of it.
export * from '@spume/core/backend';
export * from './distributed.js';
export { passesOf } from './passes.js';
export * from './schedule/halos.js';
export { formulasOf, mapFormulas, type Pass, type Reduction, type Sweep } from './schedule/schedule.js';
export * from './schedule/tracking.js';
