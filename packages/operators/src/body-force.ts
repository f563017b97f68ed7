import { acceleration, accumulate, vector, type Operator } from '@spume/core';

/** dv_i/dt = g, in m/s². */
export const bodyForce = (g: readonly number[]): Operator =>
  accumulate(acceleration, () => vector(g)).named('body force');
