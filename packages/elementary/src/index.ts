// JavaScript leaves the last bit of `Math.sin`, `**` and their like to the engine, and Node and Chromium do differ in it.
// These use only arithmetic that IEEE 754 fixes, so a run repeats in any engine.
export { acos, atan2, cos, sin } from './circular.js';
export { cbrt, cosh, exp, expm1, log, pow, sinh, tanh } from './exponential.js';
export { factorial } from './series.js';
