// For Spume's own packages. It can change in any release.
export { cellCount, cellLimit, cloudOf, fitGrid, type Grid } from './grid.js';
export { checkPeriodicity } from './periodic.js';
export { boxSieve, type Sieve } from './sieve.js';
export { coordinatesOf, flatNumbers, isView, pointsOf, shapeOf, transposing } from './arrays.js';
