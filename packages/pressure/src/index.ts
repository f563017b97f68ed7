export { linearEquationOfState, tait, type EquationOfState, type Material } from './equation-of-state.js';
export { pressureAcceleration } from './force.js';
