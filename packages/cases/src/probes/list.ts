// Every kind of probe that a case can have.
export { angularVelocityOf, powerOf, tensionIn, velocityOf } from './body.js';
export { contactAngleOn, spreadOn } from './drop.js';
export { fieldAt, totalOf } from './field.js';
export { flowThrough } from './flow.js';
export { surfaceAt } from './gauge.js';
export { forceOn, momentOn } from './load.js';
export { measure } from './measure.js';
export { temperatureAt, velocityAt } from './points.js';
export { pressureAt } from './pressure.js';
export { runUpOn } from './run-up.js';
export { spectrum } from './spectrum.js';
export { strokeOf } from './stroke.js';
export { displacementAt, reactionOn, rotationAt, stressAt } from './structure.js';
export { total } from './total.js';
export { volumeIn } from './volume.js';
export { heatFlowFrom, nusseltOn } from './wall-heat.js';
