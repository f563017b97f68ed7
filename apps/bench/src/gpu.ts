import { Simulation } from '@spume/cases';
import type { DeviceReport, Solver } from '@spume/core';
import { gpu } from '@spume/gpu';
import { join } from 'node:path';
import { BASELINE, baselineCase } from './baseline.js';
import type { Bench, Figure } from './bench.js';
import { setupOf } from './card/cases.js';
import { runSpume } from './programs.js';

/** The steps that are measured. A software adapter takes seconds over each. */
const STEPS = { hardware: 500, software: 10 } as const;

type Counts = Omit<DeviceReport, 'name' | 'mode' | 'software'>;

const reportOf = (solver: Solver): DeviceReport => solver.device?.() as DeviceReport;

async function costOf(solver: Solver, steps: number): Promise<(key: keyof Counts) => number> {
  const before = reportOf(solver);
  await solver.step(steps);
  const after = reportOf(solver);
  return (key) => after[key] - before[key];
}

/** A call of `step` ends with a launch of its own, so that of one step is taken from that of two. Among six steps, some sort. */
async function launchesOf(solver: Solver): Promise<Omit<Figure, 'case'>[]> {
  const [single, double]: number[][] = [[], []];
  for (let k = 0; k < 6; k++) single.push((await costOf(solver, 1))('launches'));
  for (let k = 0; k < 2; k++) double.push((await costOf(solver, 2))('launches'));
  return [
    { metric: 'launches in a step that does not sort', value: Math.min(...double) - Math.min(...single), atMost: 10 },
    { metric: 'launches in a sort', value: Math.max(...single) - Math.min(...single), atMost: 12 },
  ];
}

/** Counts what a baseline case costs on the GPU. On hardware it also times `spume run`, less a run of its first step. */
export async function measureGpu(name: string, bench: Bench): Promise<Figure[]> {
  const setup = await setupOf(baselineCase(name));
  const { solver } = await Simulation.start(setup, gpu);
  const { name: device, software } = reportOf(solver);
  const [steps, particles] = [
    bench.steps ?? STEPS[software ? 'software' : 'hardware'],
    setup.counts.fluid + setup.counts.wall,
  ];
  console.error(`${steps} steps on ${device}${software ? ', which is software: its speed is not shown' : ''}`);
  const figures = [{ metric: 'particles', value: particles }, ...(await launchesOf(solver))];
  const cost = await costOf(solver, steps);
  solver.dispose();
  figures.push(
    { metric: `waits for the device in ${steps} steps`, value: cost('waits'), atMost: 1 + Math.ceil(steps / 100) },
    { metric: 'bytes to the device a step', value: (cost('argumentBytes') + cost('bytesToDevice')) / steps },
    { metric: 'bytes from the device a step', value: cost('bytesFromDevice') / steps },
  );
  if (!software) {
    const [file, { threads }] = [join(BASELINE, `${name}.json`), bench];
    const [first, whole] = [1, 1 + steps].map((count) => runSpume(bench, file, { backend: 'gpu', steps: count }));
    const speed = (whole.fluid * steps) / (whole.seconds - first.seconds);
    figures.push(
      { metric: 'million particle steps a second', value: speed / 1e6 },
      {
        metric: `speed over the cpu back end on ${threads} threads`,
        value: speed / runSpume(bench, file, { threads, steps }).particleStepsPerSecond,
      },
    );
  }
  return figures.map((figure) => ({ case: name, ...figure }));
}
