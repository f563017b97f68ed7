import { among, plainContact, wallReaction } from '@spume/boundaries';
import { fill, FLUID, pressure, scalar, spacing, WALL, type Plan, type ScalarLike } from '@spume/core';
import { fractionalStep, timeStepLimit, viscousTimeStep } from '@spume/integrators';
import { bodyForce, stressViscosity } from '@spume/operators';
import { pressureAcceleration, pressureSweep } from '@spume/pressure';
import { all, couplingIn } from './assemble.js';
import { THREE_STEP_CFL } from './defaults.js';
import { guardOf, steppingOf, withStructures, type Incompressible } from './incompressible.js';
import { rheologyOf, viscosityOf, viscousTerms } from './viscous.js';

export interface ThreeStep extends Omit<Incompressible, 'walls' | 'solver' | 'shifting' | 'freeSurface'> {
  /** Whether there is a set "wall". Its particles get their pressure as the fluid's do. */
  readonly walls?: boolean;
  /** Δt = CFL Δx/speed. The default of 0.04 makes the scheme's sound 15 times as fast as the flow. */
  readonly cfl?: ScalarLike;
}

/**
 * The explicit three-step scheme: gravity, viscosity, and one sweep for the pressure. It needs no solver and finds no
 * surface. Amanifard, Mahnama, Neshaei, Mehrdad and Farahani (2012), Int. J. Eng. 25, 239.
 */
export function threeStepIsph(options: ThreeStep): Plan {
  const { kernel, walls, openings, gravity, speed, cfl = THREE_STEP_CFL, terms = [] } = options;
  const coupling = couplingIn(options);
  const contacts = [openings?.contact, walls ? plainContact(WALL) : undefined];
  const [viscous, force] = [viscousTerms(options, stressViscosity), pressureAcceleration(kernel)];
  const where = options.wallForces ? undefined : coupling?.force.where;
  const loads =
    walls && (options.wallForces || where) && wallReaction(kernel, [{ terms: force }, { terms: viscous }], { where });
  const limits = [
    timeStepLimit((i) => i(spacing).times(scalar(cfl).over(speed)), 'the fastest flow'),
    viscousTimeStep(viscosityOf(options)),
  ];
  const plan = fractionalStep(
    {
      predict: [all([options.before, gravity && bodyForce(gravity), among(viscous, contacts), ...terms, ...limits])],
      project: all([
        openings?.state,
        pressureSweep(kernel).on(FLUID, ...(walls ? [WALL] : [])),
        loads,
        coupling?.takeWallForce,
      ]),
      correct: force,
      constrain: walls ? guardOf(options) : undefined,
      carried: openings?.rates,
      trial: 'predicted',
    },
    steppingOf(options),
  );
  return withStructures(options, {
    ...plan,
    start: all([
      plan.start,
      openings?.state,
      walls && fill(pressure, 0).on(WALL),
      loads,
      among(rheologyOf(options), contacts),
      options.start,
    ]),
    renewal: openings?.renewal,
  });
}
