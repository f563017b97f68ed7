export type { Reducer } from './graph/node.js';
export {
  copyOf,
  matrixField,
  rateField,
  scalarField,
  vectorField,
  type Field,
  type FieldOptions,
} from './language/field.js';
export { determinant, eigenvalues, inverse, solve } from './language/linear-algebra.js';
export { magnitude, parameter, type Parameter } from './language/parameter.js';
export type { Centre, KernelShape, Neighbourhood, Pair, PairTerm, Particle, Quantity } from './language/particle.js';
export { byPhase, meanProperty, ofPhase, phase, propertyOf, type Property } from './language/phase.js';
export { counting, within, type Loops } from './language/stand-in.js';
export {
  position,
  velocity,
  acceleration,
  mass,
  density,
  densityRate,
  pressure,
  internalEnergy,
  smoothingLength,
  id,
  volume,
  spacing,
  time,
  timeStep,
  renewalCount,
} from './language/standard-fields.js';
export {
  identity,
  mapScalars,
  Matrix,
  matrix,
  Scalar,
  scalar,
  scalarsOf,
  Vector,
  vector,
  zeroVector,
  zipScalars,
  type Condition,
  type ScalarLike,
  type Value,
} from './language/values.js';
export {
  accumulate,
  assign,
  fill,
  onHost,
  operatorMonoid,
  operatorOf,
  reduce,
  repeated,
  sequence,
  sumOverNeighbours,
  untilConverged,
  whenever,
  type Formula,
  type Operator,
} from './plan/operator.js';
export {
  PlanError,
  type HostWork,
  type LimitCause,
  type Plan,
  type Renewal,
  type Rule,
  type Rules,
} from './plan/rule.js';
export { sharedOptions } from '@spume/options';
export { joinedRenewals } from './plan/renew.js';
export { DivergenceError, type Divergence } from './plan/divergence.js';
export { IterationError, type IterationOptions } from './plan/iteration.js';
export { resume } from './plan/resume.js';
export type { Snapshot } from './state/snapshot.js';
export type { Backend, DeviceReport, Precision, Solver } from './plan/solver.js';
export { reference } from './reference/backend.js';
export {
  createParticles,
  lattice,
  withFields,
  type FieldInput,
  type FieldInputs,
  type SetInput,
} from './state/create.js';
export {
  FLUID,
  WALL,
  rowsOf,
  timeOf,
  valuesOf,
  type FieldData,
  type Particles,
  type ParticleSet,
} from './state/particles.js';
export { view } from './state/view.js';
export type { Entrywise } from './language/numeric.js';
export { joinedTo, subsetOf, withoutSome } from './state/subset.js';
export { centreOfMass, kineticEnergy, massWeighted } from './state/totals.js';
export { isObserverSet, observerSet } from './state/observers.js';
export { derivativeIn, derivativeOf, type Varied } from './derivative/fields.js';
export { withDerivatives } from './derivative/plan.js';
export { nominal, presentValue, type Deferred, type Settable } from './language/present.js';
