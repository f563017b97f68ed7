import type { Simulation, Case } from '@spume/cases';
import { FAILURES, idOf } from '@spume/cases/internal';
import { DivergenceError, position, rowsOf, timeStep, velocity } from '@spume/core';
import { isTangentName, rowReader } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { ConvergenceError } from '@spume/pressure';
import { figure } from '@spume/schema';

/** Why a run cannot go on. */
export interface Stop {
  readonly error: string;
  /** Present where it is something else than the flow that cannot, such as `structure` or `refinement`. */
  readonly cause?: string;
  /** Where the particle at fault is, if that is known. */
  readonly place?: Point;
  /** The residual after each iteration of a solve that failed. */
  readonly residualHistory?: readonly number[];
}

const OVERFLOW = {
  cause: 'derivative',
  remedy:
    'A derivative grows without bound once a flow splashes, and has been useless for some time. End the run sooner, or sweep the key.',
};

/** The stop of a run whose time step has collapsed, at its fastest particle. Nothing for any other run. */
export async function collapseOf({ solver, hasCollapsed, team }: Simulation): Promise<Stop | undefined> {
  if (!hasCollapsed) return undefined;
  const state = await solver.read([velocity]);
  const speeds = rowsOf(state, velocity).map((row) => Math.hypot(...row));
  const own = speeds.reduce((best, speed, k) => (speed > speeds[best] ? k : best), 0);
  const { speed, fastest, place } = team
    .collect({ speed: speeds[own] ?? -1, fastest: idOf(state, own), place: rowReader(state, position)(own) })
    .reduce((best, each) => (each.speed > best.speed ? each : best));
  const where = place.map((x) => Number(x.toPrecision(9))).join(', ');
  const error =
    `"velocity" is ${figure(speed)} m/s for particle ${fastest} of "fluid" at (${where}) in step ${solver.steps}, ` +
    `and the time step has fallen to ${figure(solver.global(timeStep))} s.`;
  return { error, place };
}

/** The stop that a step's error stands for. An error of any other kind is thrown again. */
export function stopOf(error: unknown, { solver }: Simulation): Stop {
  const failure = FAILURES.find((each) => error instanceof each.error);
  if (failure) return { error: (error as Error).message, cause: failure.cause };
  if (error instanceof DivergenceError) {
    const where = error.divergence.particle?.position;
    const stop = { error: error.message, place: where?.every(Number.isFinite) ? where : undefined };
    return isTangentName(error.divergence.field) ? { ...stop, cause: OVERFLOW.cause } : stop;
  }
  if (!(error instanceof ConvergenceError)) throw error;
  return {
    error: `${error.message} That was in step ${solver.steps + 1}.`,
    residualHistory: error.convergence.history,
  };
}

/** Whether the state is whole, so that a run can go on from it. */
export const canResumeAfter = ({ cause }: Partial<Stop>): boolean =>
  FAILURES.some((each) => each.cause === cause && each.canResume);

/** The keys that may help. */
export function remedyFor({ cause, residualHistory }: Partial<Stop>, { scheme }: Case): string {
  if (cause) return [...FAILURES, OVERFLOW].find((each) => each.cause === cause)?.remedy ?? '';
  return residualHistory
    ? 'A higher scheme.maxIterations or another scheme.preconditioner may help, or "onFailure": "warn" goes on regardless.'
    : `A lower scheme.cfl or a higher scheme.${'soundSpeed' in scheme ? 'soundSpeed' : 'speed'} may help.`;
}
