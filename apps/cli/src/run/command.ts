import { join, parse, resolve } from 'node:path';
import { describeProblem, particlesOf, planOf, warningsOf, type Case } from '@spume/cases';
import { DivergenceError, FLUID, mass, time, WALL, type Particles, type Solver } from '@spume/core';
import { EXIT } from '../exit.js';
import { backendOf, type BackendOptions } from '../options.js';
import { figure } from '../table.js';
import { collectGarbage } from './garbage.js';
import { loadCase } from './load.js';
import { march } from './march.js';
import { COLLECTION, FRAME_FIELDS, Results, SUMMARY } from './results.js';
import { summaryOf, type Summary } from './summary.js';

export interface RunOptions extends BackendOptions {
  readonly out?: string;
  readonly spacing?: number;
  readonly until?: number;
  readonly steps?: number;
  readonly printCode?: boolean;
}

const grouped = (count: number): string => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');

function describeBackend({ backend, precision, threads, device }: Solver): string {
  const found = device?.();
  const hardware = found
    ? `${found.mode} on ${found.name}${found.software ? ' (software, so very slow)' : ''}`
    : `${threads} ${threads === 1 ? 'thread' : 'threads'}`;
  return `${backend} back end, ${precision} precision, ${hardware}`;
}

function announce(solver: Solver, reason: string, description: Case, { sets }: Particles): void {
  const { name, ...choices } = description.scheme;
  const lines = [
    `${grouped(sets[FLUID].count)} fluid and ${grouped(sets[WALL].count)} wall particles, ${description.spacing} m apart, in ${description.dimensions}-D`,
    `${name}: ${Object.entries(choices)
      .map((entry) => entry.join(' '))
      .join(', ')}`,
    `${describeBackend(solver)}, since ${reason}`,
    ...warningsOf(description).map((warning) => `Warning: ${describeProblem(warning)}`),
  ];
  console.error(lines.join('\n'));
}

function report(summary: Summary, results: Results): void {
  const { status, error, steps, seconds, lost, particleStepsPerSecond } = summary;
  if (error) console.error(`The run diverged: ${error}\nA lower scheme.cfl or a higher scheme.soundSpeed may help.`);
  if (lost > 0) console.error(`Warning: ${grouped(lost)} fluid particles are outside the containers or inside a wall.`);
  const verb = { done: 'Reached', diverged: 'Diverged at', interrupted: 'Interrupted at' }[status];
  console.log(
    `${verb} t = ${figure(summary.time, 4)} s after ${grouped(steps)} steps in ${figure(seconds)} s (${grouped(particleStepsPerSecond)} particle steps a second).`,
  );
  console.log(
    `Results are in ${resolve(results.folder)}: ${SUMMARY}, and ${COLLECTION} (${results.frames} ${results.frames === 1 ? 'frame' : 'frames'}) for ParaView.`,
  );
}

async function simulate(solver: Solver, description: Case, first: Particles, results: Results): Promise<number> {
  await collectGarbage();
  const setupSeconds = process.uptime();
  let state = first;
  const outcome = await march(solver, description, async () => {
    state = await solver.read([...FRAME_FIELDS, mass], state);
    results.writeFrame(state, solver.global(time));
  });
  const summary = summaryOf(solver, description, outcome, state, setupSeconds);
  results.writeSummary(summary);
  report(summary, results);
  return EXIT[outcome.status];
}

export async function run(name: string, options: RunOptions): Promise<number> {
  const { spacing, until: end, steps, out = join('results', parse(name).name) } = options;
  let reason = '--backend asks for it';
  const backend = backendOf(options, (why) => (reason = why));
  const description = loadCase(name, { spacing, end, steps });
  let solver: Solver | undefined;
  try {
    const particles = particlesOf(description);
    solver = await backend.compile(planOf(description), particles);
    if (options.printCode) {
      console.log(solver.code());
      return EXIT.done;
    }
    const results = new Results(out);
    if (results.earlier) console.error(`${out} held an earlier run, which is now in ${results.earlier}`);
    announce(solver, reason, description, particles);
    return await simulate(solver, description, particles, results);
  } catch (error) {
    if (!(error instanceof DivergenceError)) throw error;
    console.error(`The run diverged: ${error.message}`);
    return EXIT.diverged;
  } finally {
    solver?.dispose();
  }
}
