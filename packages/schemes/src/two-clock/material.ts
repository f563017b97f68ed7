// What the fluid of the default scheme is made of, and how its pressure follows from its density.
import { BUFFER } from '@spume/boundaries';
import {
  assign,
  byPhase,
  density,
  operatorOf,
  propertyOf,
  scalar,
  type Operator,
  type Particle,
  type Property,
  type Rules,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { phasePressure, withInertia } from '@spume/multiphase';
import { bulkViscosity, relievedAtSurface, soundFactor, stiffened, type EquationOfState } from '@spume/pressure';
import { all } from '../assemble.js';
import { SOUND_OVER_FLOW } from '../defaults.js';
import { viscousOf, type Interfaces } from '../multiphase/phases.js';
import type { Viscous } from '../viscous.js';
import { hasVoids, pullsOnWalls, type TwoClock } from './options.js';

/** κ. With more, sound would need a shorter step. */
const BULK_VISCOSITY = 0.4;

export interface Material {
  readonly restDensity: Property;
  readonly soundSpeed: (particle: Particle) => Scalar;
  /** The fastest flow that is expected at the start, and now. */
  readonly speed: ScalarLike;
  readonly fastest: (particle: Particle) => Scalar;
  readonly interfaces: Interfaces;
  readonly viscous: Viscous;
  /** The density that particles weigh and take room by, and what makes terms see it. */
  readonly inertia: Property;
  readonly inert: (terms: Rules) => Operator;
}

/** One fluid starts with the mass of its rest density. Its inertia stays that, so that it starts in balance. */
export function materialOf(options: TwoClock): Material {
  const equations = options.phases.map(({ equationOfState }) => equationOfState);
  const interfaces = {
    ...options,
    phases: options.phases.map((each, k) => ({ ...each, restDensity: equations[k].restDensity })),
  };
  const [own, isAlone] = [byPhase(equations.map(({ soundSpeed }) => soundSpeed)), equations.length === 1];
  const speed = equations
    .map(({ soundSpeed }) => scalar(soundSpeed))
    .reduce((a, b) => a.min(b))
    .over(SOUND_OVER_FLOW);
  return {
    restDensity: byPhase(equations.map(({ restDensity }) => restDensity)),
    soundSpeed: (i) => propertyOf(i, own).times(i(soundFactor)),
    speed,
    fastest: (i) => i(soundFactor).times(speed),
    interfaces,
    viscous: { ...options, ...viscousOf(interfaces) },
    inertia: isAlone ? equations[0].restDensity : density,
    inert: (terms) => (isAlone ? withInertia(terms, equations[0].restDensity) : operatorOf(terms.rules)),
  };
}

/** What gives the fluid its pressure, and what gives the buffer its state. */
export function statesOf(
  options: TwoClock,
  { restDensity, soundSpeed }: Material,
): { fluid: Operator; buffer: Operator } {
  const { phases, openings } = options;
  const equations: EquationOfState<ScalarLike>[] = phases.map(({ equationOfState }) => equationOfState);
  const state = all([phasePressure(equations), stiffened(), bulkViscosity({ soundSpeed, strength: BULK_VISCOSITY })]);
  const softened = assign(density, (i) => {
    const rest = propertyOf(i, restDensity);
    return i(density).minus(rest).over(i(soundFactor).squared()).plus(rest);
  });
  return {
    fluid: hasVoids(options)
      ? relievedAtSurface(state, { restDensity, soundSpeed, suction: pullsOnWalls(options) })
      : state,
    buffer: all(openings && [openings.state, softened.on(BUFFER)]),
  };
}
