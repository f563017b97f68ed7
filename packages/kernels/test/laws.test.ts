import { scalar } from '@spume/core';
import { valueOfConstant } from '@spume/core/internal';
import { kernels } from '@spume/kernels';
import { describe, expect, test } from 'vitest';

const { PI } = Math;
const h = 0.7;

/** W(0, 1) in 1-D to 3-D, from the constants in Dehnen and Aly (2012), and Price (2012). */
const PEAKS = {
  gaussian: [1, 2, 3].map((d) => PI ** (-d / 2)),
  cubic: [2 / 3, 10 / (7 * PI), 1 / PI],
  quintic: [66 / 120, (66 * 7) / (478 * PI), 66 / (120 * PI)],
  'wendland-c2': [5 / 8, 7 / (4 * PI), 21 / (16 * PI)],
  'wendland-c4': [3 / 4, 9 / (4 * PI), 495 / (256 * PI)],
  'wendland-c6': [55 / 64, 78 / (28 * PI), 1365 / (512 * PI)],
};

describe.each(Object.entries(kernels))('%s', (name, kernel) => {
  describe.each([1, 2, 3])('in %i-D', (d) => {
    const reach = kernel.support * h;
    const radii = [0.013, 0.2, 0.45, 0.6, 0.83, 0.97].map((fraction) => fraction * reach);

    function moment(power) {
      const step = reach / 600;
      const shell = (r) => r ** power * kernel.value(r, h, d) * [2, 2 * PI * r, 4 * PI * r * r][d - 1];
      let simpson = 0;
      for (let k = 0; k < 600; k++)
        simpson += ((shell(k * step) + 4 * shell((k + 0.5) * step) + shell((k + 1) * step)) * step) / 6;
      return simpson;
    }

    test('integrates to 1, and lacks just the moments that its order says', () => {
      expect(moment(0)).toBeCloseTo(1, 9);
      const cancelled = [2, 4, 6].filter((power) => Math.abs(moment(power)) < 1e-10);
      expect(cancelled).toEqual({ 'fourth-order': [2], 'sixth-order': [2, 4] }[name] ?? []);
    });

    if (name in PEAKS)
      test('has the published peak', () => {
        // Truncation raises the Gaussian by up to 0.3 %.
        expect(kernel.value(0, 1, d) / PEAKS[name][d - 1]).toBeCloseTo(1, name === 'gaussian' ? 2 : 12);
      });

    test('has derivatives that match finite differences', () => {
      const slope = (f, r) => (f(r + 1e-6, h, d) - f(r - 1e-6, h, d)) / 2e-6;
      for (const r of [...radii, -radii[2]]) {
        expect(kernel.derivative(r, h, d)).toBeCloseTo(slope(kernel.value, r), 7);
        expect(kernel.secondDerivative(r, h, d)).toBeCloseTo(slope(kernel.derivative, r), 6);
      }
    });

    test('falls to zero at its support, and stays there', () => {
      expect(radii.every((r) => kernel.value(r, h, d) > 0 && kernel.derivative(r, h, d) < 0)).toBe(name in PEAKS);
      for (const q of [kernel.support, kernel.support + 0.1, 50]) {
        expect([kernel.value(q, 1, d), kernel.derivative(q, 1, d), kernel.secondDerivative(q, 1, d)]).toEqual([
          0, 0, 0,
        ]);
      }
    });

    test("has w'/q equal to w'' at the centre", () => {
      expect(valueOfConstant(kernel.slopeOverQ(scalar(0), d))).toBeCloseTo(
        valueOfConstant(kernel.curvature(scalar(0), d)),
        10,
      );
    });
  });
});

test('bad arguments are refused', () => {
  expect(() => kernels.cubic.value(0, 0, 2)).toThrow('smoothing length must be above 0');
  expect(() => kernels.cubic.value(0, 1)).toThrow('dimensions must be 1, 2 or 3');
});
