export type { Cost } from './meter.js';
export { Run, type Control, type Outcome } from './run.js';
export type { Recorded, SavedRun, Sink } from './sink.js';
export type { Stop } from './stop.js';
export { fit, type Fit, type FitOptions, type Guess } from './fit/fit.js';
export { measuredIn, type Measured } from './fit/measured.js';
