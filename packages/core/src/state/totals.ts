import { mass, position, velocity } from '../language/standard-fields.js';
import { range } from '../language/values.js';
import { ALONE, type Team } from '../team/team.js';
import { FLUID, type Particles } from './particles.js';
import { readingView } from './view.js';

/** Σ_k m_k f(k). */
export function massWeighted(particles: Particles, value: (particle: number) => number, set: string = FLUID): number {
  const masses = readingView(particles, mass, set);
  let total = 0;
  for (let k = 0; k < masses.shape[0]; k++) total += masses.get(k) * value(k);
  return total;
}

/** Σ ½ m v², in J; in 2-D, for each metre of depth. */
export function kineticEnergy(particles: Particles, set: string = FLUID): number {
  const v = readingView(particles, velocity, set);
  return range(particles.dimensions).reduce(
    (total, axis) => total + massWeighted(particles, (k) => v.get(k, axis) ** 2, set) / 2,
    0,
  );
}

/** Σ m r / Σ m, over the shares of all ranks. */
export function centreOfMass(particles: Particles, set: string = FLUID, team: Team = ALONE): number[] {
  const r = readingView(particles, position, set);
  const own = range(particles.dimensions).map((axis) => massWeighted(particles, (k) => r.get(k, axis), set));
  const [total, ...moments] = team.combine('sum', [massWeighted(particles, () => 1, set), ...own]);
  return moments.map((moment) => moment / total);
}
