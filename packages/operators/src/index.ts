export { bodyForce } from './body-force.js';
export { continuity, summationDensity } from './density.js';
export { curl, divergence, gradient, gradientAt, type DerivativeOptions } from './derivatives.js';
export {
  antuonoDiffusion,
  densityGradient,
  fourtakasDiffusion,
  molteniDiffusion,
  type DensityDiffusion,
  type HydrostaticDiffusion,
} from './diffusion.js';
export { correctedLaplacian, laplacian } from './laplacian.js';
export { movingLeastSquares, type LeastSquares } from './least-squares.js';
export { renormalisation, renormalisationMatrix } from './renormalisation.js';
export { shepard, shepardSum, weightedMean } from './shepard.js';
export {
  artificialViscosity,
  laminarViscosity,
  separationSpeed,
  type ArtificialViscosity,
  type LaminarViscosity,
} from './viscosity.js';
