// Small flows whose derivatives are checked. Each has a fixed step, so that central differences compare the same times.
import { checkCase, probesOf, Simulation, varying } from '@spume/cases';
import { valueAt, withChanges } from '@spume/cases/internal';

const box = (min, max) => ({ box: { min, max } });
const TANK = { dimensions: 2, spacing: 0.04, time: { end: 1, longestStep: 4e-4 } };

export const FLOWS = {
  'a viscous decay': {
    dimensions: 2,
    spacing: 0.05,
    gravity: [0, 0],
    periodic: ['x'],
    fluids: [{ shape: box([0, 0], [0.5, 1]), kinematicViscosity: 0.05, velocity: [1, 0] }],
    walls: [{ name: 'duct', container: box([0, 0], [0.5, 1]), condition: 'no-slip' }],
    probes: [{ total: 'kineticEnergy' }, { name: 'force', forceOn: 'duct' }],
    time: { end: 1, longestStep: 5e-4 },
  },
  'a wave': {
    ...TANK,
    fluids: [{ fill: { level: 0.32 } }],
    walls: [
      {
        name: 'tank',
        container: box([0, 0], [0.8, 0.6]),
        motion: { sinusoid: { period: 1.1, amplitude: [0.01, 0], ramp: 0.2 } },
      },
    ],
    probes: [{ surfaceAt: [0.1] }, { pressureAt: [0.7, 0.1] }, { forceOn: 'tank' }],
  },
  'a floating body': {
    ...TANK,
    fluids: [{ fill: { level: 0.32 } }],
    walls: [
      { container: box([0, 0], [0.8, 0.6]) },
      { name: 'box', solid: box([0.24, 0.24], [0.52, 0.4]), structure: { density: 600 } },
    ],
    probes: [{ velocityOf: 'box' }, { forceOn: 'box' }],
  },
  'a stream between openings': {
    ...TANK,
    gravity: [0, 0],
    fluids: [{ shape: box([0, 0], [0.8, 0.4]), kinematicViscosity: 0.01, velocity: [1, 0] }],
    walls: [
      {
        name: 'duct',
        container: box([0, 0], [0.8, 0.4]),
        openings: [
          { face: '-x', velocity: 1.1 },
          { face: '+x', pressure: 0 },
        ],
      },
    ],
    probes: [{ total: 'kineticEnergy' }, { pressureAt: [0.2, 0.1] }],
  },
};

function accepted({ left, right }) {
  if (left) throw new Error(JSON.stringify(left));
  return right;
}

export async function readingsAfter(input, keys, backend, steps) {
  const setup = accepted(await varying(accepted(await checkCase(input)), keys));
  const simulation = await Simulation.start(setup, backend);
  try {
    await simulation.solver.step(steps);
    return probesOf(setup).read(await simulation.read(), simulation.time);
  } finally {
    simulation.dispose();
  }
}

/** The derivatives of a case's probes, and the central differences of two plain runs. */
export async function slopesOf(input, key, backend, steps, share = 1e-5) {
  const step = share * valueAt(accepted(await checkCase(input)).description, key);
  const at = (change) => accepted(withChanges(input, [{ key, value: step / share + change }]));
  const [below, above] = [
    await readingsAfter(at(-step), [], backend, steps),
    await readingsAfter(at(step), [], backend, steps),
  ];
  const found = (await readingsAfter(input, [key], backend, steps)).slice(below.length);
  return { found, wanted: below.map((value, k) => (above[k] - value) / (2 * step)) };
}
