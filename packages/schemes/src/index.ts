export { wcsph, type Wcsph } from './wcsph.js';
