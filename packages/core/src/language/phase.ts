import { scalarField, type Field } from './field.js';
import type { Pair, Particle, Quantity } from './particle.js';
import { scalar, Scalar, type ScalarLike, type Value } from './values.js';

/** The number of the material that a particle is made of, from 0. */
export const phase: Field<Scalar> = scalarField('phase', { initial: 0 });

/** A constant of the material: one number or parameter, or a field or formula of each particle. */
export type Property = ScalarLike | Quantity<Scalar>;

/** Whether a property is the same for all particles. */
export const isScalarLike = (property: unknown): property is ScalarLike =>
  typeof property === 'number' || property instanceof Scalar;

/** A property's value for one particle. */
export const propertyOf = (particle: Particle, property: Property): Scalar =>
  isScalarLike(property) ? scalar(property) : particle(property);

/** The mean of a property over a pair. */
export const meanProperty = (pair: Pair, property: Property): Scalar =>
  isScalarLike(property) ? scalar(property) : pair.mean(property);

/** The one of some values that a particle's phase picks. */
export const ofPhase = <T extends Value>(particle: Particle, values: readonly T[]): T =>
  values.reduce((other, own, k) => particle(phase).equals(k).select(own, other));

/** A property with a number or a parameter for each phase. */
export function byPhase(values: readonly ScalarLike[]): Property {
  const own = values.map((value) =>
    value instanceof Scalar && value.node.op === 'constant' ? value.node.value : value,
  );
  return own.every((value) => value === own[0]) ? own[0] : (particle) => ofPhase(particle, own.map(scalar));
}
