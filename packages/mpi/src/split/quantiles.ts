import type { Team } from '@spume/core/team';

/** One rank's weighted values, each in one of some groups. */
export interface Entries {
  readonly groups: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** Each round narrows the search by this factor. Five resolve a thirty-millionth of the range, which a stray particle may have set. */
const [BINS, ROUNDS] = [32, 5];
/** Keeps the edges of the bins off the planes of a lattice. */
const MARGIN = { low: 0.0137, high: 0.0211 } as const;

/** For each group, the value with a share of its weight over all ranks below it, as nearly as ties allow. NaN if it is empty. */
export function quantilesOf(team: Team, { groups, values, weights }: Entries, shares: readonly number[]): number[] {
  const own = new Float64Array(2 * shares.length).fill(-Infinity);
  for (let k = 0; k < values.length; k++) {
    own[2 * groups[k]] = Math.max(own[2 * groups[k]], -values[k]);
    own[2 * groups[k] + 1] = Math.max(own[2 * groups[k] + 1], values[k]);
  }
  const ends = team.combine('max', own);
  const spans = shares.map((_, group) => ends[2 * group] + ends[2 * group + 1] || 1);
  const lows = spans.map((span, group) => -ends[2 * group] - MARGIN.low * span);
  const widths = spans.map((span) => (span * (1 + MARGIN.low + MARGIN.high)) / BINS);
  const found = shares.map(() => NaN);
  for (let round = 0; round < ROUNDS; round++) {
    // The first and the last bin of a group take all that lies below its range, and above.
    const counts = new Float64Array((BINS + 2) * shares.length);
    for (let k = 0; k < values.length; k++) {
      const bin = Math.floor((values[k] - lows[groups[k]]) / widths[groups[k]]) + 1;
      counts[(BINS + 2) * groups[k] + Math.max(0, Math.min(BINS + 1, bin))] += weights[k];
    }
    const all = team.combine('sum', counts);
    shares.forEach((share, group) => {
      const bins = all.slice((BINS + 2) * group, (BINS + 2) * (group + 1));
      const wanted = share * bins.reduce((a, b) => a + b);
      if (!(wanted > 0)) return;
      let [bin, below] = [1, bins[0]];
      while (bin < BINS && below + bins[bin] < wanted) below += bins[bin++];
      lows[group] += (bin - 1) * widths[group];
      found[group] = lows[group] + (wanted - below > bins[bin] / 2 ? widths[group] : 0);
      widths[group] /= BINS;
    });
  }
  return found;
}
