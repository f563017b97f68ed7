import { checkCase, countLost, particlesOf, planOf } from '@spume/cases';
import { position, pressure, reference, valuesOf, velocity, withFields } from '@spume/core';
import { expect, test } from 'vitest';
import { box, tank } from './tank.js';

const filled = (change) => checkCase({ ...tank, ...change }).right;
const pointsOf = (state, set) =>
  valuesOf(state, position, set).reduce((all, x, k, values) => (k % 2 ? all : [...all, [x, values[k + 1]]]), []);

async function pressureByPlace(description) {
  const state = await (await reference.compile(planOf(description), particlesOf(description))).read();
  return pointsOf(state, 'fluid').map((place, k) => [place, valuesOf(state, pressure)[k]]);
}

test('walls fill the kernel, and an open face has none', () => {
  const { fluid, wall } = particlesOf(filled({})).sets;
  expect([fluid.count, wall.count]).toEqual([50, 16 * 13 - 100]);
});

test('overlapping shapes put no two particles in one place', () => {
  const state = particlesOf(
    filled({
      fluids: [...tank.fluids, { velocity: [2, 0], shape: box([0, 0.3], [0.2, 0.8]) }],
      walls: [...tank.walls, { solid: box([0.6, -0.2], [1.2, 0.2]) }],
    }),
  );
  const places = [...pointsOf(state, 'fluid'), ...pointsOf(state, 'wall')].map((place) =>
    place.map((x) => Math.round(x * 20)).join(),
  );
  expect(new Set(places).size).toBe(places.length);
  expect(state.sets.fluid.count).toBe(50 + 6 - 8);
  expect(valuesOf(state, velocity).filter((v) => v === 2)).toHaveLength(6);
});

test('the start is hydrostatic through stacked fluids and under a solid', async () => {
  const fluids = [{ shape: box([0, 0], [1, 0.3]) }, { shape: box([0, 0.3], [1, 0.8]) }];
  const found = await pressureByPlace(
    filled({ fluids, walls: [...tank.walls, { solid: box([0.3, 0.2], [0.6, 0.5]) }] }),
  );
  expect(found.map(([, p]) => p)).toEqual(found.map(([[, y]]) => expect.closeTo(9810 * (0.8 - y), 6)));
});

test('a drop in the air starts with no pressure', async () => {
  const found = await pressureByPlace(filled({ fluids: [{ shape: box([0.2, 0.5], [0.6, 0.9]) }] }));
  expect(found.map(([, p]) => p)).toEqual(Array(16).fill(0));
});

test('particles through a wall or over the rim are lost, and those above the tank are not', () => {
  const description = filled({
    fluids: [{ shape: box([0, 0], [0.5, 0.1]) }],
    walls: [...tank.walls, { solid: box([0.6, 0], [1, 0.4]) }],
  });
  const moved = withFields(particlesOf(description), {
    position: [
      [0.5, -0.2],
      [1.5, 2],
      [0.8, 0.2],
      [0.5, 7],
      [0.5, -0.01],
    ],
  });
  expect(countLost(description, moved)).toBe(3);
});
