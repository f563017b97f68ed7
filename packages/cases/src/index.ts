export type { Case, CaseInput } from './case.js';
export { warningsOf } from './check.js';
export { MOST_CASE_BYTES } from './json.js';
export { checkCase, parseCase, type Overrides } from './parse.js';
export { countLost, particlesOf } from './particles.js';
export { planOf } from './plan.js';
export { describeProblem, type Problem } from './problem.js';
