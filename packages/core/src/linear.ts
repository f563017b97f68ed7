// What a linear solver is built from. `@spume/pressure` has ready ones.
export type {
  Algebra,
  Coarsening,
  Couplings,
  Grouping,
  LinearSystem,
  Numbers,
  Pattern,
  Places,
  SparseOperator,
} from './algebra/algebra.js';
export { awaited, runNow, type Steps } from './algebra/steps.js';
export { linearSystem } from './plan/equations.js';
