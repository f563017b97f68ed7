// A float on a heavy line.
import { boxOf, record, tankOf } from '../simulate.js';
import { near, type ValidationCase } from '../validation-case.js';
import { meanSince, ofDefault } from './common.js';

const CHAIN = { at: [1.1, 0.25], to: [0.1, 0], length: 1.1, weight: 40 };

/** The level distance of a line that rises by some height from the bed, with a = H/w: L − s + a asinh s/a, where s² = h² + 2ah. */
function spanOf(height: number, a: number): number {
  const hanging = Math.sqrt(height ** 2 + 2 * a * height);
  return CHAIN.length - hanging + a * Math.asinh(hanging / a);
}

/** The H that gives a span, by halving. */
function pullFor(height: number, span: number): number {
  let [low, high] = [0, 100 * CHAIN.length];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    [low, high] = spanOf(height, middle) < span ? [middle, high] : [low, middle];
  }
  return CHAIN.weight * low;
}

const mooredFloat = ofDefault({
  name: 'catenary-mooring',
  source: 'The static catenary of a chain on a level bed, Irvine (1981), "Cable structures"',
  against: 'theory',
  async measure(context) {
    const structure = {
      density: 400,
      locked: ['angle'] as const,
      moorings: [{ ...CHAIN, name: 'chain' }],
      springs: [
        { name: 'hawser', at: [1.3, 0.3], to: [21.3, 0.3], stiffness: 2, length: 10, damping: 150 },
        { at: [1.2, 0.25], to: [1.2, -20], damping: 150 },
      ],
    };
    const { columns } = await record(
      {
        dimensions: 2,
        spacing: 0.025,
        fluids: [{ fill: { level: 0.3 }, kinematicViscosity: 0.002 }],
        walls: [tankOf([1.6, 0.5]), { name: 'float', solid: boxOf([1.1, 0.25], [1.3, 0.35]), structure }],
        probes: [{ displacementAt: CHAIN.at, on: 'float' }, { tensionIn: 'chain' }, { tensionIn: 'hawser' }],
        time: { end: 8 },
      },
      0.05,
      context,
    );
    const [x, y, tension, hawser] = columns.map((column) => meanSince(column, 5));
    const height = CHAIN.at[1] + y;
    const pull = pullFor(height, CHAIN.at[0] + x - CHAIN.to[0]);
    return [
      near('pull of the hawser that holds the float against its chain, N/m', hawser, pull, 0.02),
      near('tension of the chain at the float, N/m', tension, pull + CHAIN.weight * height, 0.02),
    ];
  },
});

export const mooringDefaults: readonly ValidationCase[] = [mooredFloat];
