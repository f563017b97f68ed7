export type { TwoClock } from './two-clock/options.js';
export { twoClockSph } from './two-clock/scheme.js';
export { deltaPlusSph, deltaSph } from './delta.js';
export { riemannSph, type RiemannSph } from './riemann.js';
export { wcsph } from './wcsph.js';
export type { Wcsph } from './weakly-compressible.js';
export type { Incompressible } from './incompressible.js';
export { isph, loShaoIsph, relaxedIsph, type Isph, type LoShao, type Relaxed } from './isph.js';
export { threeStepIsph, type ThreeStep } from './three-step.js';
export {
  colagrossiLandrini,
  grenier,
  huAdams,
  multiphaseDeltaSph,
  multiphaseRiemann,
  type CompressiblePhase,
  type Multiphase,
} from './multiphase/compressible.js';
export { correctiveIsph, ppsIsph, type Corrective, type Pps } from './multiphase/incompressible.js';
export type { Interfaces, Phase } from './multiphase/phases.js';
export { incrementalIsph } from './incremental.js';
export { heatOnly, heatTransfer, type Heat, type HeatParts } from './heat.js';
export { correctedDeltaSph, rhodSph, type Rhod } from './mixed-sizes.js';
export { rhieChowIsph, type RhieChowIsph } from './rhie-chow.js';
export { assembleScheme, type SchemeParts, type SchemeSetting } from './assemble.js';
export { gasDynamics, type GasDynamics } from './gas.js';
