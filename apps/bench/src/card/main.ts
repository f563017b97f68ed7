// All that needs a real GPU, in under 8 minutes and with no network. `npm run bench:gpu` runs it.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Simulation } from '@spume/cases';
import { gpu } from '@spume/gpu';
import { baselineCase } from '../baseline.js';
import { agreementOf } from './agreement.js';
import { damBreakOf, FEATURES, setupOf, withFloat } from './cases.js';
import { timingOf, waitOf } from './timing.js';

/** No part starts unless it is likely to end within this many seconds of the first. */
const BUDGET = 450;
const AGREEMENT_STEPS = 40;

interface Row {
  readonly scheme: 'baseline' | 'default';
  readonly particles: number;
  /** The seconds of stepping, and the likely seconds of all the rest. */
  readonly stepping: number;
  readonly rest: number;
  readonly floats?: boolean;
}

const TIMINGS: readonly Row[] = [
  { scheme: 'baseline', particles: 1e6, stepping: 60, rest: 15 },
  { scheme: 'baseline', particles: 8e6, stepping: 30, rest: 50 },
  { scheme: 'default', particles: 1e6, stepping: 20, rest: 25 },
  { scheme: 'default', particles: 1e6, stepping: 10, rest: 25, floats: true },
  { scheme: 'default', particles: 8e6, stepping: 15, rest: 80 },
  { scheme: 'baseline', particles: 30e6, stepping: 20, rest: 60 },
];
const MOST_BY_SHADER = 8e6;

const { values: flags } = parseArgs({
  options: {
    out: { type: 'string', default: 'gpu-bench.json' },
    gpu: { type: 'string' },
    scale: { type: 'string', default: '1' },
    only: { type: 'string', default: '' },
  },
});
const [scale, backend, baseline] = [
  Number(flags.scale),
  gpu.with({ mode: 'webgpu', name: flags.gpu }),
  baselineCase('large-3d'),
];
if (!(scale > 0)) throw new RangeError(`--scale must be a number above 0, not "${flags.scale}"`);

const first = await Simulation.start(await damBreakOf(baseline, 0, baseline.scheme), backend).catch((error: Error) => {
  console.error(error.message);
  return process.exit(2);
});
const { name, software } = first.solver.device?.() ?? {};
first.dispose();
console.error(`On ${name}${software ? ', which is software: no speed is given' : ''}`);
const results: Record<string, object> = {};

/** The file is written after each part, so one that fails, or takes the machine down, costs only itself. */
async function record(title: string, likelySeconds: number, measure: () => Promise<object>): Promise<void> {
  if (!title.includes(flags.only)) return;
  const isLate = process.uptime() + likelySeconds > BUDGET;
  const result = isLate
    ? { skipped: 'no time was left' }
    : await measure().catch((error: Error) => ({ failure: error.message }));
  if ('failure' in result || ('pass' in result && !result.pass)) process.exitCode = 1;
  results[title] = result;
  console.error(`${title}: ${JSON.stringify({ ...result, shaders: undefined })}`);
  writeFileSync(
    flags.out,
    `${JSON.stringify({ device: { name, software }, node: process.version, results }, null, 2)}\n`,
  );
}

for (const [feature, input] of Object.entries(FEATURES))
  await record(`agreement: ${feature}`, 0, async () =>
    agreementOf(
      await setupOf(input),
      backend,
      Math.max(2, Math.round(AGREEMENT_STEPS * Math.min(1, Math.cbrt(scale)))),
    ),
  );
await record('a wait', 0, () => waitOf(backend));
for (const { scheme, particles, stepping, rest, floats } of TIMINGS)
  await record(
    `timing: ${scheme} scheme, ${particles / 1e6} million${floats ? ', with a floating box' : ''}`,
    scale * (stepping + rest),
    async () => {
      const setup = await damBreakOf(
        floats ? withFloat(baseline) : baseline,
        scale * particles,
        scheme === 'baseline' ? baseline.scheme : undefined,
      );
      return timingOf(setup, backend, scale * stepping, particles <= MOST_BY_SHADER);
    },
  );
console.log(`The figures are in ${flags.out}.`);
