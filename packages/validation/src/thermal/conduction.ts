// Conduction that theory solves.
import type { CaseInput } from '@spume/cases';
import { position, rowsOf, valuesOf } from '@spume/core';
import { temperature } from '@spume/thermal';
import { draw, scatter, TIME } from '../plots.js';
import { boxOf, follow, record } from '../simulate.js';
import { greatest, scaled, type Series } from '../statistics.js';
import { near, small, type ValidationCase } from '../validation-case.js';

/** Where a function that is negative at `low` and positive at `high` is zero. */
function rootOf(f: (x: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  if (high - low < 1e-13) return middle;
  return f(middle) < 0 ? rootOf(f, middle, high) : rootOf(f, low, middle);
}

/** (T − T₀)/(T_a − T₀) in a slab that exchanges heat on both faces. Carslaw and Jaeger (1959), section 3.11. */
function slabAt(place: number, biot: number, fourier: number): number {
  const roots = Array.from({ length: 20 }, (_, n) =>
    rootOf((g) => g * Math.tan(g) - biot, n * Math.PI, (n + 0.5) * Math.PI),
  );
  const weightOf = (g: number): number => (2 * Math.sin(g)) / (g + Math.sin(g) * Math.cos(g));
  return roots.reduce((rest, g) => rest - weightOf(g) * Math.cos(g * place) * Math.exp(-g * g * fourier), 1);
}

const slab: ValidationCase = {
  name: 'convective-slab',
  method: 'single-phase-thermocapillarity',
  source: 'Carslaw and Jaeger (1959), at Bi 10 and Fo 0.5',
  against: 'theory',
  async measure(context) {
    const [half, end] = [1e-3, 0.39];
    const errorAt = async (across: number): Promise<number> => {
      const input: CaseInput = {
        dimensions: 2,
        spacing: half / across,
        periodic: ['y'],
        fluids: [
          {
            density: 7800,
            thermalConductivity: 1,
            heatCapacity: 100,
            temperature: 300,
            shape: boxOf([-half, 0], [half, (8 * half) / across]),
          },
        ],
        heat: { only: true, surface: { transferCoefficient: 1e4, ambient: 400 } },
        scheme: { surfaceModel: 'bierwisch' },
        time: { end },
      };
      const { seen } = await follow({ input }, [end], context, ({ state, time }) => {
        const kelvins = valuesOf(state, temperature);
        const profile = rowsOf(state, position).map(([x], k) => [x / half, (kelvins[k] - 300) / 100] as const);
        const exact = (place: number): number => slabAt(place, 10, (0.5 * time) / end);
        scatter(
          context,
          ['x / half the width', '(T − T₀)/(T_a − T₀)'],
          { [`${across} to the half-width`]: profile },
          { exact },
        );
        return greatest(profile.map(([place, share]) => Math.abs(share - exact(place))));
      });
      return seen[0];
    };
    const [coarse, fine] = [await errorAt(20), await errorAt(50)];
    return [
      small('greatest error / (T_a − T₀)', fine, 0.02),
      near('order of convergence', Math.log(coarse / fine) / Math.log(2.5), 1, 0.2),
    ];
  },
};

/** erf, by Simpson's rule. */
function erf(x: number): number {
  const [parts, f] = [200, (k: number): number => Math.exp(-(((k * x) / 200) ** 2))];
  const sum = Array.from({ length: parts + 1 }, (_, k) => f(k) * (k % parts === 0 ? 1 : k % 2 ? 4 : 2)).reduce(
    (a, b) => a + b,
  );
  return ((2 / Math.sqrt(Math.PI)) * sum * x) / (3 * parts);
}

const stefan: ValidationCase = {
  name: 'stefan',
  method: 'multiphase-interfaces-convection',
  source: "Neumann's solution for water that freezes, in Carslaw and Jaeger (1959), section 11.2",
  against: 'theory',
  async measure(context) {
    const [length, spacing, density, end] = [0.1, 1e-3, 1000, 3000];
    const [water, ice] = [
      { thermalConductivity: 0.6, heatCapacity: 4200 },
      { thermalConductivity: 2.2, heatCapacity: 2100 },
    ];
    const [cold, melts, warm, latentHeat] = [253.15, 273.15, 283.15, 334e3];
    const { columns } = await record(
      {
        dimensions: 2,
        spacing,
        periodic: ['y'],
        fluids: [
          {
            density,
            ...water,
            temperature: warm,
            melting: { temperature: melts, latentHeat, ...ice },
            shape: boxOf([length, 8 * spacing]),
          },
        ],
        walls: [{ container: boxOf([length, 8 * spacing]), heat: [{ face: '-x', temperature: cold }] }],
        heat: { only: true },
        probes: [{ total: 'solidVolume' }],
        time: { end },
      },
      100,
      context,
    );
    const [inWater, inIce] = [water, ice].map((each) => each.thermalConductivity / (density * each.heatCapacity));
    const ratio = Math.sqrt(inIce / inWater);
    const growth = rootOf(
      (x) =>
        latentHeat * x * Math.sqrt(Math.PI) +
        (water.heatCapacity * (warm - melts) * Math.exp(-((ratio * x) ** 2))) / (ratio * (1 - erf(ratio * x))) -
        (ice.heatCapacity * (melts - cold) * Math.exp(-x * x)) / erf(x),
      1e-3,
      1,
    );
    const [fronts, exact] = [
      scaled(columns[0], 1 / (8 * spacing)),
      (time: number): number => 2 * growth * Math.sqrt(inIce * time),
    ];
    draw(context, [TIME, 'front, m'], { Spume: fronts }, { exact });
    return [10, 20, 30].map((k) => near(`front at ${100 * k} s, m`, fronts[k][1], exact(fronts[k][0]), 0.03));
  },
};

const insulated: ValidationCase = {
  name: 'insulated-box',
  method: 'multiphase-interfaces-convection',
  source: 'The conservation of heat, while a hot column collapses into a cold pool of another fluid',
  against: 'invariant',
  async measure(context) {
    const { columns } = await record(
      {
        dimensions: 2,
        spacing: 0.04,
        fluids: [
          { name: 'hot', thermalConductivity: 2e4, heatCapacity: 4000, temperature: 350, shape: boxOf([0.4, 0.8]) },
          {
            density: 800,
            thermalConductivity: 5e3,
            heatCapacity: 2000,
            temperature: 290,
            shape: boxOf([0.4, 0], [1, 0.4]),
          },
        ],
        walls: [{ container: boxOf([1, 1.2]) }],
        probes: [{ total: 'heat' }, { total: 'heat', of: 'hot' }],
        time: { end: 1 },
      },
      0.05,
      context,
    );
    const changes = columns.map((column): Series => column.map(([time, heat]) => [time, heat - column[0][1]]));
    draw(context, [TIME, 'change of heat, J/m'], { 'both fluids': changes[0], 'the hot one': changes[1] });
    const [all, moved] = changes.map((change) => change[change.length - 1][1]);
    return [small('change of the whole heat, over the heat that has moved', all / moved, 1e-6)];
  },
};

export const conductionCases: readonly ValidationCase[] = [slab, stefan, insulated];
