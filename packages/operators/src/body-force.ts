import { acceleration, accumulate, vector, type Operator, type ScalarLike } from '@spume/core';

/** dv_i/dt = g, in m/s². */
export const bodyForce = (g: readonly ScalarLike[]): Operator =>
  accumulate(acceleration, () => vector(g)).named('body force');
