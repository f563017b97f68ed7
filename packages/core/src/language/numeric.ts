// Formulas of one number, on plain numbers and on arrays of them.
import type { ArrayView } from '@spume/neighbours';
import { flatNumbers, isView, shapeOf } from '@spume/neighbours/internal';
import ndarray, { type NdArray } from 'ndarray';
import { evaluator } from '../graph/analysis.js';
import { read } from '../graph/node.js';
import { scratchColumn } from '../graph/scratch.js';
import { Scalar } from './values.js';

/** A function of two numbers that also goes through arrays, entry by entry. A number serves for every entry. */
export interface Entrywise<More extends readonly unknown[]> {
  (a: number, b: number, ...more: More): number;
  (a: ArrayView, b: number | ArrayLike<number> | ArrayView, ...more: More): NdArray<Float64Array>;
  (a: number | ArrayLike<number>, b: ArrayView, ...more: More): NdArray<Float64Array>;
  (a: number | ArrayLike<number>, b: number | ArrayLike<number>, ...more: More): Float64Array;
}

/** Records a formula once, for many numbers. */
export function numericOf(formula: (x: Scalar) => Scalar): (x: number) => number {
  let now = 0;
  const work = evaluator(formula(new Scalar(read('global', scratchColumn(null, 'argument')))).node, () => () => now);
  return (x) => ((now = x), work());
}

type Operand = number | ArrayLike<number> | ArrayView;

/** `prepare` gives the function of two numbers, once for each call. `names` are those of the two, for messages. */
export function entrywise<More extends readonly unknown[]>(
  names: readonly [string, string],
  prepare: (...more: More) => (a: number, b: number) => number,
): Entrywise<More> {
  const apply = (a: Operand, b: Operand, ...more: More): number | Float64Array | NdArray<Float64Array> => {
    const work = prepare(...more);
    if (typeof a === 'number' && typeof b === 'number') return work(a, b);
    const [first, second] = [a, b].map((each, k) => (typeof each === 'number' ? [each] : flatNumbers(names[k], each)));
    const shapes = [a, b].filter((each) => typeof each !== 'number').map(shapeOf);
    if (shapes.some((shape) => shape.join() !== shapes[0].join()))
      throw new RangeError(
        `${names.join(' and ')} have the shapes [${shapes.join('] and [')}], which must be the same`,
      );
    const values = new Float64Array(typeof a === 'number' ? second.length : first.length).map((_, k) =>
      work(first[k % first.length], second[k % second.length]),
    );
    return isView(a) || isView(b) ? ndarray(values, [...shapes[0]]) : values;
  };
  return apply as Entrywise<More>;
}
