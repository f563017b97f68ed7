// A force of your own. It is compiled and fused like any of Spume's.
import { acceleration, sumOverNeighbours, velocity, volume } from '@spume/core';

/** A viscosity that acts along each pair's line: dv_i/dt = 2(d + 2) ν Σ_j V_j (v_ij·e_ij) e_ij W'(r)/r. */
export const centralViscosity = (kernel, nu) =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    const stretching = pair.difference(velocity).dot(pair.direction);
    const weight = j(volume).times(pair.gradientFactor(kernel));
    return pair.direction.times(stretching.times(weight).times(2 * (i.dimensions + 2) * nu));
  }).named('central viscosity');
