// Differences on an uneven grid. Each is exact for a quadratic.

/** f' from the values behind, here and ahead, and the spacings behind and ahead. */
export const firstDifference = (behind: number, here: number, ahead: number, m: number, s: number): number =>
  ((m * (ahead - here)) / s + (s * (here - behind)) / m) / (m + s);

/** f'' from the same. */
export const secondDifference = (behind: number, here: number, ahead: number, m: number, s: number): number =>
  (2 * ((ahead - here) / s - (here - behind) / m)) / (m + s);

/** The value on a boundary that has a given inward slope, from the next two values and the spacings up to them. */
export function boundaryValue(next: number, after: number, a: number, b: number, slope: number): number {
  const ratio = a / b;
  return ((1 + ratio) ** 2 * next - ratio ** 2 * after - a * (1 + ratio) * slope) / (1 + 2 * ratio);
}
