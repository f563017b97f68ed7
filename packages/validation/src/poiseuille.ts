import { position, rowsOf, velocity } from '@spume/core';
import { scatter } from './plots.js';
import { snapshots } from './simulate.js';
import { rootMeanSquare, total } from './statistics.js';
import type { ValidationCase } from './validation-case.js';
import { viscousFlow } from './viscous-flow.js';

/** With a unit gap and a final peak speed of 1, this makes Re = 1. */
const VISCOSITY = 1;
const FORCE = 8 * VISCOSITY;

/** The series for the start from rest: Morris, Fox and Zhu (1997), J. Comput. Phys. 136, 214. */
function exactSpeed(y: number, t: number): number {
  const modes = Array.from({ length: 50 }, (_, n) => (2 * n + 1) * Math.PI);
  const transient = total(modes.map((k) => (4 / k ** 3) * Math.sin(k * y) * Math.exp(-(k ** 2) * VISCOSITY * t)));
  return (FORCE / VISCOSITY) * ((y * (1 - y)) / 2 - transient);
}

/** Flow between two plates, driven from rest by a body force. */
export const poiseuille: ValidationCase = {
  name: 'poiseuille',
  method: 'wcsph',
  source: 'The exact series, as in Morris, Fox and Zhu (1997)',
  against: 'theory',
  async measure(context) {
    const count = context.quick ? 20 : 50;
    const flow = viscousFlow({
      count,
      periodic: [true, false],
      kinematicViscosity: VISCOSITY,
      soundSpeed: 10,
      bodyForce: [FORCE, 0],
    });
    const times = [0.05, 0.2, 1];
    return (await snapshots(flow, times, context)).map(({ time, state }, k) => {
      const places = rowsOf(state, position);
      const errors = rowsOf(state, velocity).map(([u, v], n) => Math.hypot(u - exactSpeed(places[n][1], time), v));
      const profile = rowsOf(state, velocity).map(([u], n) => [places[n][1], u] as const);
      scatter(
        context,
        ['y / L', 'u / final peak'],
        { [`νt/L² = ${times[k]}`]: profile },
        { [`exact at ${times[k]}`]: (y) => exactSpeed(y, time) },
      );
      const value = rootMeanSquare(errors) / exactSpeed(0.5, time);
      return { metric: `RMS velocity error / peak at νt/L² = ${times[k]}`, value, reference: 0, tolerance: 0.02 };
    });
  },
};
