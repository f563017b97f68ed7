import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FILES } from '@spume/io';
import { bundled } from '../bundled.js';
import { InputError } from '../exit.js';
import type { Summary } from '../run/summary.js';

/** The line of JSON that the baseline prints. */
export interface BaselineResult {
  readonly particleStepsPerSecond: number;
  readonly kineticEnergy: number;
  readonly centreX: number;
}

function outputOf(program: string, args: readonly string[], env: Readonly<Record<string, string>> = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  if (status !== 0)
    throw new InputError(
      `Cannot run ${[program, ...args].join(' ')}: ${error?.message ?? (stderr.trim() || 'it failed')}`,
    );
  return stdout;
}

/** Builds the baseline. Where that fails, says why and returns nothing. */
export function buildBaseline(folder: string): string | undefined {
  const program = join(folder, 'wcsph');
  const flags = ['-std=c++20', '-O3', '-march=native', '-ffast-math', '-fopenmp'];
  try {
    outputOf(process.env.CXX ?? 'g++', [...flags, bundled('baseline', 'wcsph.cpp'), '-o', program]);
    return program;
  } catch (error) {
    console.error(
      `${(error as Error).message}\nThere is no baseline, so there will be no ratios. Give one with --baseline.`,
    );
    return undefined;
  }
}

export function runBaseline(program: string, args: readonly string[], threads: number): BaselineResult {
  const output = outputOf(program, args, { OMP_NUM_THREADS: String(threads) });
  try {
    const result = JSON.parse(output) as BaselineResult;
    if (result.particleStepsPerSecond > 0) return result;
  } catch {
    // Reported below.
  }
  throw new InputError(`${program} is not the baseline: it printed no "particleStepsPerSecond".`);
}

/** Runs `spume run` in a process of its own, as a user would. */
export function runSpume(
  folder: string,
  file: string,
  flags: Readonly<Record<string, string | number | undefined>>,
): Summary {
  const out = join(folder, 'results');
  rmSync(out, { recursive: true, force: true });
  const args = Object.entries({ backend: 'cpu', ...flags }).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, String(value)],
  );
  outputOf(process.execPath, [bundled('bin', 'spume.js'), 'run', file, '--out', out, ...args]);
  return JSON.parse(readFileSync(join(out, FILES.summary), 'utf8')) as Summary;
}

/** The peak memory of a Node process that does nothing. */
export const idleBytes = (): number =>
  1024 * Number(outputOf(process.execPath, ['-p', 'process.resourceUsage().maxRSS']));
