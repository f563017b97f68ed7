import {
  assign,
  byPhase,
  density,
  ofPhase,
  phase,
  pressure,
  scalar,
  type Operator,
  type Property,
  type Quantity,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import type { EquationOfState } from '@spume/pressure';

/** Sets each particle's pressure by the equation of its own phase, from its density or from another. */
export const phasePressure = (
  phases: readonly EquationOfState<ScalarLike>[],
  from: Quantity<Scalar> = density,
): Operator =>
  assign(pressure, (i) =>
    ofPhase(
      i,
      // The other equations get their rest density, since a high power of a ratio of 1,000 would overflow.
      phases.map(({ pressureAt, restDensity }, k) => pressureAt(i(phase).equals(k).select(i(from), restDensity))),
    ),
  ).named('equations of state');

/** γ of air over that of water. */
const EXPONENTS = 0.2;

/**
 * c√(0.2 ρ_H/ρ): how fast a light fluid answers the pressure of a heavy one, whatever its own speed of sound. It is 14c for
 * air on water. Colagrossi and Landrini (2003), J. Comput. Phys. 191, 448.
 */
export const interfaceSpeed = (
  restDensity: ScalarLike,
  heavy: Pick<EquationOfState<ScalarLike>, 'restDensity' | 'soundSpeed'>,
): Scalar => scalar(heavy.restDensity).times(EXPONENTS).over(restDensity).sqrt().times(heavy.soundSpeed);

/** The speed that bounds the time step in each phase. */
export const signalSpeed = (phases: readonly EquationOfState<ScalarLike>[]): Property =>
  byPhase(
    phases.map(({ restDensity, soundSpeed }) =>
      phases.reduce((most, other) => most.max(interfaceSpeed(restDensity, other)), scalar(soundSpeed)),
    ),
  );
