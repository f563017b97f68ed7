// What a linear solver is built from. `@spume/pressure` has ready ones.
export * from './algebra/algebra.js';
export { groupedRows, plainSystem, type PlainRows } from './algebra/plain.js';
export { awaited, runNow, type Steps } from './algebra/steps.js';
export { linearSystem, type Equation } from './plan/equations.js';
export type { LinearWork } from './plan/rule.js';
