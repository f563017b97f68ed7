import { log, pow } from '@spume/elementary';

/** Some quantities against rising times: for each, one value at each time. NaN is no reading. */
export interface History {
  readonly times: readonly number[];
  readonly values: readonly (readonly number[])[];
}

/** Each is a root mean square over the quantities and times that all three runs have. */
export interface GridConvergence {
  /** Of the fine run's values. */
  readonly size: number;
  /** p = ln(‖coarse − medium‖/‖medium − fine‖)/ln r. NaN if the runs agree to rounding. */
  readonly order: number;
  /** The estimated error of the fine run. */
  readonly error: number;
}

/** No SPH scheme here is better than second order, and below a half the estimate grows without bound. */
const [LEAST_ORDER, MOST_ORDER] = [0.5, 2];
const ROUNDING = 1e-12;

/** Linear interpolation, at rising times. */
function resampled({ times, values }: History, wanted: readonly number[]): number[] {
  let row = 0;
  return wanted.flatMap((time) => {
    while (row < times.length - 1 && times[row + 1] <= time) row++;
    const along = (time - times[row]) / (times[row + 1] - times[row]);
    return values.map((column) =>
      time === times[row] ? column[row] : column[row] + along * (column[row + 1] - column[row]),
    );
  });
}

/**
 * The observed order of three runs whose spacings fall by `ratio`, and the grid convergence index F‖medium − fine‖/(rᵖ − 1).
 * F is 1.25, or 3 where the order is too low to trust. Roache (1994), J. Fluids Eng. 116, 405.
 */
export function convergenceOf(coarse: History, medium: History, fine: History, ratio: number): GridConvergence {
  const runs = [coarse, medium, fine].map((run) => resampled(run, coarse.times));
  const shared = [...runs[0].keys()].filter((k) => runs.every((run) => Number.isFinite(run[k])));
  const norm = (at: (k: number) => number): number =>
    Math.sqrt(shared.reduce((sum, k) => sum + at(k) ** 2, 0) / shared.length);
  const [first, second] = [0, 1].map((n) => norm((k) => runs[n][k] - runs[n + 1][k]));
  const size = norm((k) => runs[2][k]);
  if (Math.max(first, second) <= ROUNDING * size) return { size, order: NaN, error: 0 };
  const order = log(first / second) / log(ratio);
  const trusted = Math.max(LEAST_ORDER, Math.min(MOST_ORDER, order));
  return { size, order, error: ((order < LEAST_ORDER ? 3 : 1.25) * second) / (pow(ratio, trusted) - 1) };
}
