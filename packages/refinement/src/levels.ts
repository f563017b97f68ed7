import {
  FLUID,
  id,
  mass,
  scalarField,
  smoothingLength,
  valuesOf,
  withFields,
  type Field,
  type KernelShape,
  type Particles,
  type Scalar,
} from '@spume/core';
import { pow } from '@spume/elementary';
import type { Pose, Shape } from '@spume/geometry';
import { placed, undone } from '@spume/geometry/internal';

/** How often a particle's size has been divided, from 0 for the coarsest. */
export const level: Field<Scalar> = scalarField('level', { initial: 0 });

/** The sizes that particles can have. */
export interface Levels {
  /** That of level 0. */
  readonly spacing: number;
  /** The number of the finest level. */
  readonly finest: number;
  /** By how much each level is finer than the last. 2 by default. */
  readonly ratio?: number;
}

/** The spacing of a level, in m. Level 0 is the coarsest. */
export const spacingAt = ({ spacing, ratio = 2 }: Levels, number: number): number => spacing / pow(ratio, number);

/** What every kind of refinement takes. */
export interface Refining extends Levels {
  readonly kernel: KernelShape;
  /** The sets that the fluid sees, ["fluid"] by default. "wall" has particles for each level, which see only that level. */
  readonly sets?: readonly string[];
  /** The steps between changes of the particles, 20 by default. No fluid should move much more than its spacing in that time. */
  readonly every?: number;
  /** A run stops before its fluid has more particles. No limit by default. */
  readonly mostParticles?: number;
}

/** Where the fluid is to have some level. */
export interface Region {
  readonly level: number;
  readonly shape: Shape;
  /** How it has moved, if it does. The state holds every global field. */
  readonly poseIn?: (state: Particles) => Pose;
}

/** The distance from a region, as it is in a state or else at rest. */
export function distanceFrom({ shape, poseIn }: Region, state?: Particles): (point: readonly number[]) => number {
  const [back, normal] = [state && poseIn && undone(poseIn(state)), shape.bounds.min.map(() => 0.5)];
  return (point) => shape.distance(back ? placed(back, point) : point, normal);
}

/** Refinement cannot go on. The state is whole, and can be saved. */
export class RefinementError extends RangeError {
  override readonly name: string = 'RefinementError';
}

export function checkCount(count: number, { mostParticles = Infinity }: Refining): void {
  if (count <= mostParticles) return;
  const [wanted, most] = [count, mostParticles].map((each) => each.toLocaleString('en'));
  throw new RefinementError(`Refinement would give ${wanted} fluid particles, and the limit is ${most}.`);
}

/** A state whose fluid particles each have a mass, a smoothing length, a level and a number of their own, and some more fields. */
export function withOwnSizes(state: Particles, more: readonly Field<Scalar>[] = []): Particles {
  const { count, fields } = state.sets[FLUID];
  const own = [mass, smoothingLength, level, ...more].map((field) => [
    field.name,
    field.name in fields ? valuesOf(state, field) : new Float64Array(count).fill(field.initial ?? 0),
  ]);
  return withFields(state, { ...Object.fromEntries(own), [id.name]: fields[id.name]?.values ?? ((_, k) => k) });
}
