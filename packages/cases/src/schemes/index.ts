import { deltaCorrected } from './delta-corrected.js';
import { deltaPlus } from './delta-plus.js';
import { delta } from './delta.js';
import { grenier } from './grenier.js';
import { huAdams } from './hu-adams.js';
import { isphCorrective } from './isph-corrective.js';
import { isphIncremental } from './isph-incremental.js';
import { isphLoShao } from './isph-lo-shao.js';
import { isphPps } from './isph-pps.js';
import { isphRelaxed } from './isph-relaxed.js';
import { isphRhieChow } from './isph-rhie-chow.js';
import { isphThreeStep } from './isph-three-step.js';
import { isph } from './isph.js';
import { rhod } from './rhod.js';
import { riemann } from './riemann.js';
import { wcsph } from './wcsph.js';

export { wallKindIn } from './families/common.js';

/** A case that names no scheme takes the first, unless one of its features has another default. */
export const SCHEMES = [
  wcsph,
  delta,
  deltaPlus,
  riemann,
  huAdams,
  grenier,
  rhod,
  deltaCorrected,
  isph,
  isphRelaxed,
  isphLoShao,
  isphThreeStep,
  isphCorrective,
  isphPps,
  isphIncremental,
  isphRhieChow,
] as const;
