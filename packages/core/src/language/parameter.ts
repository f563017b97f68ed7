import { read } from '../graph/node.js';
import { owners } from './owners.js';
import { Scalar, vector, type ScalarLike } from './values.js';

/** A named number that a solver can change while it runs. It is a `Scalar`, so it stands in any formula. */
export class Parameter extends Scalar {
  readonly name: string;
  /** What it starts as, unless the state has a global field of its name. */
  readonly value: number;

  /** @internal */
  constructor(name: string, value: number) {
    const column = { set: null, field: name, component: 0, precise: true };
    super(read('global', column));
    this.name = name;
    this.value = value;
    owners.set(column, this);
  }

  override valueOf(): never {
    throw new TypeError(
      `The parameter "${this.name}" is no plain number: use .plus(), .times(), .lessThan() and the like`,
    );
  }
}

export function checkValue(name: string, value: number): void {
  if (Number.isFinite(value)) return;
  const given = typeof value === 'number' ? value : `a value of type ${typeof value}`;
  throw new RangeError(`The parameter "${name}" must be a finite number, not ${given}.`);
}

/** A number that `solver.set` changes with no recompiling. Parameters with one name are the same parameter. */
export function parameter(name: string, value: number): Parameter {
  if (typeof name !== 'string' || name === '') throw new TypeError('parameter() takes a name, and then a value.');
  checkValue(name, value);
  return new Parameter(name, value);
}

/** The length of a vector of numbers and parameters, such as gravity. Plain numbers give a plain number. */
export const magnitude = (components: readonly ScalarLike[]): ScalarLike =>
  components.every((part) => typeof part === 'number') ? Math.hypot(...components) : vector(components).norm();
