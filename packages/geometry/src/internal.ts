// For Spume's own packages. It can change in any release.
export { estimatedCounts } from './fill/estimate.js';
export { extentOfScene } from './fill/layout.js';
export { platesOf, withLikeScreens } from './fill/backings.js';
export { bareCells, keepPool } from './fill/pools.js';
export type { Portion } from './fill/portion.js';
export {
  boundsOfFluids,
  hasPlates,
  hasTwoLayers,
  isPlateBetween,
  isThin,
  LACKING,
  leastAcross,
  ownerAt,
  thinnestOf,
} from './fill/queries.js';
export { extentOf, transformedWall } from './fill/scene.js';
export { clearanceTest, distanceTest } from './shapes/distance-test.js';
export { anglesOf, placed, turned, undone } from './shapes/pose.js';
export {
  along,
  boundsOf,
  centreOf,
  cornersOf,
  cross,
  dot,
  grown,
  holds,
  hullOf,
  overlapOf,
  sizeOf,
} from './shapes/shape.js';
export type { Strata } from './fill/strata.js';
export type { Piece } from './shapes/facets.js';
export { momentsBelow, momentsOf, piecesOf, surfacePointsOf, type Moments } from './shapes/survey.js';
export { cellMarksOver, markCells, posedMarks, type CellMarks } from './cell-marks.js';
