// What probes need beyond the usual, where each rank holds a share of the state.
import { FLUID, position, smoothingLength, subsetOf, valuesOf, WALL, type Particles } from '@spume/core';
import { rowsWhere, rowsWithMost } from '@spume/core/internal';
import { gathered, type Team } from '@spume/core/team';
import type { Bounds, Point } from '@spume/geometry';
import { along, boundsOf, grown } from '@spume/geometry/internal';
import type { Body } from '@spume/measure';
import { findNeighbours, shortestWay, wrapPositions } from '@spume/neighbours/unchecked';
import { cloudOf } from '@spume/neighbours/internal';

const MOST_POINTS_ON_A_LINE = 4096;

/** The box round the fluid of all ranks. */
export function boundsOfFluid(team: Team, share: Particles): Bounds {
  const { min, max } = cloudOf(valuesOf(share, position), share.dimensions);
  return { min: team.combine('min', min), max: team.combine('max', max) };
}

function rowsNear(share: Particles, set: string, points: readonly Point[], radius: number): number[] {
  const [{ dimensions, periodic }, { min, max }] = [share, grown(boundsOf(points), radius)];
  const inBox = rowsWhere(share, set, (place) =>
    place.every((x, axis) => periodic[axis] || (x >= min[axis] && x <= max[axis])),
  );
  const queries = valuesOf(subsetOf(share, set, inBox), position, set);
  const { start } = findNeighbours({ dimensions, periodic, positions: points.flat(), queries, radius });
  return inBox.filter((_, k) => start[k + 1] > start[k]);
}

/** Brings to the first rank the particles that a kernel can reach from some places. */
export class Gatherer {
  constructor(
    private readonly team: Team,
    private readonly support: number,
  ) {}

  #gathered(share: Particles, around: (reach: number) => [readonly Point[], number]): Particles {
    const { team, support } = this;
    if (team.size === 1) return share;
    const lengths = [FLUID, WALL].map((set) =>
      share.sets[set].fields[smoothingLength.name].values.reduce((a, b) => Math.max(a, b), 0),
    );
    const [points, radius] = around(support * Math.max(...team.combine('max', lengths)));
    // A probe takes its own size from the largest particle.
    return gathered(team, share, (set) => [
      ...rowsNear(share, set, points, radius),
      ...rowsWithMost(share, set, smoothingLength),
    ]);
  }

  atPoints(share: Particles, points: readonly Point[]): Particles {
    return this.#gathered(share, (reach) => [points, reach]);
  }

  alongLine(share: Particles, from: Point, to: Point): Particles {
    const way = along(to, from, -1);
    const length = Math.hypot(...way);
    return this.#gathered(share, (reach) => {
      const steps = Math.min(MOST_POINTS_ON_A_LINE, Math.ceil((2 * length) / reach));
      // With no fluid, a gauge has no ends.
      if (!Number.isFinite(length)) return [[from.map(() => 0)], reach];
      return [
        Array.from({ length: steps + 1 }, (_, k) => along(from, way, k / steps)),
        Math.hypot(reach, length / steps / 2),
      ];
    });
  }
}

/** A body of fluid, from each rank's part of it, by the theorem of parallel axes. */
export function joinedBody(team: Team, own: Body, { periodic }: Particles): Body {
  const parts = team.collect(own).filter(({ volume }) => volume > 0);
  if (parts.length < 2) return parts[0] ?? own;
  const volume = parts.reduce((sum, part) => sum + part.volume, 0);
  const mean = (value: (part: Body, k: number) => number): number =>
    parts.reduce((sum, part, k) => sum + part.volume * value(part, k), 0) / volume;
  const [axes, ways] = [
    [...periodic.keys()],
    parts.map(({ centroid }) => shortestWay(along(centroid, parts[0].centroid, -1), periodic)),
  ];
  const middle = axes.map((axis) => mean((_, k) => ways[k][axis]));
  return {
    volume,
    centroid: [...wrapPositions(along(parts[0].centroid, middle, 1), periodic)],
    velocity: axes.map((axis) => mean(({ velocity }) => velocity[axis])),
    moments: axes.map((a) =>
      axes.map((b) => mean(({ moments }, k) => moments[a][b] + (ways[k][a] - middle[a]) * (ways[k][b] - middle[b]))),
    ),
  };
}
