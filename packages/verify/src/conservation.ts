import {
  density,
  FLUID,
  internalEnergy,
  mass,
  position,
  pressure,
  rowsOf,
  smoothingLength,
  velocity,
  withFields,
  type Field,
  type Particles,
  type Rules,
} from '@spume/core';
import { randomNumbers } from '@spume/core/internal';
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
  /** Σ m (v·a + du/dt), if it writes the rate of `internalEnergy`; or with du/dt = (p/ρ²) dρ/dt, if it writes a and dρ/dt. */
  readonly energy?: number;
  /** By name: Σ m df/dt for any other field whose rate it writes, and Σ m Δf for each that is `conserved`. */
  readonly fields?: Readonly<Record<string, number>>;
}

export interface ConservationSample extends Omit<Sample, 'periodic'> {
  /** Fields that the operator changes at once, and not by a rate. One that the sample lacks starts at 0. */
  readonly conserved?: readonly Field[];
}

/** How far a smoothing length is from the usual one, at most. */
const SPREAD = 0.2;
const NAMED = [mass, density, velocity, internalEnergy].map(({ name }) => name);

function imbalance(parts: readonly (readonly number[])[]): number | undefined {
  const size = parts.reduce((total, part) => total + norm(part), 0);
  return size === 0 ? undefined : norm(parts.reduce((total, part) => total.map((x, axis) => x + part[axis]))) / size;
}

const moment = (r: readonly number[], f: readonly number[]): number[] =>
  r.flatMap((_, a) => r.slice(0, a).map((__, b) => r[a] * f[b] - r[b] * f[a]));

function withRandomLengths(sample: Sample): Particles {
  const particles = randomParticles(sample);
  if (sample.fields?.[smoothingLength.name] !== undefined) return particles;
  const [random, [[usual]]] = [randomNumbers((sample.seed ?? 1) + 2), rowsOf(particles, smoothingLength)];
  return withFields(particles, { smoothingLength: () => usual * (1 + SPREAD * random()) });
}

const measured = (totals: readonly (readonly [string, number | undefined])[]): Record<string, number> =>
  Object.fromEntries(totals.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));

/**
 * Applies an operator to random particles with free edges, and sums what it does to them. Their smoothing lengths
 * differ by up to 20 % from the usual one, unless `fields` gives them.
 */
export function conservation(operator: Rules, { conserved = [], ...sample }: ConservationSample = {}): Conservation {
  const particles = withRandomLengths(sample);
  const result = applied(operator, particles);
  const [masses, places, velocities] = [mass, position, velocity].map((field) => rowsOf(particles, field));
  const [densities, pressures] = [density, pressure].map((field) => rowsOf(result, field));
  const written = outputsOf(operator).flatMap(({ field, set }) => (set === FLUID && !field.global ? [field] : []));
  const rates = (field: Field): number[][] => {
    const rate = written.find(({ rateOf }) => rateOf?.name === field.name);
    return rate ? rowsOf(result, rate) : [];
  };
  const changes = (field: Field): number[][] => {
    const before = field.name in particles.sets[FLUID].fields ? rowsOf(particles, field) : [];
    return rowsOf(result, field).map((row, k) => row.map((x, axis) => x - (before[k]?.[axis] ?? 0)));
  };
  const weighed = (rows: readonly number[][]): number[][] => rows.map((row, k) => row.map((x) => x * masses[k][0]));
  const [forces, heats] = [velocity, internalEnergy].map((field) => weighed(rates(field)));
  const gains = weighed(rates(density)).map(([rate], k) => [rate / densities[k][0]]);
  const powers = forces.map((f, k) => [f.reduce((sum, x, axis) => sum + x * velocities[k][axis], 0)]);
  const squeezing = forces.length > 0 ? gains.map(([gain], k) => [(gain * pressures[k][0]) / densities[k][0]]) : [];
  const stored = heats.length > 0 ? heats : squeezing;
  const totals = measured([
    ['mass', imbalance([...rates(mass), ...gains])],
    ['momentum', imbalance(forces)],
    ['angularMomentum', imbalance(forces.map((f, k) => moment(places[k], f)))],
    ['energy', imbalance(stored.length > 0 ? [...powers, ...stored] : [])],
  ]);
  const others = written.flatMap(({ rateOf }) => (rateOf && !NAMED.includes(rateOf.name) ? [rateOf] : []));
  const fields = measured([
    ...others.map((field) => [field.name, imbalance(weighed(rates(field)))] as const),
    ...conserved.map((field) => [field.name, imbalance(weighed(changes(field)))] as const),
  ]);
  if (Object.keys(fields).length > 0) return { ...totals, fields };
  if (Object.keys(totals).length > 0) return totals;
  throw new RangeError(
    'The operator changes no rate, so there is nothing to conserve. Name a field that it changes at once in { conserved }.',
  );
}
