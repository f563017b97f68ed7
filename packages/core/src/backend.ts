// What a back end is built from. Physics has no need of this entry point.
export { passesOf } from './compile/passes.js';
export { formulasOf, mapFormulas, type Pass, type Reduction, type Sweep } from './compile/schedule.js';
export * from './compile/tracking.js';
export * from './graph/analysis.js';
export * from './graph/arithmetic.js';
export * from './graph/graph.js';
export * from './graph/node.js';
export * from './graph/scratch.js';
export { range } from './language/values.js';
export { solverOf, type StartMachine } from './plan/drive.js';
export * from './plan/globals.js';
export { checkState, type Machine } from './plan/machine.js';
export * from './plan/program.js';
export * from './plan/reach.js';
export { bytesOf, doublesOf, recalled } from './plan/snapshot.js';
export { roomOf } from './plan/renew.js';
