import {
  accumulate,
  assign,
  centreOfMass,
  createParticles,
  density,
  fill,
  kineticEnergy,
  mass,
  matrixField,
  onHost,
  operatorMonoid,
  PlanError,
  position,
  pressure,
  reduce,
  reference,
  repeated,
  scalar,
  scalarField,
  sequence,
  sumOverNeighbours,
  valuesOf,
  velocity,
  view,
  withFields,
} from '@spume/core';
import { concatAll } from 'fp-ts/lib/Monoid.js';
import { expect, test } from 'vitest';

const three = () =>
  createParticles(2, {
    fluid: {
      position: [
        [0, 0],
        [1, 0],
        [5, 0],
      ],
      mass: [1, 2, 4],
      velocity: ([x]) => [x, 1],
      smoothingLength: 1,
    },
    wall: { position: [[0, 1]], mass: 8, smoothingLength: 1 },
  });
const nearbyMass = sumOverNeighbours(density, (_, j) => j(mass), { support: 1.2 });

test('an operator returns new arrays and leaves its input alone', () => {
  const particles = three();
  const result = assign(mass, (i) => i.sum((j) => j(mass), { support: 1.2 }))(particles);
  expect([...valuesOf(result, mass)]).toEqual([11, 3, 4]);
  expect(particles).toEqual(three());
});

test('on and from choose the sets', () => {
  expect([...valuesOf(nearbyMass.from('fluid')(three()), density)]).toEqual([3, 3, 4]);
  expect([...valuesOf(nearbyMass.on('wall').from('fluid')(three()), density, 'wall')]).toEqual([1]);
});

test('terms add up, by sequence or by monoid', () => {
  const twice = concatAll(operatorMonoid)([nearbyMass, nearbyMass]);
  expect([...valuesOf(twice(three()), density)]).toEqual([22, 6, 8]);
});

test('a reduction feeds later formulas', () => {
  const total = scalarField('total', { global: true });
  const share = sequence([
    reduce(total, 'sum', (i) => i(mass)).on('fluid', 'wall'),
    assign(density, (i) => i(mass).over(i(total))),
  ]);
  expect([...valuesOf(share(three()), density)]).toEqual([1 / 15, 2 / 15, 4 / 15]);
});

test('views index by particle and component, over the same memory', () => {
  const dyad = matrixField('dyad');
  const result = assign(dyad, (i) => i(velocity).outer(i(position)))(three());
  expect(view(result, dyad).shape).toEqual([3, 2, 2]);
  expect([view(result, dyad).get(2, 1, 0), view(result, dyad).get(2, 0, 1)]).toEqual([5, 0]);
  expect(view(result, velocity).data).toBe(valuesOf(result, velocity));
});

test('totals weigh by mass', () => {
  expect(kineticEnergy(three())).toBe((1 + 2 * 2 + 4 * 26) / 2);
  expect(centreOfMass(three())).toEqual([22 / 7, 0]);
});

test.each([
  [
    assign(density, (i) => i(pressure)).named('my term'),
    'The operator "my term" reads "pressure" of "fluid", which nothing provides.',
  ],
  [sequence([assign(density, (i) => i(pressure)), assign(pressure, () => 1)]), 'which nothing provides before it'],
  [sumOverNeighbours(density, (_, j) => j(velocity).at(0), { support: 1 }), 'reads "velocity" of "wall"'],
  [assign(density, (i) => i(velocity)), 'gives a vector of 2, but "density" is a scalar'],
  [sumOverNeighbours(density, () => scalar(1)), 'give its reach as { support }'],
  [nearbyMass.on('air'), 'needs the set "air", but the sets are "fluid", "wall"'],
])('a faulty plan is refused: %#', (operator, message) => {
  expect(() => operator(three())).toThrow(message);
  expect(() => operator(three())).toThrow(PlanError);
});

test('a field of the wrong length is refused', () => {
  expect(() => withFields(three(), { mass: [1, 2] })).toThrow('"mass" holds 2 numbers, which does not fit 3 particles');
});

test('reading into a spent state reuses its arrays, but none that two fields share', async () => {
  const shared = Float64Array.of(1, 2, 4);
  const particles = withFields(three(), { mass: shared, density: shared, pressure: Float64Array.of(0, 0, 0) });
  const solver = await reference.compile(
    sequence([accumulate(density, () => 1), assign(pressure, () => 5)]),
    particles,
  );
  await solver.step();
  const state = await solver.read(undefined, particles);
  expect(valuesOf(state, pressure)).toBe(valuesOf(particles, pressure));
  expect([mass, density, pressure].map((field) => [...valuesOf(state, field)])).toEqual([
    [1, 2, 4],
    [2, 3, 5],
    [5, 5, 5],
  ]);
});

test('a step that is not awaited is refused', async () => {
  const solver = await reference.compile(nearbyMass, three());
  const first = solver.step();
  expect(() => solver.step()).toThrow('await each step()');
  await first;
  expect(solver.steps).toBe(1);
});

test('work on the host runs once for all that it writes, and is checked like any operator', () => {
  let calls = 0;
  const work = (state) => (calls++, withFields(state, { mass: valuesOf(state, density), pressure: 7 }));
  const copy = onHost({ reads: [density], writes: [mass, pressure], work }).named('copy');
  const result = sequence([nearbyMass, copy, copy])(three());
  expect([calls, [...valuesOf(result, mass)], [...valuesOf(result, pressure)]]).toEqual([2, [11, 3, 4], [7, 7, 7]]);
  expect(Object.keys(result.sets.fluid.fields).filter((name) => name.includes('host'))).toEqual([]);
  expect(() => copy(three())).toThrow('The operator "copy" reads "density" of "fluid", which nothing provides.');
  expect(() =>
    onHost({ reads: [], writes: [velocity], work: (state) => withFields(state, { velocity: 1 }) })(three()),
  ).toThrow('gives 3 numbers for "velocity", not 6');
});

test.each([0, 1, 3])('rules that are repeated %i times run that often, and at least once', (count) => {
  const times = scalarField('times', { global: true });
  const doubling = repeated(
    times,
    assign(mass, (i) => i(mass).times(2)),
  );
  const result = sequence([
    fill(times, count),
    fill(mass, 0),
    accumulate(mass, () => 1),
    doubling,
    accumulate(mass, () => 5),
  ])(three());
  expect([...valuesOf(result, mass)]).toEqual(Array(3).fill(2 ** Math.max(1, count) + 5));
});
