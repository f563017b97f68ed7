import { wallReaction, type Walls } from '@spume/boundaries';
import {
  FLUID,
  sequence,
  velocity,
  WALL,
  type Field,
  type KernelShape,
  type Operator,
  type Plan,
  type Rules,
  type Vector,
} from '@spume/core';
import { adaptiveTimeStep, symplectic, type Integrator } from '@spume/integrators';
import { artificialViscosity, bodyForce, continuity, laminarViscosity } from '@spume/operators';
import { pressureAcceleration, type EquationOfState } from '@spume/pressure';

export interface Wcsph {
  readonly kernel: KernelShape;
  readonly equationOfState: EquationOfState;
  /** In m/s². None by default. */
  readonly gravity?: readonly number[];
  /** α. 0 by default. */
  readonly artificialViscosity?: number;
  /** ν, in m²/s. 0 by default. */
  readonly kinematicViscosity?: number;
  /** A term such as `fourtakasDiffusion`. It acts between fluid particles. */
  readonly densityDiffusion?: Operator;
  /** How the set "wall" acts. Leave it out where there is no such set. */
  readonly walls?: Walls;
  /** What moves the walls, such as `movingWalls`. */
  readonly motion?: Rules;
  /** Whether a state that is read holds `wallForce`. No by default. */
  readonly wallForces?: boolean;
  /** `symplectic` by default. */
  readonly integrator?: Integrator;
  /** 0.2 by default. */
  readonly cfl?: number;
  /** More terms of your own. */
  readonly terms?: readonly Rules[];
}

/** Weakly compressible SPH for one fluid. Monaghan (1994), J. Comput. Phys. 110, 399. */
export function wcsph(options: Wcsph): Plan {
  const { kernel, equationOfState, gravity, densityDiffusion, walls, cfl, integrator = symplectic } = options;
  const { artificialViscosity: alpha = 0, kinematicViscosity = 0, terms = [] } = options;
  const { soundSpeed } = equationOfState;
  const viscosity = (neighbourVelocity: Field<Vector>): Operator =>
    sequence([
      artificialViscosity(kernel, { alpha, soundSpeed, neighbourVelocity }),
      laminarViscosity(kernel, { kinematicViscosity, neighbourVelocity }),
    ]);
  const state = sequence(walls ? [equationOfState, walls.state] : [equationOfState]);
  const friction = walls?.viscousVelocity ? viscosity(walls.viscousVelocity).from(WALL) : sequence([]);
  const rates = [
    continuity(kernel),
    densityDiffusion?.from(FLUID),
    walls?.rates,
    pressureAcceleration(kernel),
    viscosity(velocity).from(FLUID),
    friction,
    gravity && bodyForce(gravity),
    ...terms,
    adaptiveTimeStep(kernel, { soundSpeed, cfl, kinematicViscosity }),
  ].filter((term) => term !== undefined);
  const forces = options.wallForces ? [wallReaction(sequence([pressureAcceleration(kernel), friction]))] : [];
  return integrator([state, ...rates], { observe: sequence([state, ...forces]), driven: options.motion });
}
