/** n!, for a whole n. */
export const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** The polynomial Σ coefficient(k) xᵏ, for k under `terms`. */
export function series(terms: number, coefficient: (k: number) => number): (x: number) => number {
  const coefficients = Float64Array.from({ length: terms }, (_, k) => coefficient(k));
  return (x) => {
    let total = 0;
    for (let k = terms - 1; k >= 0; k--) total = total * x + coefficients[k];
    return total;
  };
}

/** (atanh s − s)/s³, of s². At −s² it is (s − atan s)/s³. */
export const oddTail: (square: number) => number = series(22, (k) => 1 / (2 * k + 3));
