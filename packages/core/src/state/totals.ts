import { mass, position, velocity } from '../language/standard-fields.js';
import { range } from '../language/values.js';
import { FLUID, view, type Particles } from './particles.js';

function massWeighted(particles: Particles, set: string, value: (particle: number) => number): number {
  const masses = view(particles, mass, set);
  let total = 0;
  for (let k = 0; k < masses.shape[0]; k++) total += masses.get(k) * value(k);
  return total;
}

/** Σ ½ m v², in J; in 2-D, for each metre of depth. */
export function kineticEnergy(particles: Particles, set: string = FLUID): number {
  const v = view(particles, velocity, set);
  return range(particles.dimensions).reduce(
    (total, axis) => total + massWeighted(particles, set, (k) => v.get(k, axis) ** 2) / 2,
    0,
  );
}

/** Σ m r / Σ m. */
export function centreOfMass(particles: Particles, set: string = FLUID): number[] {
  const r = view(particles, position, set);
  const total = massWeighted(particles, set, () => 1);
  return range(particles.dimensions).map((axis) => massWeighted(particles, set, (k) => r.get(k, axis)) / total);
}
