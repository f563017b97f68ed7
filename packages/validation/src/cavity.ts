import { createParticles, scalarField, valuesOf, velocity, type Particles } from '@spume/core';
import { movingLeastSquares } from '@spume/operators';
import { scatter } from './plots.js';
import { snapshots } from './simulate.js';
import { greatest, mean } from './statistics.js';
import { pointsOf, type Point, type Table } from './tables.js';
import { small, type Context, type ValidationCase } from './validation-case.js';
import { KERNEL, SMOOTHING_RATIO, viscousFlow } from './viscous-flow.js';

// Ghia, Ghia and Shin (1982), J. Comput. Phys. 48, 387, tables I and II, at Re 100.
export const PROFILES: readonly Table[] = [
  {
    file: 'cavity-ghia-1982-u.csv',
    columns: ['y', 'u_Re100'],
    quoted: [
      [0.1016, -0.06434],
      [0.2813, -0.15662],
      [0.4531, -0.2109],
      [0.7344, 0.00332],
      [0.8516, 0.23151],
      [0.9531, 0.68717],
    ],
  },
  {
    file: 'cavity-ghia-1982-v.csv',
    columns: ['x', 'v_Re100'],
    quoted: [
      [0.0938, 0.12317],
      [0.2344, 0.17527],
      [0.5, 0.05454],
      [0.8047, -0.24533],
      [0.9063, -0.16914],
    ],
  },
];

/** One component of the fluid's velocity at some points, by a linear fit. */
function sample(state: Particles, count: number, axis: number, points: readonly number[][]): Float64Array {
  const probes = createParticles(2, { probe: { position: points, smoothingLength: SMOOTHING_RATIO / count } });
  const value = scalarField('value');
  const fit = movingLeastSquares(KERNEL, (j) => j(velocity).at(axis), { value });
  return valuesOf(fit.on('probe').from('fluid')({ ...state, sets: { ...state.sets, ...probes.sets } }), value, 'probe');
}

/** Plots what was found at the points of each profile, and gives the greatest error of each. */
export const errorsOfProfiles = (
  profiles: readonly (readonly Point[])[],
  found: readonly (readonly number[])[],
  label: string,
  context: Context,
): number[] =>
  profiles.map((profile, axis) => {
    scatter(
      context,
      ['yx'[axis], `${'uv'[axis]} on the centre line / lid speed`],
      { [label]: profile.map(([along], k): Point => [along, found[axis][k]]) },
      { 'Ghia et al.': profile },
    );
    return greatest(profile.map(([, published], k) => Math.abs(found[axis][k] - published)));
  });

/** A square cavity under a sliding lid at Re 100, averaged over its last two units of time. */
export const cavity: ValidationCase = {
  name: 'cavity',
  method: 'wcsph',
  source: 'Ghia, Ghia and Shin (1982), Re 100',
  against: 'benchmark',
  async measure(context) {
    const profiles = PROFILES.map((table) => pointsOf(table, context));
    const count = context.quick ? 40 : 80;
    const flow = viscousFlow({
      count,
      periodic: [false, false],
      kinematicViscosity: 0.01,
      soundSpeed: 10,
      wallVelocity: ([, y]) => [Number(y > 1), 0],
    });
    const states = await snapshots(
      flow,
      Array.from({ length: 11 }, (_, k) => 10 + 0.2 * k),
      context,
    );
    const found = profiles.map((profile, axis) => {
      const points = profile.map(([along]) => [along, along].with(axis, 0.5));
      const samples = states.map(({ state }) => sample(state, count, axis, points));
      return profile.map((_, k) => mean(samples.map((values) => values[k])));
    });
    return errorsOfProfiles(profiles, found, 'Spume', context).map((error, axis) =>
      small(`greatest error of ${'uv'[axis]} on the centre line / lid speed`, error, 0.03),
    );
  },
};
