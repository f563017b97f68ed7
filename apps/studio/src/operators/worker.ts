import { frameArraysOf } from '@spume/io/internal';
import { kernels, type KernelName } from '@spume/kernels';
import { errorField, orderOfConvergence, type Convergence } from '@spume/verify/unchecked';
import { expose } from 'comlink';
import type { Frame } from '../protocol.js';
import { TRIALS, type Trial } from './trials.js';

export interface Question {
  readonly trial: number;
  readonly kernel: KernelName;
  readonly jitter: number;
  readonly smoothingRatio: number;
}

export interface Study extends Record<'lattice' | 'jittered', Convergence> {
  readonly frame: Frame;
  /** The particles along a side of that frame. */
  readonly count: number;
}

export interface Verifier {
  choices(): { trials: Pick<Trial, 'name' | 'formula' | 'field'>[]; kernels: string[] };
  study(question: Question): Study;
}

/** The coarsest box holds the widest kernel twice. */
const COUNTS = [20, 28, 40, 56];
const SHOWN = 40;

expose({
  choices: () => ({
    trials: TRIALS.map(({ name, formula, field }) => ({ name, formula, field })),
    kernels: Object.keys(kernels),
  }),
  study({ trial, kernel, ...sample }) {
    const [operator, options] = [TRIALS[trial].of(kernels[kernel]), { ...TRIALS[trial], ...sample }];
    const { particles, errors } = errorField(operator, { ...options, count: SHOWN });
    const arrays = { position: frameArraysOf(particles, []).position, error: errors.map((error) => 100 * error) };
    return {
      ...orderOfConvergence(operator, { ...options, counts: COUNTS }),
      frame: { arrays, fluid: errors.length, markers: [] },
      count: SHOWN,
    };
  },
} satisfies Verifier);
