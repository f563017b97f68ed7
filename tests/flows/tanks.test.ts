import { expect, test } from 'vitest';
import { box, runTo, setUp } from '../../packages/cases/test/tank.js';

test.each([
  [2, 1e-3, 0],
  [2, 1e-6, 0],
  [2, 1, 1e6],
  [3, 1e-6, 0],
  [3, 1, 1e6],
])('a body in a rocking tank gives the same in %i-D, scaled by %d and moved by %d', async (dimensions, ...change) => {
  const [plain, changed] = await Promise.all(
    [[1, 0], change].map(async ([scale, from]) => {
      const at = (x, y) => (dimensions === 2 ? [x, y] : [x, y, y]).map((length) => from + scale * length);
      const sinusoid = {
        period: Math.sqrt(scale),
        degrees: dimensions === 2 ? 5 : [0, 5, 0],
        ramp: 0.1 * Math.sqrt(scale),
      };
      const setup = await setUp({
        dimensions,
        spacing: 0.04 * scale,
        fluids: [{ kinematicViscosity: 1e-6 * scale ** 1.5, fill: { level: from + 0.437 * scale } }],
        walls: [
          { container: box(at(0, 0), at(0.71, 0.53)), motion: { sinusoid } },
          { name: 'body', solid: { sphere: { centre: at(0.33, 0.22), radius: 0.11 * scale } } },
        ],
        probes: [
          { name: 'p', pressureAt: at(0.1, 0.1) },
          { name: 'f', forceOn: 'body' },
          { name: 'e', total: 'kineticEnergy' },
        ],
        time: { end: Math.sqrt(scale) },
      });
      const { p, e, ...force } = (await runTo(0.15 * Math.sqrt(scale), setup)).readings;
      return [
        setup.counts.fluid,
        p / scale,
        e / scale ** (dimensions + 1),
        Object.values(force).at(-1) / scale ** dimensions,
      ];
    }),
  );
  expect(changed.map((value, k) => value / plain[k])).toEqual([1, ...Array(3).fill(expect.closeTo(1, 2))]);
});
