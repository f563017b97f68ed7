import { density, scalar, sequence, timeStep, type Field, type Particle, type Scalar, type Value } from '@spume/core';
import {
  advance,
  atStart,
  observing,
  plusScaled,
  saveStart,
  systemOf,
  update,
  type Integrator,
  type Unknown,
} from './system.js';

function corrected(i: Particle, { field, rate }: Unknown): Value {
  if (field.name !== density.name) return plusScaled(i(atStart(field)), i(timeStep), i(rate));
  // ρⁿ (2 − ε)/(2 + ε) with ε = −Δt (dρ/dt)/ρ, written as an increment so that single precision keeps a small ε.
  const strain = i(rate as Field<Scalar>)
    .times(i(timeStep))
    .over(i(density));
  return plusScaled(i(atStart(field)), strain.over(scalar(1).minus(strain.times(0.5))), i(atStart(field)));
}

/**
 * The symplectic predictor-corrector: half a step, the rates again, then the whole step. Second order, with two
 * evaluations. Domínguez et al. (2022), Comput. Part. Mech. 9, 867.
 */
export const symplectic: Integrator = (terms, options = {}) => {
  const { unknowns, drifting, evaluate, limit, advanceTime } = systemOf(terms, options);
  const predictor = [
    evaluate(),
    limit(),
    saveStart(unknowns),
    advance(drifting, 0.5),
    advance(unknowns, 0.5),
    advanceTime(0.5),
  ];
  const corrector = [evaluate(), update(unknowns, corrected), advance(drifting, 0.5), advanceTime(0.5)];
  return { start: options.driven, step: sequence([...predictor, ...corrector]), observe: observing(options) };
};
