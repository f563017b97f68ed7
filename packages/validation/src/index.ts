import { buoyancy } from './buoyancy.js';
import { cavity } from './cavity.js';
import { damBreak } from './dam-break.js';
import { poiseuille } from './poiseuille.js';
import { spheric10 } from './spheric-10.js';
import { spheric2 } from './spheric-2.js';
import { stillWater } from './still-water.js';
import { taylorGreen, taylorGreenEulerian } from './taylor-green.js';
import type { ValidationCase } from './validation-case.js';

export { TableError } from './tables.js';
export { runValidation, type Context, type Overlay, type Result, type ValidationCase } from './validation-case.js';

export const validationCases: readonly ValidationCase[] = [
  stillWater(2),
  stillWater(3),
  buoyancy(2),
  buoyancy(3),
  poiseuille,
  taylorGreen,
  taylorGreenEulerian,
  cavity,
  damBreak,
  spheric2,
  spheric10,
];
