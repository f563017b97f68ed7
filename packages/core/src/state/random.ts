/** Numbers in (−1, 1), from the generator of Park, Miller and Stockmeyer (1993). */
export function randomNumbers(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((Math.abs(Math.trunc(seed)) * 69621 + 12345) % (modulus - 1));
  return () => (2 * (state = (state * 48271) % modulus)) / modulus - 1;
}
