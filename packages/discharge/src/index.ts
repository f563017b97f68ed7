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
} from './model/basin.js';
export { boundaryValue, firstDifference, secondDifference } from './model/differences.js';
export { flowsOfBasin, limitsOfBasin, partsOfBasin, type BasinFlows, type BasinLimits } from './model/measures.js';
export { nodesAlong } from './model/mesh.js';
export { BasinError, basinStepper, startOfBasin } from './model/step.js';
