export { adamiWalls, noSlipVelocity, type AdamiWalls } from './adami.js';
export { dynamicWalls } from './dynamic.js';
export type { WallMaterial, Walls, WallSets } from './walls.js';
