import { roughnessOfManning, wallFunction, wallViscosity } from '@spume/boundaries';
import { scalarField, type Field, type Operator, type Scalar } from '@spume/core';
import type { Case, Friction } from './case.js';
import { positiveKernelOf } from './defaults.js';

interface Model {
  /** The field of the wall particles that holds its number. */
  readonly field: Field<Scalar>;
  readonly numberIn: (friction: Friction) => number | undefined;
  /** The number of a wall that does not use it. */
  readonly none: number;
  operatorOf(description: Case, field: Field<Scalar>): Operator;
}

const MODELS: readonly Model[] = [
  {
    field: scalarField('wallRoughness'),
    numberIn: ({ roughness, manning }) => roughness ?? (manning && roughnessOfManning(manning)),
    none: -1,
    operatorOf: (description, roughness) =>
      wallFunction(positiveKernelOf(description), {
        roughness,
        kinematicViscosity: description.fluids[0].kinematicViscosity,
      }),
  },
  {
    field: scalarField('wallViscosity'),
    numberIn: ({ viscosity }) => viscosity,
    none: 0,
    operatorOf: (description, viscosity) => wallViscosity(positiveKernelOf(description), { viscosity }),
  },
];

/** The models of friction that some wall of a case asks for. */
export const frictionModelsOf = ({ walls }: Case): Model[] =>
  MODELS.filter((model) => walls.some(({ friction = {} }) => model.numberIn(friction) !== undefined));
