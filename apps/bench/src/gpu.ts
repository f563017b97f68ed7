import { join } from 'node:path';
import { TRAFFIC } from '@spume/run/internal';
import { BASELINE } from './baseline.js';
import type { Bench, Figure } from './bench.js';
import { runSpume } from './programs.js';

/** The steps that are measured. A software adapter takes seconds over each. */
const STEPS = { hardware: 500, software: 2 } as const;

const METRICS: Readonly<Record<(typeof TRAFFIC)[number], string>> = {
  launches: 'kernel launches a step',
  waits: 'waits for the device a step',
  argumentBytes: 'bytes of kernel arguments a step',
  bytesToDevice: 'other bytes to the device a step',
  bytesFromDevice: 'bytes from the device a step',
};

/** Runs a baseline case on the GPU. The first step compiles the shaders, so a run of that step alone is taken off. */
export function measureGpu(name: string, bench: Bench): Figure[] {
  const { threads } = bench;
  const file = join(BASELINE, `${name}.json`);
  const first = runSpume(bench, file, { backend: 'gpu', steps: 1 });
  const software = first.device?.software ?? true;
  const steps = bench.steps ?? STEPS[software ? 'software' : 'hardware'];
  console.error(
    `${steps} steps on ${first.device?.name}${software ? ', which is software: its speed is not shown' : ''}`,
  );
  const whole = runSpume(bench, file, { backend: 'gpu', steps: 1 + steps });
  const figures = [
    { metric: 'particles', value: whole.fluid + whole.wall },
    ...TRAFFIC.map((key) => ({
      metric: METRICS[key],
      value: ((whole.device?.[key] ?? NaN) - (first.device?.[key] ?? NaN)) / steps,
    })),
  ];
  if (!software) {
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
