import { createParticles, densityRate, position, rowsOf, withFields } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { antuonoDiffusion, godunovDiffusion, hybridDiffusion, molteniDiffusion } from '@spume/operators';
import { conservation } from '@spume/verify';
import { describe, expect, test } from 'vitest';
import { after, block, largest } from './sample.js';

const water = { restDensity: 1000, soundSpeed: 10 };

describe.each([2, 3])('in %i-D', (dimensions) => {
  const gravity = [0, 0, -9.81].slice(-dimensions);
  const hybrid = hybridDiffusion(kernel, { ...water, gravity });
  const terms = Object.entries({
    hybrid,
    antuono: antuonoDiffusion(kernel, water),
    godunov: godunovDiffusion(kernel, water),
  });
  const still = block({ dimensions, jitter: 0.2, fields: { density: (place) => 1000 + 98.1 * (1 - place.at(-1)) } });
  // In a corner, too few neighbours give a gradient.
  const isCentral = rowsOf(still, position).map((place) => place.slice(0, -1).every((x) => Math.abs(x - 0.5) < 0.1));
  const inMiddle = (term) => after(term, still, densityRate).filter((_, k) => isCentral[k]);

  test.each(terms)('%s diffusion leaves disordered still water alone, up to its surface', (_, term) => {
    expect(largest(inMiddle(term))).toBeLessThan(1e-8);
    expect(largest(inMiddle(molteniDiffusion(kernel, water)))).toBeGreaterThan(1);
  });

  test.each(terms)('%s diffusion damps a checkerboard', (_, term) => {
    const signs = [];
    const sign = (place) => (-1) ** place.reduce((sum, x) => sum + Math.floor(10 * x), 0);
    const board = block({
      dimensions,
      count: 10,
      periodic: true,
      fields: { density: (place, k) => 1000 + (signs[k] = sign(place)) },
    });
    const rates = after(term, board, densityRate);
    expect(rates.filter((rate, k) => rate * signs[k] < -1)).toHaveLength(10 ** dimensions);
  });

  test('hybrid diffusion conserves mass', () => expect(conservation(hybrid, { dimensions }).mass).toBeLessThan(1e-13));
});

test.each([
  [0.3, 1],
  [0.45, 0.5],
  [0.6, 0],
])('at a contrast of %f per cent, the gradients count %f times', (percent, beta) => {
  // Only the sides of this triangle are pairs. Its first corner differs by the contrast from both others.
  const position = [
    [0, 0],
    [1, 0.58],
    [1, -0.58],
  ];
  const triangle = createParticles(2, { fluid: { position, mass: 4000, smoothingLength: 1 } });
  const state = withFields(triangle, { density: ([x]) => 1000 + 10 * percent * x });
  const [plain, mixed] = [molteniDiffusion(kernel, water), hybridDiffusion(kernel, { ...water, gravity: [0, 0] })].map(
    (term) => after(term, state, densityRate)[0],
  );
  expect(1 - mixed / plain).toBeCloseTo(beta, 9);
});
