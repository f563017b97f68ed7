// For Spume's own packages. It can change in any release.
export { slopeMap } from './two-rate.js';
export { summedAfresh } from './sums.js';
