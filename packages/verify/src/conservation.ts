import {
  acceleration,
  density,
  densityRate,
  mass,
  position,
  rateField,
  rowsOf,
  type Field,
  type Rules,
} from '@spume/core';
import { applied, norm, outputsOf } from './measure.js';
import { randomParticles, type Sample } from './sample.js';

/**
 * The net rate of change of each total, over the sum of the sizes of its parts: near 1e-16 where it is conserved. An
 * entry is absent where the operator writes no rate that bears on it, or only zeros.
 */
export interface Conservation {
  /** Σ dm/dt + Σ V dρ/dt. Diffusion should keep it at zero. The continuity equation, whose volumes change, does not. */
  readonly mass?: number;
  /** Σ m a. */
  readonly momentum?: number;
  /** Σ m r × a. */
  readonly angularMomentum?: number;
}

function imbalance(parts: readonly (readonly number[])[]): number | undefined {
  const size = parts.reduce((total, part) => total + norm(part), 0);
  return size === 0 ? undefined : norm(parts.reduce((total, part) => total.map((x, axis) => x + part[axis]))) / size;
}

const moment = (r: readonly number[], f: readonly number[]): number[] =>
  r.flatMap((_, a) => r.slice(0, a).map((__, b) => r[a] * f[b] - r[b] * f[a]));

/** Applies an operator to random particles with free edges, and sums what it does to them. */
export function conservation(operator: Rules, sample: Omit<Sample, 'periodic'> = {}): Conservation {
  const particles = randomParticles(sample);
  const result = applied(operator, particles);
  const [masses, densities, places] = [mass, density, position].map((field) => rowsOf(particles, field));
  const rates = (rate: Field): number[][] =>
    outputsOf(operator).some(({ field }) => field.name === rate.name) ? rowsOf(result, rate) : [];
  const forces = rates(acceleration).map((a, k) => a.map((x) => x * masses[k][0]));
  const gains = [
    ...rates(rateField(mass)),
    ...rates(densityRate).map(([rate], k) => [(rate * masses[k][0]) / densities[k][0]]),
  ];
  const totals = {
    mass: imbalance(gains),
    momentum: imbalance(forces),
    angularMomentum: imbalance(forces.map((f, k) => moment(places[k], f))),
  };
  const found = Object.entries(totals).filter(([, value]) => value !== undefined);
  if (found.length === 0)
    throw new RangeError(
      'The operator changes no acceleration, density rate or mass rate, so there is nothing to conserve.',
    );
  return Object.fromEntries(found);
}
