// What both kinds of elastic solid share. In 2-D they are in plane strain.
import {
  acceleration,
  accumulate,
  assign,
  identity,
  mass,
  matrixField,
  nominal,
  presentValue,
  scalar,
  scalarField,
  vector,
  vectorField,
  velocity,
  type Field,
  type KernelShape,
  type Matrix,
  type Operator,
  type Particle,
  type Rules,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { parametersAskedBy } from '@spume/core/internal';

/** The usual name of the set of a solid's own particles. */
export const SOLID = 'solid';

/** σ, in Pa. */
export const cauchyStress: Field<Matrix> = matrixField('cauchyStress', { initial: 0 });
/** 1 for a particle that carries stress and does not move, and 2 for one that is also no part of the solid. */
export const clamped: Field<Scalar> = scalarField('clamped', { initial: 0 });
export const BEYOND = 2;
/** A force on each particle from outside, in N. */
export const solidLoad: Field<Vector> = vectorField('solidLoad', { initial: 0 });

export interface Elasticity<T extends ScalarLike = number> {
  /** E, in Pa, and ν. */
  readonly youngsModulus: T;
  readonly poissonRatio: T;
}

export const shearModulusOf = ({ youngsModulus, poissonRatio }: Elasticity<ScalarLike>): Scalar =>
  scalar(youngsModulus).over(scalar(poissonRatio).plus(1).times(2));
export const lameOf = (material: Elasticity<ScalarLike>): Scalar =>
  shearModulusOf(material)
    .times(2)
    .times(material.poissonRatio)
    .over(scalar(1).minus(scalar(material.poissonRatio).times(2)));

export interface Solid<T extends ScalarLike = number> extends Elasticity<T> {
  readonly kernel: KernelShape;
  /** As the particles have them at the start. */
  readonly density: T;
  readonly smoothingLength: number;
  /** None by default. */
  readonly gravity?: readonly ScalarLike[];
  /** A force against each particle's momentum, in 1/s. None by default. */
  readonly damping?: ScalarLike;
}

/** The rules of a solid. They name no set, and act among the particles of the one that they are given. */
export interface SolidModel<T extends ScalarLike = number> {
  readonly start: Rules;
  /** One step, whose length is a global field. It keeps `displacement` and `acceleration`. */
  advance(step: Field<Scalar>): Rules;
  /** Sets `cauchyStress` and `vonMisesStress`. */
  readonly findStress: Rules;
  readonly longestStep: T;
  /** Whether `position` stays the place at rest, so that the neighbours never change. */
  readonly staysAtRest: boolean;
}

/** √(modulus/ρ). It is a plain number, unless that depends on a parameter. */
export function waveSpeedOf<T extends ScalarLike>(modulus: Scalar, { density }: Solid<T>): T {
  const speed = modulus.over(density).sqrt();
  return (parametersAskedBy(() => presentValue(speed)).length > 0 ? speed : nominal(speed)) as T;
}

export const free = (i: Particle): Scalar => i(clamped).equals(0).select(1, 0);

/** dv/dt = load/m + g − damping · v. */
export const outerForces = ({ gravity, damping = 0 }: Solid<ScalarLike>): Operator =>
  accumulate(acceleration, (i) => {
    const own = i(solidLoad).over(i(mass)).minus(i(velocity).times(damping));
    return gravity ? own.plus(vector(gravity).times(i(clamped).equals(BEYOND).select(0, 1))) : own;
  });

/** v ← v + Δt a, but for clamped particles. */
export const kick = (step: Field<Scalar>, push: (i: Particle) => Vector = (i) => i(acceleration)): Operator =>
  assign(velocity, (i) => i(velocity).plus(push(i).times(i(step).times(free(i)))));

export const deviatorOf = (tensor: Matrix, trace: Scalar = tensor.trace()): Matrix =>
  tensor.minus(identity(tensor.rows.length).times(trace.over(3)));

/** √(3/2 S:S), for a deviator. In 2-D its part out of the plane is minus its trace. */
export const vonMisesOf = (deviator: Matrix): Scalar =>
  deviator.times(deviator).trace().plus(deviator.trace().squared()).max(0).times(1.5).sqrt();
