import { among, ghostWalls, multiNodeWalls, toSurface, wallForce, wallReaction } from '@spume/boundaries';
import { particlesOf } from '@spume/cases';
import { acceleration, position, rowsOf, sequence, withFields } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { linearEquationOfState, pressureAcceleration } from '@spume/pressure';
import { describe, expect, test } from 'vitest';
import { box, setUp } from '../../cases/test/tank.js';
import { largest } from './corner.js';

const water = linearEquationOfState({ restDensity: 1000, soundSpeed: 1e4 });

async function around(solids, dimensions, pressure) {
  const corner = (x, y, z) => (dimensions === 2 ? [x, z] : [x, y, z]);
  const tank = box(corner(0, 0, 0), corner(3.6, 0.5, 2));
  const setup = await setUp({
    dimensions,
    periodic: dimensions === 3 ? ['y'] : undefined,
    fluids: [{ shape: tank }],
    walls: [
      { container: tank },
      ...solids.map(([x0, z0, x1, z1]) => ({ solid: box(corner(x0, -1, z0), corner(x1, 2, z1)) })),
    ],
    scheme: { walls: 'multi-node', smoothingRatio: 2, soundSpeed: 100 },
  });
  const state = withFields(particlesOf(setup), {
    density: 1000,
    pressure: (place) => pressure(place[0], place.at(-1)),
  });
  return withFields(state, { pressure: 0 }, 'wall');
}

function pushes(kind, state, options) {
  const walls = kind(kernel, water, options);
  const terms = pressureAcceleration(kernel);
  return sequence([
    walls.state,
    among(terms, [walls.contact]),
    wallReaction(kernel, [{ terms, contact: walls.contact }]),
  ])(state);
}

/** The accelerations of the fluid whose first and last coordinates pass a test. */
function where(state, isWanted) {
  const places = rowsOf(state, position);
  return rowsOf(state, acceleration)
    .filter((_, k) => isWanted(places[k][0], places[k].at(-1)))
    .flat();
}
const gap = (a, b) => largest(a.map((x, k) => x - b[k]));

describe.each([2, 3])('in %i-D', (dimensions) => {
  test('each side of a thin wall feels its own pressure alone, which one node cannot do', async () => {
    const state = await around([[1.6, 0, 2, 2]], dimensions, () => 0);
    const sides = (far) =>
      withFields(state, { pressure: (place) => (place[0] < 1.8 ? 5000 : far) - 900 * place.at(-1) });
    const left = (kind, far) => where(pushes(kind, sides(far)), (x) => x < 1.8);
    expect(gap(left(multiNodeWalls, 2000), left(multiNodeWalls, 9000))).toBeLessThan(1e-9);
    expect(gap(left(ghostWalls, 2000), left(ghostWalls, 9000))).toBeGreaterThan(0.1);
  });

  test('on a thick wall, away from its ends, several nodes do what one does', async () => {
    const state = await around([[1.4, 0, 2.2, 2]], dimensions, (x, z) => 5000 + 1000 * Math.sin(x + 2 * z));
    const [one, many] = [ghostWalls, multiNodeWalls].map((kind) =>
      where(pushes(kind, state), (x, z) => Math.abs(x - 1.8) < 1 && Math.abs(z - 1) < 0.5),
    );
    expect(largest(one)).toBeGreaterThan(1);
    expect(gap(one, many)).toBeLessThan(1e-9);
  });
});

test('a plate of 20 by 4 ghosts has its buoyancy', async () => {
  const state = pushes(multiNodeWalls, await around([[0.8, 0.8, 2.8, 1.2]], 2, (_, z) => 1e4 * (3 - z)), {
    gravity: [0, -10],
  });
  const places = rowsOf(state, position, 'wall');
  const lifts = rowsOf(state, wallForce, 'wall').filter(
    (_, k) => Math.abs(places[k][0] - 1.8) < 1 && Math.abs(places[k][1] - 1) < 0.2,
  );
  expect(lifts).toHaveLength(80);
  expect(lifts.reduce((sum, [, lift]) => sum + lift, 0) / (1e4 * 0.8)).toBeCloseTo(0.999, 3);
});

test('where a block stands on the floor, no mirror point is in either', async () => {
  const state = await around([[1.4, 0, 2.2, 0.8]], 2, () => 0);
  const ways = rowsOf(state, toSurface, 'wall');
  const points = rowsOf(state, position, 'wall')
    .flatMap((place, k) => (Math.hypot(...ways[k]) < 0.3 ? [place.map((x, axis) => x + 2 * ways[k][axis])] : []))
    .filter(([x, z]) => Math.abs(x - 1.8) < 1 && z < 1.5);
  expect(points.length).toBeGreaterThan(80);
  expect(points.filter(([x, z]) => z < 0 || (Math.abs(x - 1.8) < 0.4 && z < 0.8))).toEqual([]);
});
