export {
  DISCHARGE_FORMS,
  waterDensity,
  type Basin,
  type BasinState,
  type Eddies,
  type Grid,
  type HeatedPatch,
  type Jet,
  type Weather,
} from './discharge/basin.js';
export { boundaryValue, firstDifference, secondDifference } from './discharge/differences.js';
export { flowsOfBasin, limitsOfBasin, partsOfBasin, type BasinFlows, type BasinLimits } from './discharge/measures.js';
export { nodesAlong } from './discharge/mesh.js';
export { BasinError, basinStepper, startOfBasin } from './discharge/step.js';
