export { estimatedCounts } from './fill/estimate.js';
export { fill, type Filled, type Filling } from './fill/fill.js';
export { extentOfScene, layoutOf, type Layout } from './fill/layout.js';
export { bareCells, keepPool } from './fill/pools.js';
export type { Portion } from './fill/portion.js';
export { boundsOfFluids, countsOf, hasTwoLayers, isThin, ownerAt } from './fill/queries.js';
export type { PackingKernel } from './fill/relax.js';
export { container, extentOf, transformedWall, type ContainerOptions, type Scene, type Wall } from './fill/scene.js';
export { difference, intersection, thickened, union } from './shapes/combine.js';
export { distanceTest } from './shapes/distance-test.js';
export { extruded, polygon, slope, wedge } from './shapes/polygon.js';
export { anglesOf, placed, rotationBy, transformed, turned, undone, type Pose } from './shapes/pose.js';
export { box, cylinder, sphere } from './shapes/primitives.js';
export {
  along,
  boundsOf,
  centreOf,
  cornersOf,
  dot,
  grown,
  holds,
  hullOf,
  overlapOf,
  sizeOf,
  type Bounds,
  type Point,
  type Shape,
} from './shapes/shape.js';
export type { Strata } from './fill/strata.js';
export { momentsOf, piecesOf, surfacePointsOf, type Moments } from './shapes/survey.js';
export { trianglesOf, type Triangles } from './shapes/triangles.js';
