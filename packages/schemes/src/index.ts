export { deltaPlusSph, deltaSph } from './delta.js';
export { riemannSph, type RiemannSph } from './riemann.js';
export { wcsph } from './wcsph.js';
export type { Wcsph } from './weakly-compressible.js';
