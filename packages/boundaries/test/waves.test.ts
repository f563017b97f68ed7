import {
  dampingZone,
  focusedSea,
  focusTime,
  jonswapSea,
  regularSea,
  seaPaddle,
  solitaryPaddle,
  wavenumber,
} from '@spume/boundaries';
import { acceleration, createParticles, rowsOf } from '@spume/core';
import { expect, test } from 'vitest';
import { groupSpeed, heightOverStroke } from '../src/waves/theory.js';

const water = { depth: 0.5, gravity: 9.81 };

test.each([
  [0.61, 0.505, 1.9712, 1.5109, 1.0229, 9.954],
  [0.82, 0.505, 2.9851, 1.1188, 0.7151, 13.442],
  [0.8, 0.5, 2.8814, 1.1549, 0.7407, 13.023],
])('dispersion, stroke and focus at %f Hz', (frequency, depth, ...wanted) => {
  const [omega, here] = [2 * Math.PI * frequency, { ...water, depth }];
  const k = wavenumber(omega, here);
  expect([
    k,
    groupSpeed(omega, here),
    1 / heightOverStroke('piston', k * depth),
    focusTime({ distance: 7.52, peakPeriod: 1 / frequency }, here),
  ]).toEqual(wanted.map((value) => expect.closeTo(value, 3)));
});

test("a flap follows Biésel's formula, and deep water does not overflow", () => {
  const { sinh, cosh } = Math;
  for (const kd of [0.2, 1, 4])
    expect(heightOverStroke('flap', kd)).toBeCloseTo(
      (4 * sinh(kd) * (kd * sinh(kd) - cosh(kd) + 1)) / (kd * (sinh(2 * kd) + 2 * kd)),
      12,
    );
  expect(heightOverStroke('piston', 1e4)).toBe(2);
});

test('a focused group has its crest at the focus, and is even in time about it', () => {
  const group = { crest: 0.05, distance: 7.52, peakPeriod: 1.6, time: 10 };
  const { elevation } = seaPaddle('piston', focusedSea(group, water), water);
  expect(elevation(7.52, 10)).toBeCloseTo(0.05, 12);
  expect(elevation(7.52, 10.7)).toBeCloseTo(elevation(7.52, 9.3), 12);
  expect(elevation(7.52, 10.7)).toBeLessThan(0);
});

test('a JONSWAP sea has its significant height and its peak, and each seed gives another', () => {
  const seaOf = (seed) => jonswapSea({ significantHeight: 0.1, peakPeriod: 1.5, seed });
  const { elevation, period } = seaPaddle('piston', seaOf(1), water);
  const squares = Array.from({ length: 10_000 }, (_, k) => elevation(3, 5 + 0.37 * k) ** 2);
  expect((4 * Math.sqrt(squares.reduce((a, b) => a + b) / squares.length)) / 0.1).toBeCloseTo(1, 1.5);
  expect(period).toBeCloseTo(1.5, 1);
  expect(seaOf(1)).toEqual(seaOf(1));
  expect(seaOf(2)).not.toEqual(seaOf(1));
});

test('a paddle starts from rest', () => {
  const { stroke } = seaPaddle('flap', regularSea({ height: 0.1, period: 1.25 }), water);
  expect(Math.abs(stroke(1e-3) / 1e-3)).toBeLessThan(1e-5);
  expect(stroke(2.25 * 1.25)).toBeCloseTo(0.05 / heightOverStroke('flap', 2.8814 * 0.5), 5);
});

test("a solitary paddle sweeps the wave's volume, at the mean speed of the water under it", () => {
  const { stroke, elevation } = solitaryPaddle(0.15, water);
  expect(stroke(0)).toBeCloseTo(0, 12);
  expect(stroke(99)).toBeCloseTo(4 * Math.sqrt((0.15 * 0.65) / 3), 3);
  const eta = elevation(stroke(1.5), 1.5);
  expect((stroke(1.5001) - stroke(1.4999)) / 2e-4).toBeCloseTo((Math.sqrt(9.81 * 0.65) * eta) / (0.5 + eta), 6);
});

test('damping grows from nothing to its full rate, about the flow that it leaves alone', () => {
  const state = createParticles(2, {
    fluid: { position: [0, 1, 2, 3, 4].map((x) => [x, 5]), velocity: { uniform: [3, 0] } },
  });
  const zone = dampingZone({ from: [1, 0], to: [3, 0], rate: 4, velocity: [1, 0] });
  expect(rowsOf(zone(state), acceleration).map(([a]) => a + 0)).toEqual([0, 0, -2, -8, -8]);
});
