import { rateField, scalarField, vectorField, type Field } from './field.js';
import type { Particle } from './particle.js';
import type { Condition, Scalar, Vector } from './values.js';

/** r, in m. It is kept in double precision. */
export const position: Field<Vector> = vectorField('position', { precise: true });
/** v, in m/s. */
export const velocity: Field<Vector> = vectorField('velocity');
/** dv/dt, in m/s². */
export const acceleration: Field<Vector> = rateField(velocity);
/** m, in kg, or kg/m in 2-D. */
export const mass: Field<Scalar> = scalarField('mass');
/** ρ, in kg/m³. */
export const density: Field<Scalar> = scalarField('density');
/** dρ/dt, in kg/(m³ s). */
export const densityRate: Field<Scalar> = rateField(density);
/** p, in Pa. */
export const pressure: Field<Scalar> = scalarField('pressure');
/** u, the internal energy of a gas, in J/kg. */
export const internalEnergy: Field<Scalar> = scalarField('internalEnergy');
/** h, in m. */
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

/** t, in s. */
export const time: Field<Scalar> = scalarField('time', { global: true, initial: 0 });
/** Δt, in s. */
export const timeStep: Field<Scalar> = scalarField('timeStep', { global: true });
/** How many renewals have run. Newcomers lack any field that is kept from step to step, so find those again when it changes. */
export const renewalCount: Field<Scalar> = scalarField('renewalCount', { global: true, initial: 0 });
