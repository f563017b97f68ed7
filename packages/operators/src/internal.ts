// For Spume's own packages. It can change in any release.
export { isInner } from './corrected.js';
export { fitFactorsAt, fitWeight } from './least-squares.js';
export { boundedCorrection } from './renormalisation.js';
export { markFreeSurface } from './free-surface.js';
export { cappedShift } from './step-shifting.js';
export { meanDepth } from './lattice-sums.js';
export { crowdingAt } from './free-surface.js';
export { DEFAULT_DELTA } from './diffusion.js';
