// Borhani (1977), who works in feet and degrees Fahrenheit.
import { basinStepper, flowsOfBasin, startOfBasin, type Basin, type BasinState } from '@spume/discharge/unchecked';
import { draw, scatter, TIME } from '../plots.js';
import { boxOf, follow, timesTo } from '../simulate.js';
import { greatest, mean, type Series } from '../statistics.js';
import { against, below, near, small, type Measurement, type ValidationCase } from '../validation-case.js';
import { bodyForce } from '@spume/operators';
import { rowsOf, velocity } from '@spume/core';

const METHOD = 'thermal-discharge';
const FOOT = 0.3048;
const feet = (...lengths: readonly number[]): number[] => lengths.map((length) => length * FOOT);
const kelvin = (fahrenheit: number): number => (fahrenheit + 459.67) / 1.8;

const riverOf = (vertical: number, warmFrom: number): Basin => ({
  cells: {
    x: feet(65, 60, 55, 50, 50, 55, 60, 65, 70, 70),
    y: feet(50, 50, 55, 60, 65, 70, 70),
    z: feet(3.5, 4, 5, 4, 3.5),
  },
  gravity: 32.2 * FOOT,
  temperature: kelvin(75),
  viscosity: { horizontal: 1350 * FOOT ** 2, vertical: vertical * FOOT ** 2 },
  river: 0.4 * FOOT,
  jet: { x: [150 * FOOT, 250 * FOOT], z: [10 * FOOT, 20 * FOOT], speed: 2 * FOOT, temperature: kelvin(90), warmFrom },
  surface: { transferCoefficient: 23.66, ambient: kelvin(74) },
});

function after(basin: Basin, steps: number): BasinState {
  const step = basinStepper(basin);
  return Array.from({ length: steps }).reduce<BasinState>((state) => step(state, 0.2), startOfBasin(basin));
}

/** A node, counted from 1, then u/U₀, v/U₀ and H/d₀. */
const PRINTED = [
  [5, 2, 5, 0.2067, 0.4685, 0.04841],
  [3, 2, 5, -0.07848, 0.1496, 0.03378],
  [5, 3, 4, 0.1421, 0.3128],
  [6, 4, 4, 0.1562, 0.1183],
  [4, 4, 2, 0.0682, 0.07987],
];

const sample: ValidationCase = {
  name: 'discharge-sample',
  method: METHOD,
  source: 'The printout of Borhani (1977) after 50 steps, which matches a vertical viscosity of 1 ft²/s',
  against: 'benchmark',
  async measure(context) {
    const { velocity: [u, v], thickness } = after({ ...riverOf(1, Infinity), form: 'published' }, 50); // prettier-ignore
    const figures = PRINTED.flatMap(([i, j, k, ...wanted]) => {
      const found = [
        ...[u, v].map((part) => part.get(i - 1, j - 1, k - 1) / (2 * FOOT)),
        thickness.get(i - 1, j - 1) / (50 * FOOT),
      ];
      return wanted.map((value, n) =>
        near(`${['u/U₀', 'v/U₀', 'H/d₀'][n]} at node ${i}, ${j}, ${k}`, found[n], value, 0.01),
      );
    });
    scatter(
      context,
      ['printed', 'computed'],
      { Spume: figures.map(({ reference, value }) => [reference, value]) },
      { equal: (value) => value },
    );
    return figures;
  },
};

const heated: ValidationCase = {
  name: 'discharge-heated-jet',
  method: METHOD,
  source: 'The balance of volume, and Table 8 of Borhani (1977)',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const basin = riverOf(0.4, 500);
    const state = after(basin, 5000);
    const [{ outflow, outletTemperature }, { temperature }] = [flowsOfBasin(basin, state), state];
    const outside = greatest([...temperature.data].map((each) => Math.max(0, kelvin(74) - each, each - kelvin(90))));
    const alongRiver = (layer: number): Series =>
      Array.from({ length: temperature.shape[0] }, (_, i) => [i + 1, temperature.get(i, 3, layer)]);
    draw(
      context,
      ['node along the river, in the fourth row', 'temperature, K'],
      { surface: alongRiver(4), bed: alongRiver(0) },
      { "the outlet's published mean": kelvin(78.1) },
    );
    const outlet: Measurement = {
      metric: 'mean temperature at the outlet, K',
      value: outletTemperature,
      reference: kelvin(78.1),
      tolerance: 0.5 / 1.8,
    };
    return [
      against('theory', near('outflow, m³/s', outflow, (1770 + 1150) * FOOT ** 3, 0.0015)),
      outlet,
      against('invariant', small("farthest outside the inflows' and the air's temperatures, K", outside)),
      below(
        "the bed's rise at the outlet, over the surface's",
        (temperature.get(8, 3, 0) - kelvin(75)) / (temperature.get(8, 3, 4) - kelvin(75)),
        1,
      ),
    ];
  },
};

const duct: ValidationCase = {
  name: 'square-duct',
  method: METHOD,
  source: 'The series for laminar flow in a square duct, at Re 20.83',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const [spacing, viscosity, end] = [1 / 20, 1 / 20.83, 0.3 * 20.83];
    const box = boxOf([8 * spacing, 1, 1]);
    const { seen } = await follow(
      {
        input: {
          dimensions: 3,
          spacing,
          gravity: [0, 0, 0],
          periodic: ['x'],
          fluids: [{ kinematicViscosity: viscosity, shape: box }],
          walls: [{ container: box }],
          operators: [bodyForce([viscosity / 0.035144, 0, 0])],
          scheme: { speed: 2.1, wallCondition: 'no-slip' },
          probes: [{ velocityAt: [4 * spacing, 0.5, 0.5] }],
          time: { end },
        },
      },
      timesTo(end, end / 20),
      context,
      ({ state, time }, [centre]) => ({ time, centre, bulk: mean(rowsOf(state, velocity).map(([u]) => u)) }),
    );
    draw(
      context,
      [TIME, 'speed, m/s'],
      {
        mean: seen.map(({ time, bulk }) => [time, bulk]),
        'on the axis': seen.map(({ time, centre }) => [time, centre]),
      },
      { 'steady mean': 1, 'steady, on the axis': 2.096 },
    );
    const { centre, bulk } = seen[seen.length - 1];
    return [near('mean speed, m/s', bulk, 1, 0.05), near('speed on the axis, over it', centre / bulk, 2.096, 0.03)];
  },
};

export const dischargeCases: readonly ValidationCase[] = [sample, heated, duct];
