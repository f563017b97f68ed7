// For Spume's own packages. It can change in any release.
export { checkBasinCase, isBasinCase, type BasinSetup } from './case/setup.js';
export { momentsOfBasin, type BasinMoment } from './case/steps.js';
