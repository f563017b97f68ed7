// What a back end is built from. Physics has no need of this entry point.
export * from './graph/analysis.js';
export * from './graph/arithmetic.js';
export * from './graph/graph.js';
export * from './graph/node.js';
export { range } from './language/values.js';
export { optimise } from './optimise/optimise.js';
export * from './plan/globals.js';
export * from './plan/program.js';
export * from './plan/reach.js';
export * from './plan/schedule.js';
export { checkState, solverOf, type Machine } from './plan/solver.js';
