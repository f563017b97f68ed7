import { assign, scalarField, sequence, timeStep } from '@spume/core';
import { advance, isForce, systemOf, type Integrator } from './system.js';

const nextTimeStep = scalarField('timeStep (next)', { global: true });

/**
 * Half a kick, a drift, the forces, and half a kick. Other rates, such as that of density, are taken halfway through
 * the drift. Second order where forces depend on position and density alone. Adami, Hu and Adams (2012), J. Comput.
 * Phys. 231, 7057.
 */
export const kickDriftKick: Integrator = (terms, options = {}) => {
  const { unknowns, drifting, evaluate, limit, advanceTime } = systemOf(terms, options);
  const others = unknowns.filter(({ rate }) => !isForce(rate));
  const kick = advance(
    unknowns.filter(({ rate }) => isForce(rate)),
    0.5,
  );
  const halfDrift = sequence([advance(drifting, 0.5), advanceTime(0.5)]);
  const midway = others.length > 0 ? [evaluate((rate) => !isForce(rate)), advance(others, 1)] : [];
  const forces = sequence([evaluate(isForce), limit(nextTimeStep)]);
  return {
    start: sequence(options.driven ? [options.driven, forces] : [forces]),
    step: sequence([assign(timeStep, (i) => i(nextTimeStep)), kick, halfDrift, ...midway, halfDrift, forces, kick]),
    observe: options.observe,
  };
};
