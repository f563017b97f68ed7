import { boxOf } from '@spume/validation/internal';
import type { Bench, Figure } from './bench.js';
import { costsOf } from './cost.js';

const WARM = { temperature: 290, thermalConductivity: 0.6, heatCapacity: 4200 };

/** A column that collapses, with conduction and heated walls. */
export const measureHeat = (bench: Bench): Figure[] =>
  costsOf(
    bench,
    { case: 'heat', metric: 'cost with conduction over that without', atMost: 1.2 },
    (point, isHeated) => ({
      fluids: [{ shape: boxOf(point(1, 1, 2)), ...(isHeated && WARM) }],
      walls: [{ container: boxOf(point(4, 1, 3)), ...(isHeated && { heat: [{ temperature: 350 }] }) }],
    }),
  );
