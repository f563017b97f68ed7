import { createParticles, lattice, withFields, type FieldInputs, type Particles } from '@spume/core';
import { randomNumbers } from '@spume/core/internal';

/** The particles that a check runs on: a unit square or cube of the set "fluid". */
export interface Sample {
  /** 2 by default. */
  readonly dimensions?: number;
  /** Particles along a side. */
  readonly count?: number;
  /** The farthest that a particle lies from its lattice site along each axis, in spacings. */
  readonly jitter?: number;
  /** h/spacing, 1.5 by default. */
  readonly smoothingRatio?: number;
  readonly periodic?: boolean;
  readonly seed?: number;
  /** Fields to add or replace. */
  readonly fields?: FieldInputs;
}

export const DEFAULT_JITTER = 0.2;

/** Particles at rest, with unit density and zero pressure. */
export function plainParticles(sample: Sample): Particles {
  const {
    dimensions = 2,
    count = [32, 12, 7][dimensions - 1],
    jitter = DEFAULT_JITTER,
    smoothingRatio = 1.5,
    seed = 1,
  } = sample;
  const random = randomNumbers(seed);
  const axes = Array<number>(dimensions).fill(0);
  const fluid = {
    position: lattice(
      axes.map(() => count),
      1 / count,
    ).map((x) => x + (jitter * random()) / count),
    mass: count ** -dimensions,
    density: 1,
    pressure: 0,
    velocity: { uniform: axes },
    smoothingLength: smoothingRatio / count,
    ...sample.fields,
  };
  return createParticles(dimensions, { fluid }, { periodic: axes.map(() => (sample.periodic ? [0, 1] : null)) });
}

/** Jittered particles with random mass, density near 1000, pressure and velocity: the same for the same seed. */
export function randomParticles(sample: Sample = {}): Particles {
  const plain = plainParticles({ ...sample, fields: {} });
  const random = randomNumbers((sample.seed ?? 1) + 1);
  const volume = plain.sets.fluid.fields.mass.values[0];
  return withFields(plain, {
    mass: () => 1000 * volume * (1 + 0.2 * random()),
    density: () => 1000 * (1 + 0.1 * random()),
    pressure: () => 1000 * random(),
    velocity: (place) => place.map(random),
    ...sample.fields,
  });
}
