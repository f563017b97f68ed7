import { adamiWalls, dynamicWalls } from '@spume/boundaries';
import { createParticles, density, densityRate, lattice, position, pressure, valuesOf } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { linearEquationOfState } from '@spume/pressure';
import { viscousVelocity } from '../src/fields.js';
import { describe, expect, test } from 'vitest';

const water = linearEquationOfState({ restDensity: 1000, soundSpeed: 100 });

describe.each([2, 3])('in %i-D', (dimensions) => {
  const along = (first, last) => [first, 0, last].toSpliced(1, 3 - dimensions);

  /** Fluid from height 0 to 0.5, on four layers of wall. The lowest is out of its reach. */
  function pool(fluid, wall = {}) {
    const slab = (layers, from) => ({
      position: lattice([...Array(dimensions - 1).fill(7), layers], 0.1, along(0, from)),
      mass: 1000 * 0.1 ** dimensions,
      density: 1000,
      pressure: 0,
      smoothingLength: 0.16,
      velocity: { uniform: along(0, 0) },
    });
    return createParticles(dimensions, { fluid: { ...slab(5, 0), ...fluid }, wall: { ...slab(4, -0.4), ...wall } });
  }
  const byLayer = (state, field, component = 0) => {
    const values = valuesOf(state, field, 'wall');
    return [0, 1, 2, 3].map((layer) => values[(layer * values.length) / 4 + component]);
  };
  const close = (values) => values.map((value) => expect.closeTo(value, 8));

  test('Adami walls continue a hydrostatic pressure', () => {
    const state = adamiWalls(kernel, water, { gravity: along(0, -10) }).state(
      pool({ pressure: (place) => 1e4 * (0.5 - place.at(-1)) }),
    );
    expect(byLayer(state, position, dimensions - 1)).toEqual(close([-0.35, -0.25, -0.15, -0.05]));
    expect(byLayer(state, pressure)).toEqual(close([0, 7500, 6500, 5500]));
    expect(byLayer(state, density)).toEqual(close([1000, 1000.75, 1000.65, 1000.55]));
  });

  test('Adami walls suck only when asked to', () => {
    const top = (suction) =>
      byLayer(adamiWalls(kernel, water, { suction }).state(pool({ pressure: -50 })), pressure)[3];
    expect([top(false), top(true)]).toEqual(close([0, -50]));
  });

  test("no-slip walls mirror the fluid's velocity about their own, and slip walls have no friction", () => {
    const state = adamiWalls(kernel, water).state(
      pool({ velocity: { uniform: along(3, 0) } }, { velocity: { uniform: along(1, 0) } }),
    );
    expect(byLayer(state, viscousVelocity)[3]).toBeCloseTo(-1, 12);
    expect(adamiWalls(kernel, water, { condition: 'free-slip' }).friction).toBeUndefined();
  });

  test('dynamic walls are compressed by approaching fluid, and never suck', () => {
    const { state, rates } = dynamicWalls(kernel, water);
    const compression = byLayer(rates(pool({ velocity: { uniform: along(0, -1) } })), densityRate);
    expect(compression[0]).toBe(0);
    expect(compression[3]).toBeGreaterThan(compression[2]);
    expect(compression[2]).toBeGreaterThan(0);
    expect(byLayer(state(pool({}, { density: (place) => 1002 + 10 * place.at(-1) })), pressure)).toEqual(
      close([0, 0, 5000, 15000]),
    );
  });
});
