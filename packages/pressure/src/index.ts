export { acousticDamper, type AcousticDamper } from './damper.js';
export { linearEquationOfState, tait, type EquationOfState, type Material } from './equation-of-state.js';
export { pressureAcceleration, tensileControl } from './force.js';
export {
  reinitialiseDensity,
  riemannAcceleration,
  riemannContinuity,
  riemannDissipation,
  type Reinitialisation,
} from './riemann.js';
export { aggregationMultigrid, mis2Aggregates, sequentialAggregates, type Aggregator } from './elliptic/aggregation.js';
export { cellMultigrid } from './elliptic/cells.js';
export { biCgStab, conjugateGradients, gmres, type Correction, type KrylovMethod } from './elliptic/krylov.js';
export {
  ConvergenceError,
  iterationCount,
  solveCount,
  solveElliptic,
  unconvergedCount,
  worstResidual,
  type EllipticOptions,
} from './elliptic/operator.js';
export { poisson, type Poisson } from './elliptic/poisson.js';
export { jacobi, type Cycle, type Preconditioner } from './elliptic/preconditioner.js';
export type { SolveReport, SolverOptions } from './elliptic/solve.js';
export { solveSparse, type Solution, type SparseMatrix, type SparseOptions } from './elliptic/sparse.js';
export type { Equation } from '@spume/core/internal';
export {
  correctedPressureAcceleration,
  correctedProjection,
  correctedSqueeze,
  levelledSurface,
  schwaigerWeight,
  type CorrectedProjection,
  type PressureRows,
} from './projection/corrected.js';
export {
  densityRelaxation,
  findPacking,
  packing,
  pressureSweep,
  surfaceImages,
  symmetricProjection,
  type SymmetricProjection,
} from './projection/symmetric.js';
export { innerPressureAcceleration, pressureGradient, riemannDiffusion, type RiemannDiffusion } from './rhod.js';
export {
  findRhieChow,
  implicitViscosity,
  isColoured,
  rhieChowSqueeze,
  surfaceColour,
  trackSurface,
} from './projection/rhie-chow.js';
export { velocityGradient } from '@spume/operators';
export {
  exactContinuity,
  exactPressureAcceleration,
  findCorrections,
  jumpDissipation,
  pressureDiffusion,
  pressureSlope,
  shiftedRates,
  type ExactPressure,
  type JumpDissipation,
  type PressureDiffusion,
} from './linear-exact.js';
export { holdPressureLevel, type PressureLevel } from './level.js';
export {
  bulkViscosity,
  relievedAtSurface,
  soundFactor,
  stiffened,
  watchSound,
  type BulkViscosity,
  type Relief,
  type SoundWatch,
} from './sound.js';
export { adaptiveDensity, gradHFactor, smoothingError, type AdaptiveDensity } from './gas/density.js';
export {
  artificialConductivity,
  gasPressure,
  shockViscosity,
  type ArtificialConductivity,
  type ShockViscosity,
} from './gas/forces.js';
export { gasSoundSpeed, idealGas, type IdealGas } from './gas/ideal-gas.js';
