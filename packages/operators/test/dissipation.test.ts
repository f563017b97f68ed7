import {
  acceleration,
  assign,
  density,
  densityRate,
  mass,
  scalarField,
  sequence,
  valuesOf,
  velocity,
} from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import {
  antuonoDiffusion,
  artificialViscosity,
  fourtakasDiffusion,
  laminarViscosity,
  molteniDiffusion,
} from '@spume/operators';
import { conservation, invariance, orderOfConvergence, randomParticles } from '@spume/verify';
import { describe, expect, test } from 'vitest';

const water = { restDensity: 1000, soundSpeed: 10 };
const artificial = artificialViscosity(kernel, { ...water, alpha: 0.1 });
const laminar = laminarViscosity(kernel, { kinematicViscosity: 0.3 });
const largest = (values) => Math.max(...values.map(Math.abs));
const K = 2 * Math.PI;

describe.each([2, 3])('in %i-D', (dimensions) => {
  const gravity = [0, 0, -9.81].slice(-dimensions);
  const pad = (...values) => [...values, 0].slice(0, dimensions);
  const diffusions = Object.entries({
    Molteni: molteniDiffusion(kernel, water),
    Fourtakas: fourtakasDiffusion(kernel, { ...water, gravity }),
    Antuono: antuonoDiffusion(kernel, water),
  });

  test('both viscosities conserve momentum, and only the artificial one angular momentum', () => {
    const varying = laminarViscosity(kernel, { kinematicViscosity: scalarField('nu') });
    const [a, b, c] = [artificial, laminar, varying].map((term) =>
      conservation(term, { dimensions, fields: { nu: ([x]) => 1 + x } }),
    );
    expect(Math.max(a.momentum, a.angularMomentum, b.momentum, c.momentum)).toBeLessThan(1e-13);
    expect(b.angularMomentum).toBeGreaterThan(1e-6);
  });

  test.each([artificial, laminar])('viscosity takes kinetic energy away, whatever the frame: %#', (term) => {
    const state = term(randomParticles({ dimensions }));
    const [m, v, a] = [mass, velocity, acceleration].map((field) => valuesOf(state, field));
    expect(v.reduce((power, u, k) => power + m[Math.floor(k / dimensions)] * u * a[k], 0)).toBeLessThan(0);
    expect(Math.max(...Object.values(invariance(term, { dimensions })))).toBeLessThan(1e-12);
  });

  test('artificial viscosity leaves an expansion alone', () => {
    expect(
      largest(
        valuesOf(artificial(randomParticles({ dimensions, fields: { velocity: (place) => place } })), acceleration),
      ),
    ).toBe(0);
  });

  test('a shear wave feels ν∇²v, and from α half of ν = αhc/2(d + 2), since only approaching pairs count', () => {
    const wave = {
      dimensions,
      smoothingRatio: 2,
      counts: [12, 16],
      fields: { velocity: ([, y]) => pad(Math.sin(K * y), 0) },
    };
    const streamwise = assign(scalarField('streamwise'), (i) => i(acceleration).at(0));
    const error = (term, nu) =>
      orderOfConvergence(sequence([term, streamwise]), { ...wave, exact: ([, y]) => -nu * K * K * Math.sin(K * y) })
        .lattice.errors[1];
    expect(error(laminar, 0.3)).toBeLessThan(0.05);
    expect(error(artificial, (0.1 * (2 / 16) * 10) / (4 * (dimensions + 2)))).toBeLessThan(0.1);
  });

  test.each(diffusions)('%s diffusion conserves mass and lowers a peak', (_, term) => {
    expect(conservation(term, { dimensions }).mass).toBeLessThan(1e-13);
    const peaked = randomParticles({ dimensions, fields: { density: (_, k) => (k === 66 ? 1100 : 1000) } });
    expect(valuesOf(term(peaked), densityRate)[66]).toBeLessThan(0);
  });

  test('Molteni diffusion is δhc∇²ρ', () => {
    const wave = ([x]) => 1e-3 * Math.sin(K * x);
    const study = {
      dimensions,
      smoothingRatio: 2,
      counts: [12, 16],
      fields: { [density.name]: (place) => 1 + wave(place) },
    };
    expect(
      orderOfConvergence(diffusions[0][1], { ...study, exact: (place) => -0.1 * (2 / 16) * 10 * K * K * wave(place) })
        .lattice.errors[1],
    ).toBeLessThan(0.05);
  });

  test('only Molteni diffusion wears away a hydrostatic profile', () => {
    const still = randomParticles({
      dimensions,
      fields: { density: (place) => 1000 * (1 + (9.81 * (1 - place.at(-1))) / 100) },
    });
    const [molteni, fourtakas, antuono] = diffusions.map(([, term]) => valuesOf(term(still), densityRate));
    expect(largest(molteni)).toBeGreaterThan(10);
    expect(largest(fourtakas)).toBeLessThan(1e-9);
    // Corners have too few neighbours for a gradient, so the middle particle of the top row or face stands for the surface.
    const top = dimensions === 2 ? 12 * 11 + 6 : 49 * 6 + 24;
    expect(Math.abs(antuono[top])).toBeLessThan(1e-3 * Math.abs(molteni[top]));
  });
});
