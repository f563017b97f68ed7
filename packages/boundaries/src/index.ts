export { adamiWalls, noSlipVelocity, type AdamiWalls } from './adami.js';
export { dynamicWalls } from './dynamic.js';
export type { WallMaterial, Walls, WallSets } from './walls.js';
export { mirrorPoint, toSurface, wallAcceleration, wallForce, wallNormal } from './fields.js';
export { arm, motionNumber, movingWalls, restToSurface, type Motion, type MovingWalls } from './motion.js';
export { wallReaction } from './reaction.js';
