/** A small symmetric matrix whose entries lie within `reach` of the diagonal. Only the upper half is kept. */
export class Banded {
  readonly #entries: Float64Array;

  constructor(
    readonly size: number,
    readonly reach: number = size - 1,
  ) {
    this.#entries = new Float64Array(size * (reach + 1));
  }

  /** Adds to an entry. One below the diagonal is passed over, since its twin stands for it. */
  add(row: number, column: number, value: number): void {
    if (column >= row) this.#entries[row * this.reach + column] += value;
  }

  /**
   * Factorises the matrix in place as LDLᵀ, and gives the function that solves with it. An unknown that is `fixed`, or whose
   * row follows from earlier ones, is 0 in every solution.
   */
  factorised(fixed: readonly number[] = []): (source: ArrayLike<number>) => Float64Array {
    const [{ size, reach }, a] = [this, this.#entries];
    const inverses = new Float64Array(size).map((_, k) => Math.abs(a[k * reach + k]));
    const endOf = (k: number): number => Math.min(size, k + reach + 1);
    for (let k = 0; k < size; k++) {
      const pivot = a[k * reach + k];
      inverses[k] = fixed.includes(k) || Math.abs(pivot) <= 1e-13 * inverses[k] ? 0 : 1 / pivot;
      for (let row = k + 1, end = endOf(k); row < end; row++) {
        const factor = a[k * reach + row] * inverses[k];
        for (let column = row; column < end; column++) a[row * reach + column] -= factor * a[k * reach + column];
      }
    }
    return (source) => {
      const x = Float64Array.from(source);
      for (let k = 0; k < size; k++)
        for (let row = k + 1, end = endOf(k); row < end; row++) x[row] -= a[k * reach + row] * inverses[k] * x[k];
      for (let k = size - 1; k >= 0; k--) {
        for (let column = k + 1, end = endOf(k); column < end; column++) x[k] -= a[k * reach + column] * x[column];
        x[k] *= inverses[k];
      }
      return x;
    };
  }
}
