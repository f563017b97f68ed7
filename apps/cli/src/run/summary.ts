import { countLost, type Case } from '@spume/cases';
import { centreOfMass, FLUID, kineticEnergy, time, WALL, type Particles, type Solver } from '@spume/core';
import type { Outcome } from './march.js';

/** What the last frame says of the fluid. */
export interface Totals {
  readonly fluid: number;
  readonly wall: number;
  readonly lost: number;
  readonly kineticEnergy: number;
  readonly centreOfMass: readonly number[];
}

/** The contents of `summary.json`. */
export interface Summary extends Outcome, Totals, Pick<Solver, 'backend' | 'precision' | 'threads' | 'steps'> {
  readonly version: 1;
  readonly time: number;
  readonly setupSeconds: number;
  readonly particleStepsPerSecond: number;
  readonly peakMemoryBytes: number;
  readonly case: Case;
}

const totalsOf = (description: Case, state: Particles): Totals => ({
  fluid: state.sets[FLUID].count,
  wall: state.sets[WALL].count,
  lost: countLost(description, state),
  kineticEnergy: kineticEnergy(state),
  centreOfMass: centreOfMass(state),
});

export function summaryOf(
  solver: Solver,
  description: Case,
  outcome: Outcome,
  lastFrame: Particles,
  setupSeconds: number,
): Summary {
  const { backend, precision, threads, steps } = solver;
  const totals = totalsOf(description, lastFrame);
  return {
    version: 1,
    ...outcome,
    backend,
    precision,
    threads,
    steps,
    time: solver.global(time),
    setupSeconds,
    ...totals,
    particleStepsPerSecond: steps > 0 ? (totals.fluid * steps) / outcome.seconds : 0,
    peakMemoryBytes: process.resourceUsage().maxRSS * 1024,
    case: description,
  };
}
