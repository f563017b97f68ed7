export { checked, type Shape } from './check.js';
export { sharedOptions } from './shared.js';
