// For Spume's own packages. It can change in any release.
export { gapTo, LAYER, reachOf } from './mixed/grading.js';
export { BLOCKS, marginOfBlocks } from './overlap/blocks.js';
export { bufferWidth } from './overlap/buffers.js';
export { FACETS } from './overlap/facets.js';
export { depthIn, faultOf, meet } from './overlap/zones.js';
