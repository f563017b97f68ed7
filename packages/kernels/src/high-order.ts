// Lind and Stansby (2016), J. Comput. Phys. 326, 290; in 3-D, Ricci (2023), PhD dissertation, NJIT, eqs. 3.23 and 3.24.
import type { Kernel } from './kernel.js';
import { product } from './polynomial.js';
import { formOfC6, integral, kernelOfForm, type Form } from './wendland.js';

/** C6 times the even polynomial that cancels its second moment, or its second and fourth. */
function cancelled(order: 4 | 6, dimensions: number): Form {
  const [n, p] = formOfC6(dimensions);
  const [m2, m4, m6, m8] = [2, 4, 6, 8].map((power) => integral([n, p], dimensions + power) / 2 ** power);
  const factor = order === 4 ? [m4, 0, -m2] : [m4 * m8 - m6 ** 2, 0, m4 * m6 - m2 * m8, 0, m2 * m6 - m4 ** 2];
  return [
    n,
    product(
      p,
      factor.map((term) => term / factor[0]),
    ),
  ];
}

/** (A + Bq²) C6, with no second moment. It goes negative, so it is for particles fixed on a lattice. */
export const fourthOrderKernel: Kernel = kernelOfForm('fourth-order', (dimensions) => cancelled(4, dimensions));

/** (A + Bq² + Cq⁴) C6, with no second or fourth moment. It goes negative, so it is for particles fixed on a lattice. */
export const sixthOrderKernel: Kernel = kernelOfForm('sixth-order', (dimensions) => cancelled(6, dimensions));
