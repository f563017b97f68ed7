import { rateField, scalarField, vectorField, type Field } from './field.js';
import type { Particle } from './particle.js';
import type { Condition, Scalar, Vector } from './values.js';

export const position: Field<Vector> = vectorField('position', { precise: true });
export const velocity: Field<Vector> = vectorField('velocity');
export const acceleration: Field<Vector> = rateField(velocity, 'acceleration');
export const mass: Field<Scalar> = scalarField('mass');
export const density: Field<Scalar> = scalarField('density');
export const densityRate: Field<Scalar> = rateField(density);
export const pressure: Field<Scalar> = scalarField('pressure');
export const smoothingLength: Field<Scalar> = scalarField('smoothingLength');
/** A particle's lasting number, where particles come and go. Without it, the index is that number. */
export const id: Field<Scalar> = scalarField('id');

/** Smoothing lengths within this factor of each other are alike. */
export const ALIKE = 1.1;

export const areAlike = (i: Particle, j: Particle): Condition =>
  j(smoothingLength)
    .lessThan(i(smoothingLength).times(ALIKE))
    .and(j(smoothingLength).greaterThan(i(smoothingLength).over(ALIKE)));

/** V = m/ρ. */
export const volume = (particle: Particle): Scalar => particle(mass).over(particle(density));

/** Δx = V^(1/d). */
export const spacing = (particle: Particle): Scalar =>
  particle.dimensions === 2 ? particle(volume).sqrt() : particle(volume).pow(1 / particle.dimensions);

export const time: Field<Scalar> = scalarField('time', { global: true, initial: 0 });
export const timeStep: Field<Scalar> = scalarField('timeStep', { global: true });
