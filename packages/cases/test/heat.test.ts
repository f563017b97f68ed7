import { describeProblem, particlesOf, probesOf } from '@spume/cases';
import { checkBasinCase } from '@spume/discharge/internal';
import { expect, test } from 'vitest';
import { box, runTo, setUp, warningsOf } from './tank.js';
import { closed, fluid, heated, sides } from './fixtures/heat.js';

const nusselt = { name: 'Nu', nusseltOn: 'box', face: '-x', length: 1 };
const pool = { ...fluid, fill: { level: 0.5 } };

test.each([
  [{ fluids: [{ ...fluid, thermalConductivity: undefined }] }, 'thermalConductivity: is needed for "brine"'],
  [{ fluids: [{ ...fluid, heatCapacity: undefined }] }, 'heatCapacity: is needed for "brine"'],
  [{ fluids: [{ ...fluid, temperature: undefined }] }, 'temperature: is needed for "brine"'],
  [{ fluids: [{ ...fluid, temperature: -5 }] }, 'in kelvin'],
  [
    { fluids: [{ ...fluid, temperature: { value: 300, at: [0, 0], gradient: [-400, 0] } }] },
    'takes a temperature to -100 K',
  ],
  [{ walls: [{ ...closed, heat: [...sides, { flux: 1 }] }] }, 'an earlier heated part'],
  [{ walls: [{ ...closed, contactAngle: 60 }] }, 'needs a fluid with a "surfaceTension"'],
  [{ walls: [{ ...closed, heat: [] }], probes: [nusselt] }, '"box" has no "heat"'],
  [{ probes: [{ nusseltOn: 'box' }] }, '"length"'],
  [
    { fluids: [{ fill: { level: 1 } }], walls: [{ ...closed, heat: [] }], probes: [{ temperatureAt: [0, 0] }] },
    'needs heat',
  ],
  [{ heat: { surface: { emissivity: 0.5 } } }, 'ambient: is needed'],
  [{ scheme: { integrator: 'verlet' } }, 'does not go with conduction'],
  [
    { fluids: [{ ...fluid, expansion: 0.1 }], heat: { buoyancy: 'non-boussinesq' }, scheme: { name: 'isph-pps' } },
    'does not go with "non-boussinesq" buoyancy',
  ],
  [
    { fluids: [{ ...fluid, melting: { temperature: 300, latentHeat: 1 } }], scheme: { name: 'isph-relaxed' } },
    'does not go with melting',
  ],
  [{ fluids: [pool], scheme: { name: 'isph-incremental' } }, 'does not go with a free surface'],
  [{ fluids: [{ ...fluid, boiling: { into: 'steam', latentHeat: 1 } }] }, 'no fluid is called "steam"'],
])('what is missing or does not go together is refused: %#', (change, message) =>
  expect(heated(change)).rejects.toThrow(message),
);

test.each([
  [
    { fluids: [pool], heat: { surface: { emissivity: 0.9, ambient: 20 } } },
    ['20 looks like Celsius. That would be 293'],
  ],
  [{ fluids: [pool], heat: { surface: { emissivity: 0.9, ambient: 293 } } }, []],
  [
    { fluids: [{ ...pool, surfaceTension: 1 }], walls: [{ ...closed, contactAngle: 160 }] },
    ['160° is outside 30° to 120°'],
  ],
  [{ heat: { surface: { flux: 1 } } }, ['no free surface']],
])('a doubtful case gets a warning: %#', async (change, messages) =>
  expect(warningsOf(await heated(change))).toEqual(messages.map((text) => expect.stringContaining(text))),
);

test('a closed flow leaves its weight out, and the filled case says the same again', async () => {
  const { description } = await heated({ fluids: [{ ...fluid, expansion: 0.01 }] });
  expect(description).toMatchObject({ gravity: [0, 0], heat: { weight: false, gravity: [0, -9.81] } });
  expect((await setUp(JSON.parse(JSON.stringify(description)))).description).toEqual(description);
  expect((await heated({ fluids: [{ ...pool, expansion: 0.01 }] })).description.gravity).toEqual([0, -9.81]);
});

test('heat alone settles to a straight line, with a Nusselt number of 1', async () => {
  const probes = [nusselt, { name: 'Q', heatFlowFrom: 'box' }, { name: 'T', temperatureAt: [0.25, 0.5] }];
  const setup = await heated({ heat: { only: true }, probes });
  expect(setup.stepLimit.cause).toBe('conduction in the fluid');
  expect((await runTo(0.5, setup)).readings).toEqual({
    // The insulating walls each take a third of a spacing from the section.
    Nu: expect.toSatisfy((value) => value > 0.93 && value < 1),
    Q: expect.closeTo(0, 3),
    T: expect.closeTo(300.25, 3),
  });
});

test.each([
  { name: 'riemann' },
  { name: 'grenier' },
  { frame: 'eulerian' },
  { name: 'isph-relaxed' },
  { name: 'isph-pps' },
  { name: 'isph-corrective', walls: 'mirror' },
])('heat joins any scheme, and gives the Nusselt number of 1.118 at Ra 1,000: %j', async (scheme) => {
  const setup = await heated({
    gravity: [0, -1e4],
    fluids: [{ ...fluid, expansion: 0.071 }],
    scheme,
    probes: [nusselt],
  });
  expect((await runTo(0.3, setup)).readings.Nu).toSatisfy((value) => Math.abs(value - 1.118) < 0.07);
});

test.each([2, 3])('the probes of a drop read a cap of 60° in %i-D', async (dimensions) => {
  const point = (x, z) => (dimensions === 2 ? [x, z] : [x, x, z]);
  const setup = await setUp({
    dimensions,
    spacing: dimensions === 2 ? 0.02 : 0.05,
    fluids: [{ shape: { sphere: { centre: point(0, -0.5), radius: 1 } } }],
    walls: [{ name: 'floor', container: box(point(-1, 0), point(1, 0.6)), open: [dimensions === 2 ? '+y' : '+z'] }],
    probes: [{ contactAngleOn: 'floor' }, { spreadOn: 'floor' }],
  });
  const [angle, spread] = probesOf(setup).read(particlesOf(setup), 0);
  expect(Math.abs(angle - 60)).toBeLessThan(1.5);
  expect(spread / Math.sqrt(3)).toBeCloseTo(1, 1);
});

const basin = {
  cells: { x: [9, 9, 9, 9], y: [9, 9, 9, 9], z: [1, 1, 1, 1] },
  temperature: 290,
  viscosity: { horizontal: 100, vertical: 0.1 },
};

test.each([
  [{ basin: { ...basin, temperature: 20 } }, 'must be in kelvin'],
  [{ basin: { ...basin, jet: { x: [1, 2], z: [0, 3], speed: 1, temperature: 300 } } }, 'holds no node'],
  [{ time: { end: 1, step: 1 } }, 'the limit for diffusion'],
  [{ probes: [{ name: 'a', at: [99, 0, 0] }] }, 'is outside the basin'],
  [{ basin: { ...basin, rivr: 1 } }, 'is not a known key'],
])('a bad basin is refused: %#', (change, message) =>
  expect(
    checkBasinCase({ basin, time: { end: 1 }, ...change })
      .left.map(describeProblem)
      .join(),
  ).toContain(message),
);
