import type { CaseInput } from '@spume/cases';
import { FLUID, phase, position, pressure, rowsOf, valuesOf, velocity, type Particles } from '@spume/core';
import { boxOf } from '../simulate.js';
import { greatest, mean, meanOf, type Series } from '../statistics.js';

export type Material = Omit<CaseInput['fluids'][number], 'shape'>;
type Shape = NonNullable<CaseInput['fluids'][number]['shape']>;

/** A fluid particle, as plain numbers. */
export interface Row {
  readonly x: number;
  readonly y: number;
  readonly u: number;
  readonly v: number;
  readonly p: number;
  readonly phase: number;
}

export function rowsIn(state: Particles): Row[] {
  const [speeds, pressures] = [velocity, pressure].map((field) => rowsOf(state, field));
  const phases = phase.name in state.sets[FLUID].fields ? valuesOf(state, phase) : [];
  return rowsOf(state, position).map(([x, y], k) => ({
    x,
    y,
    u: speeds[k][0],
    v: speeds[k][1],
    p: pressures[k][0],
    phase: phases[k] ?? 0,
  }));
}

/** A closed box with one fluid below a level, as phase 0, and another above it. */
export const layersOf = (
  [width, height]: readonly number[],
  level: number,
  [lower, upper]: readonly Material[],
): Pick<CaseInput, 'dimensions' | 'fluids' | 'walls'> => ({
  dimensions: 2,
  fluids: [
    { name: 'lower', ...lower, fill: { level } },
    { name: 'upper', ...upper, fill: { level: height } },
  ],
  walls: [{ name: 'tank', container: boxOf([width, height]) }],
});

export const circleOf = (radius: number): Shape => ({ sphere: { centre: [0, 0], radius } });

/** A closed square about the origin, without gravity. The bulk is phase 0, and a drop in it phase 1. */
export const dropIn = (
  side: number,
  shape: Shape,
  [bulk, drop]: readonly Material[],
  coefficient: number,
): Pick<CaseInput, 'dimensions' | 'gravity' | 'fluids' | 'walls' | 'surfaceTension'> => ({
  dimensions: 2,
  gravity: [0, 0],
  fluids: [
    { name: 'bulk', ...bulk, fill: { level: side / 2 } },
    { name: 'drop', ...drop, shape },
  ],
  walls: [{ container: boxOf([-side / 2, -side / 2], [side / 2, side / 2]) }],
  surfaceTension: coefficient > 0 ? [{ between: ['bulk', 'drop'], coefficient }] : [],
});

/** The mean pressure within one radius of the origin, less that beyond another. */
export function pressureJump(state: Particles, inner: number, outer: number): number {
  const rows = rowsIn(state);
  const meanWhere = (test: (radius: number) => boolean): number =>
    mean(rows.filter(({ x, y }) => test(Math.hypot(x, y))).map(({ p }) => p));
  return meanWhere((radius) => radius < inner) - meanWhere((radius) => radius > outer);
}

/** Pressure against the distance from the origin, less that of the farthest tenth of the particles. */
export function radialProfile(rows: readonly Row[]): Series {
  const profile = rows.map(({ x, y, p }) => [Math.hypot(x, y), p] as const).sort(([a], [b]) => a - b);
  const outside = meanOf(profile.slice(-Math.ceil(profile.length / 10)));
  return profile.map(([radius, p]) => [radius, p - outside]);
}

/** Bends the level y₀ into y₀ + ζ cos 2πx, and keeps every area to first order. */
export const bent =
  (level: number, amplitude: number) =>
  ([x, y]: readonly number[]): number[] => {
    const reach = amplitude * Math.exp(-2 * Math.PI * Math.abs(y - level));
    return [x + Math.sign(y - level) * reach * Math.sin(2 * Math.PI * x), y + reach * Math.cos(2 * Math.PI * x)];
  };

/** ζ of such an interface, one unit long, from the first harmonic of the area of phase 0. */
export function waveOn(state: Particles, spacing: number): number {
  const lower = rowsIn(state).filter((row) => row.phase === 0);
  const parts = [Math.cos, Math.sin].map((wave) => lower.reduce((sum, { x }) => sum + wave(2 * Math.PI * x), 0));
  return 2 * spacing ** 2 * Math.hypot(...parts);
}

/** The farthest that a point of a box lies from any particle, in spacings, up to 4. */
export function largestGap(
  rows: readonly Row[],
  min: readonly number[],
  max: readonly number[],
  spacing: number,
): number {
  const counts = min.map((low, axis) => Math.floor((2 * (max[axis] - low)) / spacing + 1e-6) + 1);
  const gaps = new Float64Array(counts[0] * counts[1]).fill(4);
  for (const { x, y } of rows) {
    const [a, b] = [x, y].map((place, axis) => (2 * (place - min[axis])) / spacing);
    for (let i = Math.max(0, Math.floor(a - 8)); i < Math.min(counts[0], a + 8); i++)
      for (let j = Math.max(0, Math.floor(b - 8)); j < Math.min(counts[1], b + 8); j++)
        gaps[i + counts[0] * j] = Math.min(gaps[i + counts[0] * j], Math.hypot(i - a, j - b) / 2);
  }
  return greatest([...gaps]);
}
