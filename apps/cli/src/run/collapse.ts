import type { Case, Simulation } from '@spume/cases';
import { position, rowsOf, timeStep, velocity } from '@spume/core';
import { figure, place } from '../format.js';

/** Says where a run's time step has collapsed, if it has. */
export async function collapseOf({ solver, hasCollapsed }: Simulation, description: Case): Promise<string | undefined> {
  if (!hasCollapsed) return undefined;
  const state = await solver.read([velocity]);
  const speeds = rowsOf(state, velocity).map((row) => Math.hypot(...row));
  const fastest = speeds.reduce((best, speed, k) => (speed > speeds[best] ? k : best), 0);
  const where = place(rowsOf(state, position)[fastest], description.spacing);
  return (
    `"velocity" is ${figure(speeds[fastest])} m/s for particle ${fastest} of "fluid" at ${where} in step ${solver.steps}, ` +
    `and the time step has fallen to ${figure(solver.global(timeStep))} s.`
  );
}
