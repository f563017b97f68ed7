import { adamiWalls } from '@spume/boundaries';
import { createParticles, lattice, type Particles, type Plan, type SetInput } from '@spume/core';
import { wendlandC2, type Kernel } from '@spume/kernels';
import { molteniDiffusion } from '@spume/operators';
import { linearEquationOfState } from '@spume/pressure';
import { wcsph } from '@spume/schemes';
import type { Model } from './simulate.js';

export const KERNEL: Kernel = wendlandC2;
export const SMOOTHING_RATIO = 2;
const LAYERS = KERNEL.support * SMOOTHING_RATIO;

/** A flow of unit density that fills the unit square, between no-slip walls or periodic faces. */
export interface ViscousFlow {
  /** Particles along a side. */
  readonly count: number;
  readonly periodic: readonly [boolean, boolean];
  readonly kinematicViscosity: number;
  readonly soundSpeed: number;
  readonly bodyForce?: readonly number[];
  readonly velocity?: (place: readonly number[]) => readonly number[];
  readonly pressure?: (place: readonly number[]) => number;
  readonly wallVelocity?: (place: readonly number[]) => readonly number[];
}

const atRest = (): number[] => [0, 0];

function particlesFor(flow: ViscousFlow): Particles {
  const { count, periodic, soundSpeed, velocity = atRest, pressure = (): number => 0, wallVelocity = atRest } = flow;
  const spacing = 1 / count;
  const margins = periodic.map((repeats) => (repeats ? 0 : LAYERS));
  const all = lattice(
    margins.map((margin) => count + 2 * margin),
    spacing,
    margins.map((margin) => -margin * spacing),
  );
  const points = Array.from({ length: all.length / 2 }, (_, k) => [all[2 * k], all[2 * k + 1]]);
  const set = (inside: boolean): SetInput => ({
    position: points.filter((point) => point.every((x) => x > 0 && x < 1) === inside),
    mass: spacing ** 2,
    smoothingLength: SMOOTHING_RATIO * spacing,
  });
  const fluid: SetInput = { ...set(true), velocity, density: (place) => 1 + pressure(place) / soundSpeed ** 2 };
  const sets: Record<string, SetInput> = periodic.every(Boolean)
    ? { fluid }
    : { fluid, wall: { ...set(false), velocity: wallVelocity } };
  return createParticles(2, sets, { periodic: periodic.map((repeats) => (repeats ? [0, 1] : null)) });
}

function planFor({ periodic, kinematicViscosity, soundSpeed, bodyForce: gravity }: ViscousFlow): Plan {
  const equationOfState = linearEquationOfState({ restDensity: 1, soundSpeed });
  return wcsph({
    kernel: KERNEL,
    equationOfState,
    gravity,
    kinematicViscosity,
    densityDiffusion: molteniDiffusion(KERNEL, { soundSpeed }),
    walls: periodic.every(Boolean) ? undefined : adamiWalls(KERNEL, equationOfState, { gravity, suction: true }),
  });
}

export const viscousFlow = (flow: ViscousFlow): Model => ({ plan: planFor(flow), particles: particlesFor(flow) });
