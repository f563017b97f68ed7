import type { ScalarLike } from '@spume/core';
import { abs, add, div, either, isBelow, mul, sub } from '@spume/core/real';

/** A small symmetric matrix whose entries lie within `reach` of the diagonal. Only the upper half is kept. */
export class Banded<T extends ScalarLike = number> {
  readonly #entries: T[];

  constructor(
    readonly size: number,
    readonly reach: number = size - 1,
  ) {
    this.#entries = Array<T>(size * (reach + 1)).fill(0 as T);
  }

  /** Adds to an entry. One below the diagonal is passed over, since its twin stands for it. */
  add(row: number, column: number, value: T): void {
    const k = row * this.reach + column;
    if (column >= row) this.#entries[k] = add(this.#entries[k], value);
  }

  /**
   * Factorises the matrix in place as LDLᵀ, and gives the function that solves with it. An unknown that is `fixed`, or whose
   * row follows from earlier ones, is 0 in every solution.
   */
  factorised(fixed: readonly number[] = []): (source: Iterable<T | number>) => T[] {
    const [{ size, reach }, a] = [this, this.#entries];
    const inverses = Array.from({ length: size }, (_, k) => abs(a[k * reach + k]));
    const endOf = (k: number): number => Math.min(size, k + reach + 1);
    for (let k = 0; k < size; k++) {
      const pivot = a[k * reach + k];
      inverses[k] = either(!fixed.includes(k) && isBelow(mul(1e-13, inverses[k]), abs(pivot)), div(1, pivot), 0);
      for (let row = k + 1, end = endOf(k); row < end; row++) {
        const factor = mul(a[k * reach + row], inverses[k]);
        for (let column = row; column < end; column++)
          a[row * reach + column] = sub(a[row * reach + column], mul(factor, a[k * reach + column]));
      }
    }
    return (source) => {
      const x = [...source] as T[];
      for (let k = 0; k < size; k++)
        for (let row = k + 1, end = endOf(k); row < end; row++)
          x[row] = sub(x[row], mul(mul(a[k * reach + row], inverses[k]), x[k]));
      for (let k = size - 1; k >= 0; k--) {
        for (let column = k + 1, end = endOf(k); column < end; column++)
          x[k] = sub(x[k], mul(a[k * reach + column], x[column]));
        x[k] = mul(x[k], inverses[k]);
      }
      return x;
    };
  }
}
