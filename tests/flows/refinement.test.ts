import { probesOf, Simulation } from '@spume/cases';
import { reference, rowsOf, valuesOf } from '@spume/core';
import { cpu } from '@spume/cpu';
import { freeSurface, massOf } from '@spume/measure';
import { expect, test } from 'vitest';
import { box, runTo, setUp } from '../../packages/cases/test/tank.js';
import { LONG, stream } from '../../packages/cases/test/fixtures/refinement.js';

const METHODS = ['zones', 'blocks', 'splitting', 'local-steps', 'projection'];
const largest = (values) => Math.max(...[...values].map(Math.abs));
const countOf = (state, level) => valuesOf(state, 'level').filter((each) => each === level).length;

const keysFor = (method) =>
  method === 'blocks'
    ? stream(
        { method, regions: [{ shape: box([0.46, 0.46], [0.55, 0.55]) }], spacing: 1 / 60, blockSize: 0.2 },
        { ...LONG, spacing: 1 / 30 },
      )
    : stream({ method, ...(method === 'projection' && { spacing: 0.025 }) }, method === 'zones' ? LONG : {});

test.each(METHODS)('a uniform stream passes through %s unchanged', async (method) => {
  const setup = await setUp(keysFor(method));
  const [{ state: first }, { state: last }] = [await runTo(0, setup), await runTo(0.3, setup)];
  expect(largest(rowsOf(last, 'velocity').flatMap(([u, v]) => [u - 0.8, v - 0.6]))).toBeLessThan(0.01);
  expect(Math.abs(massOf(last) / massOf(first) - 1)).toBeLessThan(setup.description.refinement.merge ? 1e-6 : 0.02);
  expect(countOf(first, 1)).toBeGreaterThan(100);
  expect(countOf(last, 1) / countOf(first, 1)).toBeCloseTo(1.1, 0);
  expect(largest(valuesOf(last, 'id'))).toBeGreaterThan(largest(valuesOf(first, 'id')) + 100);
});

test.each([
  ['zones', 2],
  ['blocks', 2],
  ['local-steps', 2],
  ['projection', 2],
  ['zones', 3],
  ['splitting', 3],
])('with %s in %i-D, cpu follows the reference', async (method, dimensions) => {
  const at = (x, y, z) => (dimensions === 2 ? [x, z] : [x, y, z]);
  const setup = await setUp({
    dimensions,
    spacing: 0.1,
    fluids: [{ shape: box(at(0, 0, 0), at(1, 0.2, 0.3)), velocity: at(0.5, 0, 0) }],
    walls: [{ container: box(at(0, 0, 0), at(1.2, 0.2, 0.4)), open: [dimensions === 2 ? '+y' : '+z'] }],
    refinement: { method, spacing: 0.06, regions: [{ shape: box(at(0.8, -1, 0), at(1.2, 1, 0.5)) }] },
    scheme: { tolerance: method === 'projection' ? 1e-12 : undefined, smoothingRatio: 1.3 },
  });
  const [wanted, found] = [
    await runTo(1e-3, setup, reference),
    await runTo(1e-3, setup, cpu.with({ precision: 'double', threads: 1 })),
  ];
  const exact = valuesOf(wanted.state, 'velocity');
  expect(countOf(found.state, 1)).toBeGreaterThan(0);
  expect(largest(valuesOf(found.state, 'velocity').map((v, k) => v - exact[k]))).toBeLessThan(1e-6);
});

test.each(['zones', 'blocks', 'splitting'])(
  'a run with %s resumes to the same bits, on any threads',
  async (method) => {
    const velocity = ([x, y]) => [0.8 + 0.2 * Math.sin(2 * Math.PI * y), 0.6 + 0.2 * Math.sin(2 * Math.PI * x)];
    const setup = await setUp({ ...keysFor(method), fields: { velocity } });
    const whole = await Simulation.start(setup, cpu.with({ threads: 1 }));
    const advance = async (simulation, steps) => {
      while (simulation.solver.steps < steps) await simulation.step();
      return simulation.read();
    };
    await advance(whole, 13);
    const resumed = await Simulation.start(setup, cpu.with({ threads: 2 }), structuredClone(await whole.save()));
    const [a, b] = [await advance(whole, 30), await advance(resumed, 30)];
    for (const name of ['position', 'velocity', 'density', 'id']) expect(valuesOf(b, name)).toEqual(valuesOf(a, name));
    for (const simulation of [whole, resumed]) simulation.dispose();
  },
);

test('a zone that moves with a stream makes and deletes nothing', async () => {
  const walls = [{ name: 'carrier', solid: box([3, 0], [3.2, 0.2]), motion: { steady: { velocity: [0.8, 0.6] } } }];
  const setup = await setUp(
    stream(
      { regions: [{ shape: box([0.375, 0.375], [0.625, 0.625]), on: 'carrier' }] },
      { ...LONG, walls, periodic: undefined },
    ),
  );
  const [{ state: first }, { state: last }] = [await runTo(0, setup), await runTo(0.3, setup)];
  expect([...valuesOf(last, 'id')]).toEqual([...valuesOf(first, 'id')]);
  expect([...valuesOf(last, 'level')]).toEqual([...valuesOf(first, 'level')]);
  expect(countOf(last, 1)).toBeGreaterThan(100);
});

test.each(['zones', 'splitting'])(
  'with %s, probes, loads and the surface count each part of still water once',
  async (method) => {
    const setup = await setUp({
      spacing: 0.05,
      walls: [{ name: 'tank', container: box([0, 0], [1, 1]), open: ['+y'] }],
      refinement: { method, spacing: 0.025, regions: [{ shape: box([0.5, 0], [1, 1]) }] },
      scheme: { smoothingRatio: 2 },
      probes: [
        ...[0.2, 0.5, 1].map((x, k) => ({ name: `p${k}`, pressureAt: [x, 0] })),
        { name: 'level', surfaceAt: [0.5] },
        { name: 'load', forceOn: 'tank' },
        { name: 'mass', total: 'mass' },
      ],
    });
    const { readings, state } = await runTo(0, setup);
    const wanted = { p0: 4905, p1: 4905, p2: 4905, level: 0.5, 'load.y': -4905, mass: 500 };
    for (const [title, value] of Object.entries(wanted))
      expect(Math.abs(readings[title] / value - 1), title).toBeLessThan(0.03);
    expect(
      largest(
        freeSurface(state)
          .points.filter((_, k) => k % 2)
          .map((y) => y - 0.5),
      ),
    ).toBeLessThan(0.02);
    expect(probesOf(setup).columns).toHaveLength(6);
  },
);

test('the free surface gets layers of each level, and the run stops whole at the limit of particles', async () => {
  const keys = {
    spacing: 0.04,
    fluids: [{ shape: box([0, 0], [0.6, 0.6]) }],
    refinement: { spacing: 0.01, surface: true },
  };
  const { state } = await runTo(0, await setUp(keys));
  const [places, levels] = [rowsOf(state, 'position'), valuesOf(state, 'level')];
  const depths = [0, 1, 2].map((level) =>
    places.flatMap(([x, y], k) => (levels[k] === level ? [0.6 - Math.max(x, y)] : [])),
  );
  expect(depths.map((each) => Math.min(...each))).toEqual([0.25, 0.09, 0.005].map((depth) => expect.closeTo(depth, 1)));

  const simulation = await Simulation.start(
    await setUp({ ...keys, refinement: { ...keys.refinement, mostParticles: places.length } }),
    cpu,
  );
  const march = async () => {
    while (simulation.time < 1) await simulation.step();
  };
  await expect(march()).rejects.toThrow(/Refinement would give [\d,]+ fluid particles, and the limit is/);
  expect((await simulation.save()).snapshot.particles.sets.fluid.count).toBe(places.length);
  simulation.dispose();
});

test('fluid that comes in through an opening stays coarse, far from any criterion', async () => {
  const openings = [
    { face: '-x', velocity: 1 },
    { face: '+x', pressure: 0 },
  ];
  const setup = await setUp({
    gravity: [0, 0],
    fluids: [{ shape: box([0, 0], [1, 0.5]), velocity: [1, 0] }],
    walls: [{ container: box([0, 0], [1, 0.5]), openings }],
    refinement: { spacing: 0.05, speed: 3 },
  });
  expect(countOf((await runTo(0.5, setup)).state, 1)).toBe(0);
});

test.each([undefined, { spacing: 0.06, regions: [{ shape: box([0.5, 1.5], [1, 2.5]) }] }])(
  'a deep stream keeps its pressure as columns come in, and its speed as sizes change: %#',
  async (refinement) => {
    const openings = [
      { face: '-x', velocity: 1, level: 2 },
      { face: '+x', level: 2 },
    ];
    const setup = await setUp({
      fluids: [{ shape: box([0, 0], [1.5, 2]), velocity: [1, 0], kinematicViscosity: 0.001 }],
      walls: [{ container: box([0, 0], [1.5, 2.5]), open: ['+y'], openings, condition: 'free-slip' }],
      scheme: { name: 'isph-rhie-chow', speed: 2 },
      refinement,
      probes: [{ pressureAt: [0.3, 0.5] }],
    });
    const [simulation, probes] = [await Simulation.start(setup, cpu.with({ threads: 1 })), probesOf(setup)];
    const heads = [];
    while (simulation.time < 0.6) {
      await simulation.step();
      heads.push(probes.read(await simulation.read(), simulation.time)[0] / 9810 - 1.45);
    }
    expect(largest(heads.slice(8))).toBeLessThan(0.02);
    const errors = rowsOf(await simulation.read(), 'velocity').flatMap(([u, v]) => [u - 1, v]);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.04);
    simulation.dispose();
  },
);
