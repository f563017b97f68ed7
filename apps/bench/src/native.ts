import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CaseInput } from '@spume/cases';
import { findCompiler } from '@spume/native/internal';
import { baselineCase } from './baseline.js';
import type { Bench, CpuName, Figure } from './bench.js';
import { channel } from './openings.js';
import { profileOf, SERIAL, SERIAL_IN_EXCHANGES, type Stretch } from './profile.js';
import { runSpume } from './programs.js';

interface Profile extends Omit<Stretch, 'threads'> {
  readonly name: string;
  readonly input: CaseInput;
  /** The targets of some figures. */
  readonly atMost?: Readonly<Record<string, number>>;
}

const byDefault = (name: string): Pick<Profile, 'name' | 'input'> => ({
  name: `${name}, default scheme`,
  input: { ...baselineCase(name), scheme: undefined },
});

/** The flows are timed once they are under way. Each stretch has several looks for lost particles. */
const profiles = (): Profile[] => [
  { name: 'large-3d', input: baselineCase('large-3d'), before: 50, steps: 200, atMost: { [SERIAL]: 3 } },
  { ...byDefault('flow-3d'), before: 150, steps: 200 },
  { ...byDefault('flow-2d'), before: 1000, steps: 1000 },
  {
    name: 'channel of 640,000 in 3-D, default scheme',
    input: channel(3, 0.01),
    before: 70,
    steps: 140,
    atMost: { [SERIAL_IN_EXCHANGES]: 3 },
  },
];

export const backendsHere = (): Promise<CpuName[]> =>
  findCompiler().then(
    () => ['cpu', 'native'],
    (error: Error) => (console.error(`${error.message}\nOnly cpu is measured.`), ['cpu']),
  );

/** The seconds to the first step of the default scheme in 3-D, with an empty cache and then with a full one. */
function compiling(bench: Bench): Figure[] {
  const { folder, threads } = bench;
  const file = join(folder, 'compiling.json');
  writeFileSync(file, JSON.stringify({ ...baselineCase('flow-3d'), scheme: undefined }));
  rmSync(join(folder, 'cache'), { recursive: true, force: true });
  const [cold, warm] = [0, 1].map(() => runSpume(bench, file, { backend: 'native', threads, steps: 1 }).setupSeconds);
  return [
    { case: 'native', metric: 'seconds from launch to the first step, with an empty cache', value: cold, atMost: 5 },
    { case: 'native', metric: 'the same with a full one', value: warm },
  ];
}

export async function measureNative(bench: Bench): Promise<Figure[]> {
  if (!bench.backends.includes('native')) return [];
  const figures = compiling(bench);
  for (const { name, input, before, steps, atMost } of profiles()) {
    const stretch = { threads: bench.threads, before: bench.steps ?? before, steps: bench.steps ?? steps };
    for (const figure of await profileOf(input, stretch))
      figures.push({ case: `native: ${name}`, ...figure, atMost: atMost?.[figure.metric] });
  }
  return figures;
}

/** Five steps of `large-3d` at a spacing that gives 40 million particles, with its frames and checkpoints. */
export function measureLargest(bench: Bench): Figure[] {
  const { folder, threads, steps = 5 } = bench;
  const file = join(folder, 'largest.json');
  writeFileSync(file, JSON.stringify({ ...baselineCase('large-3d'), spacing: 0.32 / 242 }));
  const run = runSpume(bench, file, { backend: 'native', threads, steps });
  return [
    { metric: 'million particles', value: (run.fluid + run.wall) / 1e6, atLeast: 40 },
    { metric: 'peak memory, GB', value: run.peakMemoryBytes / 1e9, atMost: 14 },
    { metric: 'million particle steps a second', value: run.particleStepsPerSecond / 1e6 },
  ].map((figure) => ({ case: 'largest', ...figure }));
}
