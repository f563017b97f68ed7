import { arm } from '@spume/boundaries';
import { rowsOf, type Particles } from '@spume/core';
import { rowReader } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import { Banded } from '../banded.js';
import { displacement, type Reading } from '../structure.js';
import { cauchyStress, SOLID } from './material.js';

/** Gives the point of a solid that is at a place when at rest, from a linear fit to the particles near it. It reaches the surface too. */
export function solidPointsOf(state: Particles, spacing: number, set: string = SOLID): Reading['at'] {
  const [places, { dimensions: d }] = [rowsOf(state, arm, set), state];
  const [moveOf, stressOf] = [displacement, cauchyStress].map((field) => rowReader(state, field, set));
  return (place) => {
    const gaps = places.map(
      (each) => Math.sqrt(each.reduce((sum, x, axis) => sum + (x - place[axis]) ** 2, 0)) / spacing,
    );
    const reach = gaps.reduce((a, b) => Math.min(a, b)) + 1.6;
    const matrix = new Banded(d + 1);
    const sources = Array.from({ length: d + d * d }, () => Array<number>(d + 1).fill(0));
    gaps.forEach((gap, k) => {
      if (gap >= reach) return;
      const [weight, basis] = [1 - gap / reach, [1, ...along(places[k], place, -1).map((part) => part / spacing)]];
      basis.forEach((a, row) => basis.forEach((b, column) => matrix.add(row, column, weight * a * b)));
      [...moveOf(k), ...stressOf(k)].forEach((value, n) => (sources[n] = along(sources[n], basis, weight * value)));
    });
    const fits = sources.map(matrix.factorised());
    const rowOf = (_: number, row: number): Point =>
      place.map((__, column) => Number(row === column) + fits[row][column + 1] / spacing);
    return {
      position: place.map((x, axis) => x + fits[axis][0]),
      gradient: place.flatMap(rowOf),
      stress: fits.slice(d).map(([value]) => value),
    };
  };
}
