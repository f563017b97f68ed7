import { matrix, range, vector, type Matrix, type Scalar, type Value, type Vector } from './values.js';

export interface FieldOptions {
  /** One value for the whole simulation, in place of one for each particle. */
  readonly global?: boolean;
  /** Kept in double precision even in a single-precision run, for a sum of many small increments. */
  readonly precise?: boolean;
  /** The value of every component where neither the state nor an operator provides one. */
  readonly initial?: number;
  /** Whether it is a force. An integrator takes a rate that is one when and as it takes the acceleration. */
  readonly isForce?: boolean;
  /** It sums something else that passes between a wall and the fluid. Where levels overlap, each part of the fluid then counts once. */
  readonly isTransfer?: boolean;
}

/** A name and a type for something that the state holds. Two fields with one name are the same field. */
export interface Field<T extends Value = Value> extends FieldOptions {
  readonly name: string;
  /** `[]` for a scalar, `[n]` for a vector, `[n, n]` for a matrix. */
  readonly shape: (dimensions: number) => readonly number[];
  /** Arranges the field's components, row by row, as a value. */
  readonly assemble: (components: readonly Scalar[]) => T;
  /** The field whose time derivative this one is. */
  readonly rateOf?: Field<T>;
}

interface TensorOptions extends FieldOptions {
  /** The length, given the number of dimensions. By default the two are equal. */
  readonly size?: (dimensions: number) => number;
}

/** A field of one number. Fields with the same name are the same field. */
export const scalarField = (name: string, options: FieldOptions = {}): Field<Scalar> => ({
  ...options,
  name,
  shape: () => [],
  assemble: ([value]) => value,
});

/** A field with a number for each axis, unless `size` says otherwise. */
export const vectorField = (name: string, { size = (d) => d, ...options }: TensorOptions = {}): Field<Vector> => ({
  ...options,
  name,
  shape: (dimensions) => [size(dimensions)],
  assemble: vector,
});

/** A field of square matrices, as wide as a vector. */
export const matrixField = (name: string, { size = (d) => d, ...options }: TensorOptions = {}): Field<Matrix> => ({
  ...options,
  name,
  shape: (dimensions) => [size(dimensions), size(dimensions)],
  assemble: (components) => {
    const length = Math.sqrt(components.length);
    return matrix(range(length).map((row) => components.slice(row * length, (row + 1) * length)));
  },
});

/** A field of the same type under another name. */
export const fieldLike = <T extends Value>(field: Field<T>, name: string): Field<T> => ({
  name,
  shape: field.shape,
  assemble: field.assemble,
  global: field.global,
  precise: field.precise,
});

/** A copy of a field, such as an integrator keeps between stages. A new particle's copy starts as the field itself. */
export const copyOf = <T extends Value>(field: Field<T>, role: string): Field<T> =>
  fieldLike(field, `${field.name} (${role})`);

/** The name of the field that a copy is of. */
export const originalOf = (name: string): string => name.replace(/ \(.*\)$/, '');

const rateNameOf = ({ name }: Field): string => (name === 'velocity' ? 'acceleration' : `${name}Rate`);

/** The time derivative of a field. Integrators advance every field whose rate some term writes. That of `velocity` is `acceleration`. */
export const rateField = <T extends Value>(field: Field<T>, name: string = rateNameOf(field)): Field<T> => ({
  ...fieldLike(field, name),
  precise: false,
  rateOf: field,
});

/** The number of components that a field has for one particle. */
export const widthOf = (field: Field, dimensions: number): number =>
  field.shape(dimensions).reduce((product, size) => product * size, 1);
