import type { Field, Operator, Scalar, Vector } from '@spume/core';

/** What walls need of an equation of state. Those of `@spume/pressure` fit. */
export interface WallMaterial {
  readonly restDensity: number;
  readonly backgroundPressure: number;
  pressureAt(density: Scalar): Scalar;
  densityAt(pressure: Scalar): Scalar;
}

export interface WallSets {
  /** The set of wall particles, "wall" by default. */
  readonly wall?: string;
  /** The sets that they hold back, ["fluid"] by default. */
  readonly fluids?: readonly string[];
}

/** A way to make particles act as a wall. The fluid's own terms then sum over them like any other neighbours. */
export interface Walls {
  /** Sets the wall particles' pressure and density. It goes after the fluid's equation of state and before any force. */
  readonly state: Operator;
  /** The rates of the wall particles' own fields. */
  readonly rates: Operator;
  /** What viscous terms take as a wall particle's velocity. Absent where the wall has no friction. */
  readonly viscousVelocity?: Field<Vector>;
}
