// Ricci (2023), PhD dissertation, NJIT, chapter 4.
import type { CaseInput } from '@spume/cases';
import {
  acceleration,
  density,
  kineticEnergy,
  massWeighted,
  rowsOf,
  valuesOf,
  vectorField,
  velocity,
  withFields,
  type Particles,
} from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { dot } from '@spume/geometry/internal';
import { kernels, wendlandC2, type KernelName } from '@spume/kernels';
import { curl, laminarViscosity } from '@spume/operators';
import { draw, TIME } from './plots.js';
import { boxOf, follow, timesTo } from './simulate.js';
import { greatest, mean } from './statistics.js';
import { against, near, small, type Context, type Measurement, type ValidationCase } from './validation-case.js';

const METHOD = 'turbulence-high-order';

const cubeOf = (side: number, count: number, kinematicViscosity: number): Omit<CaseInput, 'time'> => ({
  dimensions: 3,
  spacing: side / count,
  gravity: [0, 0, 0],
  periodic: ['x', 'y', 'z'],
  fluids: [{ density: 1, kinematicViscosity, shape: boxOf([side, side, side]) }],
});

const vorticity = vectorField('vorticity');

/** The mean of a · b over the fluid, weighted by mass. */
function meanProduct(state: Particles, a: readonly Point[], b: readonly Point[]): number {
  return massWeighted(state, (k) => dot(a[k], b[k])) / massWeighted(state, () => 1);
}

/** At t = 3. */
const SPECTRAL = { energy: 0.123024, enstrophy: 0.90121 };

async function vortex(
  kernel: KernelName,
  smoothingRatio: number,
  context: Context,
): Promise<{ energy: number; enstrophy: number }> {
  const { sin, cos } = Math;
  const input: CaseInput = {
    ...cubeOf(2 * Math.PI, 32, 1 / 1600),
    fields: {
      velocity: ([x, y, z]) => [sin(x) * cos(y) * cos(z), -cos(x) * sin(y) * cos(z), 0],
      density: ([x, y, z]) => (1 + (7 * (cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2)) / 1600) ** (1 / 7),
    },
    scheme: {
      kernel,
      smoothingRatio,
      frame: 'eulerian',
      soundSpeed: 10,
      densityDiffusion: 'none',
      artificialViscosity: 0,
    },
    time: { end: 3 },
  };
  const { seen } = await follow({ input }, timesTo(3, 0.5), context, ({ state, time }) => {
    const spin = rowsOf(curl(kernels[kernel], velocity, vorticity).from('fluid')(state), vorticity);
    return { time, energy: kineticEnergy(state) / (2 * Math.PI) ** 3, enstrophy: meanProduct(state, spin, spin) / 2 };
  });
  draw(
    context,
    [TIME, 'enstrophy'],
    { [kernel]: seen.map(({ time, enstrophy }) => [time, enstrophy]) },
    { spectral: [[3, SPECTRAL.enstrophy]] },
  );
  return seen[seen.length - 1];
}

export const taylorGreen3d: ValidationCase = {
  name: 'taylor-green-3d',
  method: METHOD,
  source: 'The 512³ spectral solution at Re 1600 and t = 3, of the High-Order CFD Workshop (case C3.5)',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const { energy, enstrophy } = SPECTRAL;
    const [second, fourth] = [await vortex('wendland-c2', 1.5, context), await vortex('fourth-order', 2, context)];
    return [
      near('kinetic energy, fourth order at 32³', fourth.energy, energy, 0.015),
      near('enstrophy', fourth.enstrophy, enstrophy, 0.2),
      against(
        'self',
        small(
          "enstrophy's error over that of second order",
          (fourth.enstrophy - enstrophy) / (second.enstrophy - enstrophy),
          0.5,
        ),
      ),
    ];
  },
};

/** Random waves with no divergence, whose spectrum goes as k⁴ exp(−2k²/k₀²) with k₀ = 2. */
function stirred(speed: number): (place: Point) => Point {
  const random = randomNumbers(1);
  const steps = [-3, -2, -1, 0, 1, 2, 3];
  const modes = steps
    .flatMap((a) => steps.flatMap((b) => steps.map((c) => [a, b, c])))
    .filter((n) => dot(n, [49, 7, 1]) > 0)
    .map((n) => {
      const way = n.map(random);
      const size = Math.exp(-dot(n, n) / 4);
      return {
        n,
        phase: Math.PI * random(),
        amplitude: n.map((_, k) => size * (n[(k + 1) % 3] * way[(k + 2) % 3] - n[(k + 2) % 3] * way[(k + 1) % 3])),
      };
    });
  const scale = speed / Math.sqrt(modes.reduce((sum, { amplitude }) => sum + dot(amplitude, amplitude) / 6, 0));
  return (place) =>
    place.map(
      (_, axis) =>
        scale *
        modes.reduce(
          (sum, { n, phase, amplitude }) => sum + amplitude[axis] * Math.cos(2 * Math.PI * dot(n, place) + phase),
          0,
        ),
    );
}

/** What the forcing puts in must go to viscosity or to the flow's energy. The rest is lost by the scheme. */
async function balance(frame: 'eulerian' | 'ale', tolerance: number, context: Context): Promise<Measurement[]> {
  const [forcing, kinematicViscosity, end] = [0.1, 7e-4, 33];
  const input: CaseInput = {
    ...cubeOf(1, 24, kinematicViscosity),
    forcing,
    fields: { velocity: stirred(0.05) },
    scheme: { frame, soundSpeed: 2, densityDiffusion: 'godunov', artificialViscosity: 0 },
    time: { end },
  };
  const friction = laminarViscosity(wendlandC2, { kinematicViscosity }).from('fluid');
  const { seen } = await follow({ input }, timesTo(end, end / 40).slice(20), context, ({ time, state }) => {
    const [speeds, pulls] = [
      rowsOf(state, velocity),
      rowsOf(friction(withFields(state, { acceleration: { uniform: [0, 0, 0] } })), acceleration),
    ];
    const spread = greatest([...valuesOf(state, density)].map((rho) => Math.abs(rho - 1)));
    return { time, spread, squared: meanProduct(state, speeds, speeds), loss: -meanProduct(state, speeds, pulls) };
  });
  draw(
    context,
    [TIME, 'ε/3v², 1/s'],
    { [frame]: seen.map(({ time, loss, squared }) => [time, loss / squared]) },
    { 'put in': forcing },
  );
  const [first, last] = [seen[0], seen[seen.length - 1]];
  const growth = (last.squared - first.squared) / 2 / (last.time - first.time);
  const found = (mean(seen.map(({ loss }) => loss)) + growth) / mean(seen.map(({ squared }) => squared));
  return [
    near(`(ε + dE/dt)/3v², ${frame}`, found, forcing, tolerance),
    against(
      'invariant',
      small(`greatest change of density, ${frame}`, greatest(seen.map(({ spread }) => spread)), 0.02),
    ),
  ];
}

export const forcedTurbulence: ValidationCase = {
  name: 'forced-turbulence',
  method: METHOD,
  source: 'The exact balance of energy under linear forcing, Lundgren (2003)',
  against: 'theory',
  isLong: true,
  measure: async (context) => [...(await balance('eulerian', 0.1, context)), ...(await balance('ale', 0.2, context))],
};
