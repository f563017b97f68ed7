import { boxOf } from '@spume/validation/internal';
import type { Bench, Figure } from './bench.js';
import { costsOf } from './cost.js';

/** A box, 0.4 of the depth wide, in water that runs along a tank. */
export const measureBodies = (bench: Bench): Figure[] =>
  costsOf(
    bench,
    { case: 'bodies', metric: 'cost with a floating box over that with a fixed one', atMost: 1.1 },
    (point, floats) => ({
      fluids: [{ fill: { level: 1 }, velocity: point(1, 0, 0) }],
      walls: [
        { container: boxOf(point(2, 1, 1.5)), open: [point(0, 0, 0).length === 2 ? '+y' : '+z'] },
        { solid: boxOf(point(0.8, 0.3, 0.9), point(1.2, 0.7, 1.1)), structure: floats ? { density: 500 } : undefined },
      ],
    }),
  );
