import {
  assign,
  scalarField,
  sequence,
  timeStep,
  type Field,
  type Operator,
  type Rules,
  type Scalar,
} from '@spume/core';
import { advance, isForce, observing, systemOf, type Integrator, type System } from './system.js';

/** The step that the last forces allow. */
export const nextTimeStep: Field<Scalar> = scalarField('timeStep (next)', { global: true });

/** What finds the forces, and the step that follows once `timeStep` is set. `carried` adds to each half of the drift. */
export function leapfrog(system: System, carried: Rules = sequence([])): { forces: Operator; leap: Operator } {
  const { unknowns, drifting, evaluate, limit, advanceTime } = system;
  const others = unknowns.filter(({ rate }) => !isForce(rate));
  const kick = advance(
    unknowns.filter(({ rate }) => isForce(rate)),
    0.5,
  );
  const halfDrift = sequence([advance(drifting, 0.5), carried, advanceTime(0.5)]);
  const midway = others.length > 0 ? [evaluate((rate) => !isForce(rate)), advance(others, 1)] : [];
  const forces = sequence([evaluate(isForce), limit(nextTimeStep)]);
  return { forces, leap: sequence([kick, halfDrift, ...midway, halfDrift, forces, kick]) };
}

/**
 * Half a kick, a drift, the forces, and half a kick. Other rates, such as that of density, are taken halfway through
 * the drift. Second order where forces depend on position and density alone. Adami, Hu and Adams (2012), J. Comput.
 * Phys. 231, 7057.
 */
export const kickDriftKick: Integrator = (terms, options = {}) => {
  const { forces, leap } = leapfrog(systemOf(terms, options));
  return {
    start: sequence(options.driven ? [options.driven, forces] : [forces]),
    step: sequence([assign(timeStep, (i) => i(nextTimeStep)), leap]),
    observe: observing(options),
  };
};
