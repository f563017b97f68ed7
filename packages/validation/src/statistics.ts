export const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
export const mean = (values: readonly number[]): number => total(values) / values.length;
export const rootMeanSquare = (values: readonly number[]): number => Math.sqrt(mean(values.map((value) => value ** 2)));
export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** A probe's readings, as pairs of time and value. */
export type Series = readonly (readonly [time: number, value: number])[];

export const meanOf = (series: Series): number => mean(series.map(([, value]) => value));
export const peakOf = (series: Series): Series[number] =>
  series.reduce((a, b) => (b[1] > a[1] || Number.isNaN(a[1]) ? b : a));
export const since = (series: Series, start: number): Series => series.filter(([time]) => time >= start);
export const scaled = (series: Series, factor: number): Series => series.map(([time, value]) => [time, factor * value]);

function harmonicOf(series: Series, period: number): number[] {
  const level = meanOf(series);
  return [Math.cos, Math.sin].map((wave) =>
    mean(series.map(([time, value]) => (value - level) * wave((2 * Math.PI * time) / period))),
  );
}

/** The amplitude at one period, of even readings over a whole number of periods. */
export const amplitudeOf = (series: Series, period: number): number => 2 * Math.hypot(...harmonicOf(series, period));

/** The φ of cos(ωt − φ) in the same readings. */
export function phaseOf(series: Series, period: number): number {
  const [cosine, sine] = harmonicOf(series, period);
  return Math.atan2(sine, cosine);
}

/** The mean time between rises through the mean. Only the last from a real trough to a real crest counts, so that noise makes none. */
export function periodOf(series: Series): number {
  const level = meanOf(series);
  const swing = 0.5 * rootMeanSquare(series.map(([, value]) => value - level));
  const rises: number[] = [];
  let [isArmed, rise] = [false, NaN];
  series.forEach(([time, value], k) => {
    const [before, last] = series[k - 1] ?? series[0];
    if (last < level && value >= level) rise = before + ((time - before) * (level - last)) / (value - last);
    if (isArmed && value > level + swing) rises.push(rise);
    if (Math.abs(value - level) > swing) isArmed = value < level;
  });
  return (rises[rises.length - 1] - rises[0]) / (rises.length - 1);
}

/** The slope of the line that fits some points best. */
export function slopeOf(points: Series): number {
  const [x, y] = [0, 1].map((k) => mean(points.map((point) => point[k])));
  return total(points.map(([a, b]) => (a - x) * (b - y))) / total(points.map(([a]) => (a - x) ** 2));
}

/** The reading at a time, in a straight line between its neighbours. */
export function valueAt(series: Series, time: number): number {
  const next = series.findIndex(([when], k) => k > 0 && when >= time);
  const [[start, first], [end, last]] = next < 0 ? [[0, NaN], [1, NaN]] : [series[next - 1], series[next]]; // prettier-ignore
  return first + ((last - first) * (time - start)) / (end - start);
}
