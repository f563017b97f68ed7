import type { Backend, Particles, Precision, Rules } from '@spume/core';
import { applied, greatestDifference } from './measure.js';
import { randomParticles, type Sample } from './sample.js';

export interface Agreement {
  /** The greatest difference in any field written, relative to that field's norm. */
  readonly error: number;
  /** 1e-12 in double precision and 1e-5 in single; 1e-4 on a GPU, whose functions need not round correctly. */
  readonly tolerance: number;
  readonly pass: boolean;
}

const TOLERANCES: Readonly<Record<Precision | 'device', number>> = { double: 1e-12, single: 1e-5, device: 1e-4 };

/** Compares a back end with `reference`, on random particles or on your own. */
export async function agreement(
  operator: Rules,
  backend: Backend,
  sample: Sample | Particles = {},
): Promise<Agreement> {
  const particles = 'sets' in sample ? sample : randomParticles(sample);
  const solver = await backend.compile(operator, particles);
  try {
    await solver.step();
    const error = greatestDifference(operator, await solver.read(), applied(operator, particles));
    const tolerance = TOLERANCES[solver.device ? 'device' : solver.precision];
    return { error, tolerance, pass: error <= tolerance };
  } finally {
    solver.dispose();
  }
}
