import { expectedTimeStep, type Case } from '@spume/cases';
import { position, rowsOf, timeStep, velocity, type Solver } from '@spume/core';
import { figure, place } from '../format.js';

/** A step this many times shorter than expected means speeds far past any that the scheme can hold. */
const COLLAPSE = 1000;

/** A run can blow up and stay finite, with steps so short that it would never end. This says where it has. */
export async function collapseOf(solver: Solver, description: Case): Promise<string | undefined> {
  if (solver.global(timeStep) * COLLAPSE > expectedTimeStep(description)) return undefined;
  const state = await solver.read([velocity]);
  const speeds = rowsOf(state, velocity).map((row) => Math.hypot(...row));
  const fastest = speeds.reduce((best, speed, k) => (speed > speeds[best] ? k : best), 0);
  const where = place(rowsOf(state, position)[fastest], description.spacing);
  return (
    `"velocity" is ${figure(speeds[fastest])} m/s for particle ${fastest} of "fluid" at ${where} in step ${solver.steps}, ` +
    `and the time step has fallen to ${figure(solver.global(timeStep))} s.`
  );
}
