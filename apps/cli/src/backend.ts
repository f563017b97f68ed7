// Which back end the flags ask for, or suits a case.
import { totalmem } from 'node:os';
import type { Setup } from '@spume/cases';
import { MOST_PARTICLES } from '@spume/cases/internal';
import { reference, type Backend } from '@spume/core';
import { cpu, type CpuBackend } from '@spume/cpu';
import { automatic, gpu } from '@spume/gpu';
import { native, NativeError } from '@spume/native';
import { findCompiler } from '@spume/native/internal';
import { memoryOf, particleStepsOf } from '@spume/run/internal';
import { grouped, size } from '@spume/schema';
import { InputError } from './exit.js';
import type { BackendOptions } from './options.js';

/** The back end on the CPU that `auto` takes, and why. */
export interface Choice {
  readonly name: 'cpu' | 'native';
  readonly reason: string;
  /** Whether no GPU is tried: the run is short, or it goes on with `native`. */
  readonly isFinal: boolean;
}

export interface ChosenOptions extends BackendOptions {
  readonly choice?: Choice;
}

/**
 * The particle steps, by dimensions, that take `cpu` some 15 s on one core. `native` then saves several times the seconds
 * of compiling. Neither the threads nor the cache count, so that a command gives the same bits every time.
 */
const LONG_RUN: Readonly<Record<number, number>> = { 2: 6e7, 3: 1.5e7 };

/** A field of nine doubles for each must fit in the 4 GiB that an array of bytes may have in Node 20. */
const MOST_HELD_PARTICLES = 50_000_000;

/** Why there is no native back end here, if there is none. */
const lackOfNative = (): Promise<NativeError | undefined> =>
  findCompiler().then(
    () => undefined,
    (error: NativeError) => error,
  );

/** The most particles that one process takes. */
export async function mostParticlesOn({ backend }: BackendOptions): Promise<number> {
  if (backend === 'gpu') return MOST_HELD_PARTICLES;
  const lack = backend === 'native' || backend === 'auto' ? await lackOfNative() : null;
  if (lack && backend === 'native') throw lack;
  return lack === undefined ? MOST_HELD_PARTICLES : MOST_PARTICLES;
}

/** Refuses a case that is past the limit of `cpu`, if the machine cannot hold it. Else the system would end the run, with no word of why. */
export function checkMemory(
  setup: Setup,
  { precision }: BackendOptions,
  available: number = Math.min(totalmem(), process.constrainedMemory() || Infinity),
): void {
  const [{ counts, team }, needed] = [setup, memoryOf(setup, precision) / setup.team.size];
  if (counts.fluid + counts.wall > MOST_PARTICLES * team.size && needed > available)
    throw new InputError(
      `The case has ${grouped(counts.fluid + counts.wall)} particles, which need about ${size(needed)} in one process, and there are ${size(available)}. Lengths are in metres: check their units, or take a larger spacing or more machines.`,
    );
}

/** The options, with what `auto` takes for a case. A resumed run gives the back end that it `had`. All ranks choose alike. */
export async function chosenFor<Options extends BackendOptions>(
  options: Options,
  setup: Setup,
  had?: string,
): Promise<Options & ChosenOptions> {
  if (options.backend !== 'auto') return options;
  const { counts, team, description } = setup;
  const chosen = (
    name: Choice['name'],
    reason: string,
    isFinal: boolean = had === 'native',
  ): Options & ChosenOptions => ({
    ...options,
    choice: { name, reason, isFinal },
  });
  const wish =
    had === 'native'
      ? 'the run goes on with it'
      : counts.fluid + counts.wall > MOST_PARTICLES * team.size
        ? 'the case is too large for WebAssembly'
        : particleStepsOf(setup) > LONG_RUN[description.dimensions] * team.size
          ? 'the run is long enough to repay compiling'
          : undefined;
  if (!wish) return chosen('cpu', 'the run is too short to repay compiling for native, or a trial of a GPU', true);
  const [lack] = team.collect((await lackOfNative())?.reason ?? '').filter(Boolean);
  return lack ? chosen('cpu', `native cannot run: ${lack}`) : chosen('native', wish);
}

/** The back end on the CPU that the options name or have chosen. */
export const onCpuOf = ({ backend, choice, threads, precision }: ChosenOptions): CpuBackend =>
  ((choice?.name ?? backend) === 'native' ? native : cpu).with({ threads, precision });

/** What was chosen, or `cpu` if the compiler then fails. */
function chosenOrCpu(options: ChosenOptions, explain: (reason: string) => void): Backend {
  return {
    name: 'automatic',
    async compile(plan, particles) {
      if (options.choice) explain(options.choice.reason);
      try {
        return await onCpuOf(options).compile(plan, particles);
      } catch (error) {
        if (!(error instanceof NativeError)) throw error;
        explain(`native cannot run: ${error.reason}`);
        return onCpuOf({ ...options, choice: undefined }).compile(plan, particles);
      }
    },
  };
}

/** The back end that the flags ask for. `explain` hears why an automatic choice fell as it did. */
export function backendOf(options: ChosenOptions, explain?: (reason: string) => void): Backend {
  const { backend, threads, precision } = options;
  if (options.gpu !== undefined && backend !== 'gpu')
    throw new InputError(`--gpu is for the gpu back end. Leave it out with --backend ${backend}.`);
  switch (backend) {
    case 'auto': {
      const isFinal = options.choice?.isFinal;
      let againstGpu = threads === undefined ? 'a GPU has no double precision' : 'a GPU takes no --threads';
      const otherwise = chosenOrCpu(options, (reason) => explain?.(isFinal ? reason : `${reason}, and ${againstGpu}`));
      if (isFinal || threads !== undefined || precision === 'double') return otherwise;
      return automatic({ otherwise, explain: (reason) => explain?.((againstGpu = reason)) });
    }
    case 'cpu':
    case 'native':
      return onCpuOf(options);
    case 'gpu':
      if (threads !== undefined)
        throw new InputError('--threads is for the cpu back end. Leave it out with --backend gpu.');
      return gpu.with({ precision, name: options.gpu });
    case 'reference':
      if (precision !== 'single' && (threads ?? 1) === 1) return reference;
      throw new InputError(
        '--backend reference runs on one thread in double precision. Leave out --threads and --precision.',
      );
  }
}
