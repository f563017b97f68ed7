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
