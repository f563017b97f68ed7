export { cellCount, cellLimit, cloudOf, fitGrid, type Cloud, type Grid } from './grid.js';
export { checkPeriodicity, shortestWay, wrapPositions, type Periodicity } from './periodic.js';
export { findNeighbours, updateNeighbours, type NeighbourList, type Search } from './search.js';
