export { agreement, type Agreement } from './agreement.js';
export { conservation, type Conservation, type ConservationSample } from './conservation.js';
export {
  errorField,
  orderOfConvergence,
  type Convergence,
  type ConvergenceOptions,
  type ErrorField,
  type ErrorOptions,
} from './convergence.js';
export { polynomialExactness, type Derivative, type Exactness, type ExactnessOptions } from './exactness.js';
export { invariance, type Invariance } from './invariance.js';
export { randomParticles, type Sample } from './sample.js';
