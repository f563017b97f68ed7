import type { KernelShape, Pair, Particle } from './particle.js';
import { smoothingLength } from './standard-fields.js';
import { mapScalars, scalar, zipScalars, type Scalar, type Vector } from './values.js';

/** A second argument is a slip, such as a length or the other particle's value. `map` passes three. */
const takingOne = <Work extends (given: never) => unknown>(work: Work, refusal: string): Work =>
  ((given: never, ...more: readonly unknown[]): unknown => {
    if (more.length === 1) throw new TypeError(refusal);
    return work(given);
  }) as Work;

const ofKernel = <T>(name: string, work: (kernel: KernelShape) => T): typeof work =>
  takingOne(work, `pair.${name}() takes only a kernel. For h_j, write pair.at(j).${name}(kernel)`);

const ofQuantity = <Work extends (quantity: never) => unknown>(name: string, work: Work): Work =>
  takingOne(work, `pair.${name}() takes one field, as in pair.${name}(density)`);

/** Builds the pair's geometry. `use` hears of every kernel that a term asks for, and whether at one particle's own h. With a `length`, that is h_ij. */
export function pairOf(
  i: Particle,
  j: Particle,
  offset: Vector,
  use: (kernel: KernelShape, isOneSided?: boolean) => void,
  length?: Scalar,
): Pair {
  const { dimensions } = i;
  const difference: Pair['difference'] = (quantity) => zipScalars(i(quantity), j(quantity), (a, b) => a.minus(b));
  const mean: Pair['mean'] = (quantity) =>
    mapScalars(
      zipScalars(i(quantity), j(quantity), (a, b) => a.plus(b)),
      (sum) => sum.times(0.5),
    );
  const squaredDistance = offset.squaredNorm();
  const distance = squaredDistance.sqrt();
  const h = length ?? mean(smoothingLength);
  const inverseH = scalar(1).over(h);
  const q = distance.times(inverseH);
  const scale = (kernel: KernelShape, power: number): Scalar => {
    use(kernel);
    return inverseH.pow(power).times(kernel.normalisation(dimensions));
  };
  const gradientFactor = (kernel: KernelShape): Scalar =>
    kernel.slopeOverQ(q, dimensions).times(scale(kernel, dimensions + 2));
  return {
    offset,
    distance,
    squaredDistance,
    direction: offset.times(distance.greaterThan(0).select(scalar(1).over(distance), 0)),
    smoothingLength: h,
    weight: ofKernel('weight', (kernel) => kernel.shape(q, dimensions).times(scale(kernel, dimensions))),
    gradient: ofKernel('gradient', (kernel) => offset.times(gradientFactor(kernel))),
    gradientFactor: ofKernel('gradientFactor', gradientFactor),
    at(particle): Pair {
      if (typeof particle !== 'function')
        throw new TypeError('pair.at() takes a particle: write pair.at(i) or pair.at(j)');
      return pairOf(i, j, offset, (kernel) => use(kernel, true), particle(smoothingLength));
    },
    difference: ofQuantity('difference', difference),
    mean: ofQuantity('mean', mean),
    between: (a, b, apart) => pairOf(a, b, apart, use, length),
  };
}
