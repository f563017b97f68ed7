import { position, rowsOf, valuesOf } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import {
  deltaPlusShifting,
  fickianShifting,
  findFreeSurface,
  leastEigenvalue,
  nearContactLine,
  onSurface,
  shiftVelocity,
  surfaceNormal,
} from '@spume/operators';
import { describe, expect, test } from 'vitest';
import { sample } from '../../../tests/support/samples.js';
import { block, largest } from './sample.js';

const survey = findFreeSurface(kernel);
const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);

describe.each([2, 3])('in %i-D', (dimensions) => {
  const count = 12;
  const surveyed = (more) => survey(block({ dimensions, count, ...more }));
  const shifts = (state, shifting = deltaPlusShifting({ speed: 2 })) => rowsOf(shifting(state), shiftVelocity);

  test.each([0, 0.1])('the surface is the outer layer, with a jitter of %f', (jitter) => {
    const state = surveyed({ jitter });
    const outer = rowsOf(state, position).map((place) => Number(largest(place.map((x) => x - 0.5)) > 0.5 - 1 / count));
    expect([...valuesOf(state, onSurface)]).toEqual(outer);
  });

  test('λ is near 1 inside and near ½ at a flat surface, where the normal points out', () => {
    const state = surveyed();
    const at = (height) =>
      rowsOf(state, position).findIndex((place) =>
        place.every((x, axis) => Math.floor(x * count) === (axis ? 6 : height)),
      );
    const [inside, edge] = [6, 11].map((height) => valuesOf(state, leastEigenvalue)[at(height)]);
    expect([inside, edge]).toEqual([expect.closeTo(1, 1), expect.closeTo(0.5, 1)]);
    expect(rowsOf(state, surfaceNormal)[at(11)][0]).toBeCloseTo(1, 3);
    expect(largest(rowsOf(state, surfaceNormal)[at(6)])).toBe(0);
  });

  test('a lattice is not shifted, and Fickian shifting leaves any still water alone', () => {
    expect(largest(shifts(surveyed({ periodic: true })).flat())).toBeLessThan(1e-12);
    expect(largest(shifts(surveyed({ jitter: 0.3 }), fickianShifting()).flat())).toBe(0);
  });

  test('shifting is at most half the speed, and never across the surface', () => {
    const state = surveyed({ jitter: 0.45 });
    const [found, normals] = [shifts(state), rowsOf(state, surfaceNormal)];
    expect(largest(found.map((shift) => Math.hypot(...shift)))).toBeCloseTo(1, 12);
    expect(largest(found.map((shift, k) => dot(shift, normals[k])))).toBeLessThan(1e-12);
  });

  test('a wall is no free surface, and nothing is shifted where the two meet', () => {
    const state = survey(sample(dimensions));
    const [places, isOn, isNear, found] = [
      rowsOf(state, position),
      valuesOf(state, onSurface),
      valuesOf(state, nearContactLine),
      shifts(state),
    ];
    const onFloor = places.flatMap((place, k) =>
      place.at(-1) < 0.15 && largest(place.slice(0, -1).map((x) => x - 0.5)) < 0.25 ? [isOn[k]] : [],
    );
    expect(new Set(onFloor)).toEqual(new Set([0]));
    expect(new Set(found.filter((_, k) => isNear[k]).map(largest))).toEqual(new Set([0]));
    expect(largest(found.flat())).toBeGreaterThan(0);
  });
});
