import { BUFFER, openBoundaries } from '@spume/boundaries';
import {
  assign,
  createParticles,
  lattice,
  position,
  reference,
  scalarField,
  sequence,
  subsetOf,
  valuesOf,
  vector,
  velocity,
  withFields,
} from '@spume/core';
import { cpu } from '@spume/cpu';
import { wendlandC2 } from '@spume/kernels';
import { linearEquationOfState } from '@spume/pressure';
import { expect, test } from 'vitest';

const spacing = 0.1;
const [water, air] = [1000, 1].map((restDensity) => linearEquationOfState({ restDensity, soundSpeed: 20 }));
const options = { spacing, smoothingLength: 0.13, every: 1 };

/** A duct 3 long and 0.6 wide, at an angle to the axes. */
const [along, across] = [
  [0.8, 0.6],
  [-0.6, 0.8],
];
const placeAt = (x, y) => [0, 1].map((axis) => x * along[axis] + y * across[axis]);
const endAt = (x, way) => ({ centre: placeAt(x, 0.3), normal: placeAt(way, 0), axes: [across], size: [0.6] });

function stream(more = {}) {
  const cells = lattice([30, 6], spacing);
  const places = Array.from({ length: 180 }, (_, k) => placeAt(cells[2 * k], cells[2 * k + 1]));
  return createParticles(2, { fluid: { position: places, mass: 10, density: 1000, velocity: () => along, ...more } });
}

/** The state after the particles have been carried along, with the most fluid that an exchange was given. */
async function carried(backend, open, state) {
  let mostGiven = 0;
  const work = (given) => ((mostGiven = Math.max(mostGiven, given.sets.fluid.count)), open.renewal.work(given));
  const step = assign(position, (i) => i(position).plus(vector(placeAt(0.0437, 0)))).on('fluid', BUFFER);
  const solver = await backend.compile({ step, renewal: { ...open.renewal, sifts: open.sifts, work } }, state);
  await solver.step(90);
  const { sets } = await solver.read();
  solver.dispose();
  return { sets, mostGiven };
}

test.each([
  ['water', [water], {}, 20],
  ['gas', [water, air], { phase: () => 1 }, 40],
])('an exchange of %s needs only the fluid at its openings', async (name, materials, fields, mostGiven) => {
  const phaseAt = () => materials.length - 1;
  const ends = [
    { ...endAt(0, 1), velocity: () => 1, phaseAt },
    { ...endAt(3, -1), pressure: () => 0, phaseAt },
  ];
  const open = openBoundaries(wendlandC2, materials, ends, { ...options, gases: [false, name === 'gas'] });
  const full = open.withBuffer(stream(fields));
  // The outlet starts empty, so that only the fluid in front of it tells which of its spots are holes.
  const atInlet = [...valuesOf(full, 'openingNumber', BUFFER)].flatMap((number, k) => (number === 0 ? k : []));
  const state = subsetOf(full, BUFFER, atInlet);
  const whole = await carried(reference, open, state);
  const sifted = await carried(cpu.with({ precision: 'double', threads: 1 }), open, state);
  expect(sifted.sets).toEqual(whole.sets);
  // All the first fluid has gone through.
  expect(Math.min(...whole.sets.fluid.fields.id.values)).toBeGreaterThanOrEqual(180);
  expect([whole.mostGiven >= 180, sifted.mostGiven <= mostGiven]).toEqual([true, true]);
});

test.each([
  ['a full buffer', { pressure: () => 0 }, 1],
  ['an outfall', { isOutfall: true }, 1],
  ['a buffer that starts empty', { pressure: () => 0 }, 0],
  ['a stream that turns back', { pressure: () => 1 }, -1],
])('the threads carry every kind of field through %s, as the host would', async (_, outlet, way) => {
  const ends = [
    { ...endAt(0, 1), velocity: () => way || 1 },
    { ...endAt(3, -1), ...outlet },
  ];
  const open = openBoundaries(wendlandC2, water, ends, options);
  const [age, past, rough] = ['age', 'age (before)', 'rough'].map((name) => scalarField(name, { initial: 0 }));
  const step = sequence([
    assign(position, (i) => i(position).plus(vector(placeAt(0.0437 * (way || 1), 0)))),
    assign(velocity, () => vector(placeAt(way || 1, 0))),
    assign(past, (i) => i(past).plus(i(age))),
    assign(age, (i) => i(age).plus(1)),
    // The machine holds this for the fluid, and the host holds it for the buffer. Only the host holds the dye.
    assign(rough, (i) => i(rough).plus(i(age))).on('fluid'),
  ]).on('fluid', BUFFER);
  const marked = { dye: ([x]) => x, rough: ([, y]) => y };
  const full = withFields(open.withBuffer(stream(marked)), marked, BUFFER);
  const state = way === 0 ? subsetOf(full, BUFFER, []) : full;
  const jobs = new Set();
  const watcher = (tasks) => tasks.forEach(({ name }) => jobs.add(name));
  const sets = [];
  for (const backend of [reference, cpu.with({ precision: 'double', threads: 1, watcher })]) {
    const solver = await backend.compile({ step, renewal: { ...open.renewal, sifts: open.sifts } }, state);
    await solver.step(90);
    sets.push((await solver.read()).sets);
    solver.dispose();
  }
  expect(sets[1]).toEqual(sets[0]);
  expect(Math.min(...sets[0].fluid.fields.id.values)).toBeGreaterThanOrEqual(180);
  // Only that way needs the slots of the buffer.
  expect(jobs).toContain('invert');
});

test('new particles take no id of the fluid, where its highest falls out and the exchange is not given the rest', () => {
  const ends = [
    { ...endAt(0, 1), velocity: () => 1 },
    { ...endAt(3, -1), isOutfall: true },
  ];
  const open = openBoundaries(wendlandC2, water, ends, options);
  const dry = subsetOf(open.withBuffer(stream()), BUFFER, []);
  const falling = withFields(subsetOf(dry, 'fluid', [179]), { position: placeAt(3.25, 0.3) });
  const after = open.renewal.work(falling);
  expect([after.sets.fluid.count, valuesOf(after, 'id', BUFFER)[0]]).toEqual([0, 180]);
});

test.each([{ isOutfall: true }, { pressure: () => 0 }])(
  'the discharge is right between two layers, out through %o',
  async (outlet) => {
    const ends = [
      { ...endAt(0, 1), velocity: () => 1 },
      { ...endAt(3, -1), ...outlet },
    ];
    const open = openBoundaries(wendlandC2, water, ends, options);
    const step = assign(position, (i) => i(position).plus(vector(placeAt(0.0137, 0)))).on('fluid', BUFFER);
    const solver = await reference.compile({ step, renewal: open.renewal }, open.withBuffer(stream()));
    async function volumesAfter(steps) {
      await solver.step(steps);
      const { globals } = await solver.read();
      return [0, 1].map((k) => globals[`intake of opening ${k}`]).map(([whole, , underway]) => whole + underway);
    }
    // A layer takes 7.3 steps.
    const [before, after] = [await volumesAfter(20), await volumesAfter(11)];
    const passed = 11 * 0.0137 * 0.6;
    expect(after.map((volume, k) => volume - before[k])).toEqual([
      expect.closeTo(passed, 9),
      expect.closeTo(-passed, 9),
    ]);
  },
);
