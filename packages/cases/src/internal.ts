// For Spume's own packages. It can change in any release.
export { draftOf } from './defaults.js';
export { frameFieldsOf } from './fields.js';
export { MOST_CASE_BYTES, parseJson } from './json.js';
export { phasesOf } from './phases/phases.js';
export { liquidIn } from './run/phase-probes.js';
export { markersOf, type Marker } from './run/markers.js';
export { columnsOf, headingsOf, type ProbeColumns } from './run/probe-columns.js';
export { RUN_TOTALS } from './run/probes.js';
export { collapseOf, remedyFor, stopOf, type Stop } from './run/stop.js';
export { isDue, progressOf } from './run/timing.js';
export { levelsOf } from './refinement/keys.js';
export { isCompressible } from './scheme/scheme.js';
export { expectedTimeStep, stepLimitOf, type StepLimit } from './step-limits.js';
export { columnsOfBasin, gridOfBasin, rowOfBasin } from './basin/run.js';
export { rangeOf as rangeOfWall } from './setup/faces.js';
export { solidWorkOf } from './structures/plan.js';
