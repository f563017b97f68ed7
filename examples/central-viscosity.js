// A force of your own. It is compiled and fused like any of Spume's.
import { acceleration, density, mass, sumOverNeighbours, velocity } from '@spume/core';

/** A viscosity that acts along each pair's line: dv_i/dt = 2(d + 2) ν Σ_j (m_j/ρ̄_ij) (v_ij·e_ij) e_ij W'(r)/r. */
export const centralViscosity = (kernel, nu) =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    const stretching = pair.difference(velocity).dot(pair.direction);
    const weight = j(mass).over(pair.mean(density)).times(pair.gradientFactor(kernel));
    return pair.direction.times(stretching.times(weight).times(2 * (i.dimensions + 2) * nu));
  }).named('central viscosity');
