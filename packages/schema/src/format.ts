// Numbers and lists, as messages give them.
export const figure = (value: number, digits: number = 4): string => String(Number(value.toPrecision(digits)));

export const grouped = (count: number): string => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

/** To a hundredth of a spacing, however far the point is from the origin. */
export function place(point: readonly number[], spacing: number): string {
  const step = 10 ** Math.floor(Math.log10(spacing / 100));
  return `(${point.map((x) => figure(Math.round(x / step) * step, 14)).join(', ')})`;
}

export function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${figure(seconds / 3600, 2)} h`;
}

export const size = (bytes: number): string =>
  bytes < 1e9 ? `${figure(bytes / 1e6, 2)} MB` : `${figure(bytes / 1e9, 2)} GB`;

/** Names in quotes, as in: "a", "b" or "c". */
export const anyOf = (names: readonly string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(names.map((name) => `"${name}"`));
