import { checkCase, particlesOf, planOf } from '@spume/cases';

/** A small dam break, scaled by Froude's law and moved from the origin. */
export function damBreak({ dimensions = 2, scheme = {}, scale = 1, from = 0, spacing = 0.05 } = {}) {
  const box = (...size) => ({
    box: {
      min: Array(dimensions).fill(from),
      max: (dimensions === 2 ? size : [size[0], 0.3, size[1]]).map((x) => from + x * scale),
    },
  });
  return checkCase({
    dimensions,
    spacing: spacing * scale,
    fluids: [{ kinematicViscosity: 1e-4 * scale ** 1.5, shape: box(0.4, 0.6) }],
    walls: [{ container: box(1, 1) }],
    scheme: { soundSpeed: 35 * Math.sqrt(scale), ...scheme },
    time: { steps: 1 },
  }).right;
}

export async function run(backend, description, steps, between = () => {}) {
  const solver = await backend.compile(planOf(description), particlesOf(description));
  for (let step = 0; step < steps; step++) {
    await solver.step();
    await between(solver);
  }
  const state = await solver.read();
  solver.dispose();
  return state;
}

export function difference(a, b) {
  const norm = (values) => Math.sqrt(values.reduce((sum, x) => sum + x * x, 0));
  return norm(a.map((x, k) => x - b[k])) / norm(b);
}

export const SCHEMES = [
  { integrator: 'symplectic', walls: 'dynamic', densityDiffusion: 'molteni' },
  { integrator: 'verlet', walls: 'dynamic', kernel: 'cubic', equationOfState: 'linear' },
  { integrator: 'kick-drift-kick', walls: 'adami', kernel: 'quintic', densityDiffusion: 'none' },
  { integrator: 'rk4', walls: 'adami-slip', kernel: 'gaussian', densityDiffusion: 'antuono' },
];
