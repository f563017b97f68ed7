/** What is read of an `ndarray`. Any view will do, however it is strided. */
export interface ArrayView {
  readonly shape: readonly number[];
  get(...indices: number[]): number;
}

/** Numbers in an array or an `ndarray`: interleaved, or with a row for each point. */
export type NumberArray = ArrayLike<number> | readonly ArrayLike<number>[] | ArrayView;

export const isView = (given: unknown): given is ArrayView =>
  Array.isArray((given as Partial<ArrayView> | undefined)?.shape) && typeof (given as ArrayView).get === 'function';

/** The length along each axis. That of a nested array is taken from its first entries. */
export function shapeOf(given: NumberArray | number): readonly number[] {
  if (typeof given !== 'object') return [];
  return isView(given) ? given.shape : [given.length, ...shapeOf(given[0])];
}

function entriesOf(view: ArrayView): Float64Array {
  const { shape } = view;
  const values = new Float64Array(shape.reduce((product, size) => product * size, 1));
  const indices = shape.map(() => 0);
  for (let k = 0; k < values.length; k++) {
    values[k] = view.get(...indices);
    for (let axis = shape.length - 1; axis >= 0 && ++indices[axis] === shape[axis]; axis--) indices[axis] = 0;
  }
  return values;
}

/** All the numbers, row by row. A flat array is given back as it is. `name` is for messages. */
export function flatNumbers(name: string, given: NumberArray): ArrayLike<number> {
  if (isView(given)) return entriesOf(given);
  if (typeof given !== 'object' || typeof given?.length !== 'number')
    throw new TypeError(`${name} must be an array, a typed array or an ndarray`);
  if (typeof given[0] !== 'object') return given as ArrayLike<number>;
  const rowAt = (k: number): ArrayLike<number> => flatNumbers(`Row ${k} of ${name}`, given[k] as NumberArray);
  const width = rowAt(0).length;
  const values = new Float64Array(given.length * width);
  for (let k = 0; k < given.length; k++) {
    const row = rowAt(k);
    if (row.length !== width)
      throw new RangeError(`${name} has ${width} numbers in row 0 but ${row.length} in row ${k}`);
    values.set(row, k * width);
  }
  return values;
}

/** What to do with numbers that have a row for each axis, and not for each point. */
export const transposing = (given: NumberArray): string =>
  isView(given)
    ? 'If each of its rows is one component, give view.transpose(1, 0)'
    : 'If each of its rows is one component, as in [xs, ys], give Array.from(xs, (x, k) => [x, ys[k]])';

/** The coordinates of some points, interleaved. */
export function coordinatesOf(name: string, given: NumberArray, dimensions: number): ArrayLike<number> {
  const [values, [rows, ...row]] = [flatNumbers(name, given), shapeOf(given)];
  if (row.length > 0 && values.length !== rows * dimensions) {
    throw new RangeError(
      `${name} must have ${dimensions} components for each particle, but has rows of ${row.join('×')}. ${transposing(given)}`,
    );
  }
  return values;
}

/** The same with an array for each point. */
export function pointsOf(name: string, given: NumberArray, dimensions: number): number[][] {
  const values = coordinatesOf(name, given, dimensions);
  return Array.from({ length: values.length / dimensions }, (_, k) =>
    Array.from({ length: dimensions }, (_each, axis) => values[k * dimensions + axis]),
  );
}
