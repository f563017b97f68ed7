export {
  atFreeSurface,
  atPressure,
  atSpeed,
  atTrackedWalls,
  atVorticity,
  findOversized,
  oversized,
  toCriterion,
  tracked,
  wherever,
  type Criterion,
} from './criteria.js';
export { level, RefinementError, spacingAt, withOwnSizes, type Levels, type Refining, type Region } from './levels.js';
export { groupsRound, merged, type Group, type Grouping } from './merge.js';
export { adaptive, withAdaptiveFields, type Adaptive } from './mixed/adaptive.js';
export { gapTo, LAYER, reachOf } from './mixed/grading.js';
export { BlockGrid } from './overlap/block-grid.js';
export { BLOCKS, inBlocks, marginOfBlocks, withBlockFields, type Blocks } from './overlap/blocks.js';
export { activeIn, bufferWidth, interpolation, role, ROLES, type Overlapping } from './overlap/buffers.js';
export { FACETS } from './overlap/facets.js';
export { depthIn, faultOf, meet, withZoneFields, zoned, type Zone, type Zones } from './overlap/zones.js';
export { packing, type Hydrostatic, type Packing } from './packing.js';
export { gathering } from './sizes.js';
export { split, type Splitting } from './split.js';
