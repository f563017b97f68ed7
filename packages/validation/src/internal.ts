// For Spume's own packages. It can change in any release.
export { publishedAnswers, type Answer } from './answers.js';
export { columnCase } from './dam-break.js';
export { blockModel } from './isph/multigrid.js';
export { uniformOf } from './refinement/common.js';
export { vortexCase } from './refinement/local-steps.js';
export { entryCase } from './refinement/surfaces.js';
export { boxOf } from './simulate.js';
export { LONG_STEPS, wakeCase } from './wakes.js';
export { trialOf, type Trial } from './trial.js';
