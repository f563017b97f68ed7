import { expect, test } from 'vitest';
import { box, runTo, setUp } from '../../packages/cases/test/tank.js';
import { close, duct, flows, pipe } from '../../packages/cases/test/fixtures/openings.js';

test('a pressure drives the flow of Poiseuille', async () => {
  const fluids = [{ shape: duct, kinematicViscosity: 0.05 }];
  const run = await runTo(2, await setUp(pipe({ pressure: 1000, ramp: 0.2 }, { fluids })));
  const exact = (1000 * 0.4 ** 3) / (12 * 50);
  // Each opening resists like a further h of pipe, which here makes 7.5 %.
  expect(flows(run)).toEqual([close(exact, 0.09), close(exact, 0.09)]);
});

test('a parabolic profile comes in with its shape and its mean', async () => {
  const probes = [0.1, 0.2].map((y) => ({ velocityAt: [0.1, y] }));
  const fluids = [{ shape: duct, kinematicViscosity: 0.05 }];
  const [quarter, , middle] = flows(
    await runTo(1.5, await setUp(pipe({ velocity: 0.4, profile: 'parabolic', ramp: 0.5 }, { fluids, probes }))),
  );
  expect([quarter, middle]).toEqual([close(0.45, 0.04), close(0.6, 0.04)]);
});

test('a table can turn the flow round', async () => {
  const files = { 'tide.csv': 'time,velocity\n0,0\n0.6,0.5\n1.8,-0.5\n3,-0.5' };
  const run = await runTo(
    2.8,
    await setUp(
      pipe({ table: 'tide.csv' }, { fluids: [{ shape: duct, kinematicViscosity: 0.01 }], scheme: { soundSpeed: 20 } }),
      files,
    ),
  );
  // The table's kinks leave the pipe ringing with sound.
  expect(flows(run)).toEqual([close(-0.2, 0.1), close(-0.2, 0.1)]);
  expect(run.losses).toEqual([]);
});

test.each([2, 3])('a slanted pipe brings its volume into a tank in %i-D', async (dimensions) => {
  const at = (x, y, z) => (dimensions === 2 ? [x, z] : [x, y, z]);
  const [from, to, radius] = [at(-0.2, 0.2, 0.45), at(0.1, 0.2, 0.3), 0.1];
  const openings = [{ centre: from, normal: at(2, 0, -1), radius, velocity: 1 }];
  const spout = { cylinder: { from, to, radius } };
  const setup = await setUp({
    dimensions,
    spacing: 0.05,
    fluids: [{ fill: { level: 0.12 } }],
    walls: [{ container: { union: [box(at(0, 0, 0), at(0.5, 0.4, 0.6)), spout] }, openings }],
    scheme: { soundSpeed: 15 },
    probes: [{ total: 'mass' }],
  });
  const [before, later] = [await runTo(0, setup), await runTo(0.6, setup)];
  expect(flows(later)[0] - flows(before)[0]).toEqual(
    close(1000 * 0.6 * (dimensions === 2 ? 0.2 : Math.PI * 0.01), 0.08),
  );
  expect(later.losses).toEqual([]);
});
