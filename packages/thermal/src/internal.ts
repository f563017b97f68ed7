// For Spume's own packages. It can change in any release.
export { quickestOf } from './material.js';
