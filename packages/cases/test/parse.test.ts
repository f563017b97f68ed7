import { checkCase, describeProblem, parseCase, warningsOf } from '@spume/cases';
import { expect, test } from 'vitest';
import { box, tank } from './tank.js';

const problems = (result) => result.left?.map(describeProblem);
const text = JSON.stringify({ ...tank, description: 'Bassin à houle' }, null, 2);

test('defaults are filled in, and the result is itself a case', () => {
  const { right: filled } = checkCase(tank);
  expect(filled.gravity).toEqual([0, -9.81]);
  expect(filled.scheme.soundSpeed).toBeCloseTo(10 * Math.sqrt(2 * 9.81 * 0.5), 2);
  expect(filled.scheme).toMatchObject({ walls: 'adami-slip', artificialViscosity: 0.02 });
  expect(parseCase(JSON.stringify(filled)).right).toEqual(filled);
});

test('a viscous fluid gets no-slip walls and no artificial viscosity', () => {
  const honey = checkCase({ ...tank, fluids: [{ ...tank.fluids[0], kinematicViscosity: 0.05 }] }).right;
  expect(honey.scheme).toMatchObject({ walls: 'adami', artificialViscosity: 0 });
});

test('an overriding end replaces both of the case’s', () => {
  expect(checkCase({ ...tank, time: { end: 1, steps: 5 } }, { end: 3, spacing: 0.05 }).right).toMatchObject({
    spacing: 0.05,
    time: { end: 3, steps: undefined },
  });
});

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['Windows line ends', text.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(text, 'latin1')],
  ['comments and a trailing comma', `// mine\n${text.replace(/\n}$/, ', /* end */ }')}`],
])('a file with %s reads like a clean one', (_, file) => {
  expect(parseCase(file).right).toEqual(checkCase(JSON.parse(text)).right);
});

test.each([
  ['', 'the file is empty'],
  ['{\n  "spacing": 0.1\n  "dimensions": 2 }', 'not valid JSON at line 3, column 3: comma expected'],
  ['{"time": {"end": 1, "end": 2}}', 'time.end: is given twice'],
  ['[]', 'must be an object, not a list'],
  [text.replace('0.1', '1e999'), 'spacing: must be a finite number, not Infinity'],
  ['['.repeat(500_000), 'the JSON is nested too deeply'],
  [' '.repeat(2 ** 20 + 1), 'a case file may be at most 1 MiB'],
])('a broken file is refused: %#', (file, message) => expect(problems(parseCase(file))).toEqual([message]));

const fluid = (change) => ({ fluids: [{ ...tank.fluids[0], ...change }] });

test.each([
  [{ spacing: -1 }, 'spacing: must be above 0, not -1'],
  [{ spacing: undefined }, 'spacing: is missing'],
  [{ version: 2 }, 'version: must be 1, not 2'],
  [{ dimensions: '2' }, 'dimensions: must be 2 or 3, not "2"'],
  [{ gravity: [0, 0, -9.81] }, 'gravity: must have 2 numbers'],
  [{ gravty: [0, 1] }, 'gravty: is not a known key. Known here: version,'],
  [{ fluids: [] }, 'fluids: must have at least 1 entries'],
  [fluid({ density: '1000' }), 'fluids[0].density: must be a finite number, not "1000"'],
  [fluid({ shape: box([0, 1], [1, 0]) }), 'fluids[0].shape.box.max: must be above min'],
  [fluid({ shape: box([0, 0], [1, 0.01]) }), 'fluids[0].shape: is thinner than the spacing'],
  [fluid({ shape: box([0, 0], [3, 0.5]) }), 'fluids[0].shape: reaches outside every container'],
  [fluid({ shape: box([0, 0], [1e300, 0.5]) }), 'fluids[0].shape: reaches more than'],
  [{ fluids: [tank.fluids[0], tank.fluids[0]] }, 'fluids[1].shape: lies wholly inside'],
  [
    { fluids: [tank.fluids[0], { density: 1, shape: box([0, 0.5], [1, 1]) }] },
    'fluids[1].density: must equal that of the first fluid',
  ],
  [{ walls: [{ name: 'tank' }] }, 'walls[0]: must have either "container" or "solid"'],
  [{ walls: [{ ...tank.walls[0], open: ['+z'] }] }, 'walls[0].open[0]: must be "-x" or'],
  [{ scheme: { kernel: 'wendland' } }, 'scheme.kernel: must be "cubic" or'],
  [{ gravity: [0, 0] }, 'scheme.soundSpeed: is needed'],
  [{ time: {} }, 'time: must have "end" or "steps"'],
  [{ time: { steps: 1.5 } }, 'time.steps: must be a whole number'],
  [{ spacing: 1e-9 }, 'spacing: gives 5.00e+17 particles, and the limit is 10,000,000'],
])('%j is refused with its key', (change, message) => {
  expect(problems(checkCase({ ...tank, ...change }))).toEqual([expect.stringContaining(message)]);
});

test('a box that is moved to fit the lattice, or too thin to block, draws a warning', () => {
  const walls = [...tank.walls, { solid: box([0.42, 0], [0.6, 0.7]) }];
  expect(warningsOf(checkCase(tank).right)).toEqual([]);
  expect(warningsOf(checkCase({ ...tank, walls }).right).map(describeProblem)).toEqual([
    'walls[1].solid: is built from [0.4, 0] to [0.6, 0.7], the nearest whole spacings',
    'walls[1].solid: is under 3 spacings thick, so fluid can act through it',
  ]);
});
