// Recursive coordinate bisection. Berger and Bokhari (1987), IEEE Trans. Comput. C-36, 570.
import type { Particles } from '@spume/core';
import { range } from '@spume/compiler';
import type { Team } from '@spume/core/team';
import { middleOf, Partition, placesOf, type Cut } from './partition.js';
import { quantilesOf } from './quantiles.js';

/** The particles of a rank that stand for all of its own, which balances to under a hundredth; and those that choose the axes. */
const [MOST_SAMPLES, AXIS_SAMPLES] = [2 ** 15, 2 ** 11];
/** The work between these shares shows how thinly it is spread where a cut would pass. */
const MIDDLE = [0.3, 0.7];
/** Another axis moves many particles, so it must be this much better. */
const LOYALTY = 1.25;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

interface Sample {
  readonly place: Float64Array;
  readonly weight: number;
  /** The number of its group of ranks, among those still to be parted. */
  group: number;
}

/** At steps of the golden ratio, which fall in with no row of a lattice. */
function samplesOf(share: Particles, workOf: (set: string) => ArrayLike<number>, most: number): Sample[] {
  const total = Object.values(share.sets).reduce((sum, { count }) => sum + count, 0);
  return Object.entries(share.sets).flatMap(([set, { count }]) => {
    const [places, work, taken] = [placesOf(share, set), workOf(set), Math.ceil(count * Math.min(1, most / total))];
    return Array.from({ length: count && taken }, (_, k) => {
      const row = taken === count ? k : Math.floor(((k + ((k * GOLDEN) % 1)) * count) / taken);
      const place = places.subarray(row * share.dimensions, (row + 1) * share.dimensions);
      return { place, weight: (work[row] * count) / taken, group: 0 };
    });
  });
}

const quantilesAlong = (
  team: Team,
  samples: readonly Sample[],
  axisOf: (group: number) => number,
  shares: readonly number[],
): number[] =>
  quantilesOf(
    team,
    {
      groups: samples.map(({ group }) => group),
      values: samples.map(({ place, group }) => place[axisOf(group)]),
      weights: samples.map(({ weight }) => weight),
    },
    shares,
  );

/** For each group, the axis across which a cut meets the least work, and so has the smallest halo. */
function axesOf(
  team: Team,
  samples: readonly Sample[],
  dimensions: number,
  before: readonly (number | undefined)[],
): number[] {
  const spreads = range(dimensions).map((axis) => {
    const [low, high] = MIDDLE.map((share) =>
      quantilesAlong(
        team,
        samples,
        () => axis,
        before.map(() => share),
      ),
    );
    return before.map((last, group) => (high[group] - low[group] || 0) * (last === axis ? LOYALTY : 1));
  });
  return before.map((_, group) =>
    spreads.reduce((best, each, axis) => (each[group] > spreads[best][group] ? axis : best), 0),
  );
}

/** Boxes that give all ranks equal work. Each rank gives its own share, and all get the same answer. */
export function bisect(
  team: Team,
  share: Particles,
  workOf: (set: string) => ArrayLike<number>,
  before?: Partition,
): Partition {
  const cuts: Cut[] = [];
  let [many, few] = [MOST_SAMPLES, AXIS_SAMPLES].map((most) => samplesOf(share, workOf, most));
  for (let groups = team.size > 1 ? [[0, team.size]] : []; groups.length > 0;) {
    const middles = groups.map(([first, end]) => middleOf(first, end));
    const axes = axesOf(
      team,
      few,
      share.dimensions,
      middles.map((middle) => before?.cuts[middle].axis),
    );
    const shares = groups.map(([first, end], group) => (middles[group] - first) / (end - first));
    quantilesAlong(team, many, (group) => axes[group], shares).forEach((at, group) => {
      cuts[middles[group]] = { axis: axes[group], at: Number.isNaN(at) ? Infinity : at };
    });
    const halves = groups.flatMap(([first, end], group) => [
      [first, middles[group]],
      [middles[group], end],
    ]);
    groups = [];
    const numbers = halves.map(([first, end]) => (end - first > 1 ? groups.push([first, end]) - 1 : -1));
    [many, few] = [many, few].map((samples) =>
      samples.filter((sample) => {
        const { axis, at } = cuts[middles[sample.group]];
        return (sample.group = numbers[2 * sample.group + Number(sample.place[axis] >= at)]) >= 0;
      }),
    );
  }
  return new Partition(team.size, cuts, share.periodic);
}
