import * as spume from '@spume/all';
import { box, createParticles, fill, sequence, time, timeStep } from '@spume/all';

export const STEP = 1e-3;

/** A plan that only counts the time round some operators. */
export const ticking = (operators, start = []) => ({
  start: sequence([fill(timeStep, STEP), fill(time, 0), ...start]),
  step: sequence([fill(timeStep, STEP), spume.assign(time, (i) => i(time).plus(i(timeStep))), ...operators]),
});

/** Two wall particles for each motion or body, at rest, with a little load. */
export function wallsOf(dimensions, count = 1) {
  const point = (...parts) => parts.slice(0, dimensions);
  const arms = Array.from({ length: 2 * count }, (_, k) => (k % 2 ? point(0.1, 0.02, 0.03) : point(0.5, 0.01, 0)));
  const zero = () => point(0, 0, 0);
  return createParticles(dimensions, {
    wall: {
      ...Object.fromEntries(
        ['velocity', 'wallAcceleration', 'toSurface', 'toSurface (at rest)'].map((name) => [name, zero]),
      ),
      position: arms,
      arm: arms,
      motionNumber: (_, k) => k >> 1,
      wallSpin: () => Array(dimensions ** 2).fill(0),
      structureLoad: (_, k) => (k % 2 ? point(0.25, 0.5, -0.125) : zero()),
    },
  });
}

export const alone = ({ start, advance }) => ticking([advance], [start]);

/** Bodies of every kind, for a number of dimensions. `n` turns each number into itself or a parameter. */
export function bodyCases(dimensions, n = (value) => value) {
  const at = (x, y, z) => (dimensions === 2 ? [x, z] : [x, y, z]);
  const spin = dimensions === 2 ? [2] : [1, 2, 3];
  const block = (name, z, more) => ({
    name,
    mass: n(2),
    centreOfMass: at(0, 0, z),
    inertia: dimensions === 2 ? [n(0.02)] : [n(0.02), 0.001, 0, 0.001, 0.03, 0, 0, 0, 0.04],
    ...more,
  });
  const shaped = (name, z, more) =>
    block(name, z, { shape: box({ min: at(-0.1, -0.1, z - 0.1), max: at(0.1, 0.1, z + 0.1) }), ...more });
  const floor = { distance: box({ min: at(-9, -9, -9), max: at(9, 9, 0) }).distance };
  const rising = (now) => ({
    pivot: at(0, 0, 0),
    translation: at(0, 0, 2 * now),
    rotation: dimensions === 2 ? [1, 0, 0, 1] : [1, 0, 0, 0, 1, 0, 0, 0, 1],
  });
  const world = (more) => ({ gravity: at(0, 0, n(-9.81)), spacing: 0.05, ...more });
  const line = (more) => ({ at: at(0.1, 0.05, 1), to: at(1, 0.3, 0), ...more });
  const hinge = (z, more) => ({ at: at(0.3, 0, z), ...(dimensions === 3 && { axis: [0.1, 1, 0] }), ...more });
  return {
    tumbling: () => [
      [block('a', 1, { angularVelocity: spin, velocity: at(n(1), 0, 0), lag: [1, 2, 3, 1, 2, 3] })],
      world(),
    ],
    locked: () => [[block('a', 1, { angularVelocity: spin, locked: ['x'] })], world()],
    'on two hinges': () => [
      [
        block('a', 1, { hinge: hinge(1, { stiffness: n(3), damping: n(0.1) }) }),
        block('b', 0.5, { hinge: hinge(0.7, { with: 'a' }) }),
      ],
      world(),
    ],
    'on a spring and a mooring': () => [
      [
        block('a', 1, {
          springs: [line({ stiffness: n(50), damping: n(1) })],
          moorings: [line({ to: at(0, 0, 2), length: n(1.05), stiffness: n(400) })],
        }),
      ],
      world(),
    ],
    'on heavy lines': () => [
      [
        block('a', 1, {
          moorings: [
            line({ to: at(2, 0.3, 0), length: 2.6, weight: n(3), bed: 0 }),
            line({ to: at(-1, 0, 1.2), length: 1.6, weight: n(2) }),
          ],
        }),
      ],
      { spacing: 0.05 },
    ],
    bouncing: () => [
      [shaped('a', 0.2, { restitution: n(0.8), friction: n(0.2), velocity: at(0.3, 0, 0) })],
      world({ obstacles: [floor] }),
    ],
    colliding: () => [[shaped('a', 1, { restitution: n(0.5) }), shaped('b', 0.5, { velocity: at(0, 0, 2) })], world()],
    'struck by a wall': () => [
      [shaped('a', 0.5, { restitution: n(1) })],
      world({ obstacles: [{ ...floor, motion: rising }] }),
    ],
  };
}
