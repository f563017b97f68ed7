import { position, rowsOf, withFields, type Particles, type Rules } from '@spume/core';
import { applied, greatestDifference } from './measure.js';
import { randomParticles, type Sample } from './sample.js';

/** The greatest relative change in any result when the whole state is moved: near rounding where there is none. */
export interface Invariance {
  readonly rotation: number;
  readonly translation: number;
}

const SHIFT = [3.7, -1.9, 2.3];
const ANGLES = [0.7, 1.9];

/** Turns about z, and in 3-D then about x. */
const turn = (v: readonly number[]): readonly number[] =>
  ANGLES.slice(0, v.length - 1).reduce(
    (u, angle, a) =>
      u.toSpliced(
        a,
        2,
        Math.cos(angle) * u[a] - Math.sin(angle) * u[a + 1],
        Math.sin(angle) * u[a] + Math.cos(angle) * u[a + 1],
      ),
    v,
  );

/** A field with d components turns as a vector, one with d² as a matrix, and any other as scalars. */
function turnRow(row: readonly number[], dimensions: number): readonly number[] {
  if (row.length === dimensions) return turn(row);
  if (row.length !== dimensions ** 2) return row;
  const axes = [...Array(dimensions).keys()];
  const columns = axes.map((column) => turn(axes.map((k) => row[k * dimensions + column])));
  return axes.flatMap((k) => turn(columns.map((column) => column[k])));
}

function turned(particles: Particles): Particles {
  const { dimensions, sets, globals } = particles;
  const fields = Object.keys(sets.fluid.fields).map((name) => [
    name,
    rowsOf(particles, name).map((row) => turnRow(row, dimensions)),
  ]);
  const totals = Object.entries(globals).map(([name, row]) => [name, turnRow(row, dimensions)]);
  return { ...withFields(particles, Object.fromEntries(fields)), globals: Object.fromEntries(totals) };
}

const shifted = (particles: Particles): Particles =>
  withFields(particles, {
    position: rowsOf(particles, position).map((place) => place.map((x, axis) => x + SHIFT[axis])),
  });

/** Compares moving the particles and then applying an operator with doing so the other way round. */
export function invariance(operator: Rules, sample: Omit<Sample, 'periodic'> = {}): Invariance {
  if (sample.dimensions === 1) throw new RangeError('Rotation needs 2 or 3 dimensions.');
  const particles = randomParticles(sample);
  const result = applied(operator, particles);
  const change = (move: (state: Particles) => Particles): number =>
    greatestDifference(operator, applied(operator, move(particles)), move(result));
  return { rotation: change(turned), translation: change(shifted) };
}
