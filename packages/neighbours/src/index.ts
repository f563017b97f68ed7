export { shortestWay, wrapPositions, type Periodicity } from './periodic.js';
export { findNeighbours, updateNeighbours, type NeighbourList, type Search } from './search.js';
export type { ArrayView, NumberArray } from './arrays.js';
