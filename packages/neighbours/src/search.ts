import { coordinatesOf, type NumberArray } from './arrays.js';
import { cellList } from './cell-list.js';
import { checkPeriodicity, wrapPositions, type Periodicity } from './periodic.js';

export interface Search {
  readonly dimensions: number;
  /** The points to be found, interleaved: x0, y0, x1, y1, … or with a row for each. */
  readonly positions: NumberArray;
  /** The points to search around. By default the positions themselves, each of which then finds itself too. */
  readonly queries?: NumberArray;
  readonly radius: number;
  /** A length added to the radius, so that the list outlasts some motion. See `updateNeighbours`. */
  readonly skin?: number;
  readonly periodic?: Periodicity;
}

/** The pairs nearer than `radius + skin`. Those of query `q` are numbered from `start[q]` up to `start[q + 1]`. */
export interface NeighbourList {
  readonly start: Uint32Array;
  /** The point found, for each pair. In a box under two radii wide, a point can appear once for each of its images. */
  readonly index: Uint32Array;
  /** What to add to the point to get the image found, interleaved by pair. Empty when no axis is periodic. */
  readonly shift: Float64Array;
  /** A copy of the search that the list was built for. */
  readonly search: Required<Search> & { readonly positions: Float64Array; readonly queries: Float64Array };
}

function checkPoints(name: string, points: ArrayLike<number>, dimensions: number): void {
  if (points.length % dimensions !== 0) {
    throw new RangeError(`${name} holds ${points.length} numbers, which is no multiple of ${dimensions}`);
  }
  for (let k = 0; k < points.length; k++) {
    if (!Number.isFinite(points[k])) {
      throw new RangeError(`${name}: point ${Math.floor(k / dimensions)} has the coordinate ${points[k]}`);
    }
  }
}

function checkedCopy(search: Search): NeighbourList['search'] {
  const { dimensions, radius, skin = 0 } = search;
  if (![1, 2, 3].includes(dimensions)) throw new RangeError(`dimensions must be 1, 2 or 3, not ${dimensions}`);
  if (!(radius > 0 && radius < Infinity)) throw new RangeError(`radius must be above 0 and finite, not ${radius}`);
  if (!(skin >= 0 && skin < Infinity)) throw new RangeError(`skin must be 0 or more and finite, not ${skin}`);
  const periodic = search.periodic ?? Array.from({ length: dimensions }, () => null);
  checkPeriodicity(periodic, dimensions);
  const positions = Float64Array.from(coordinatesOf('positions', search.positions, dimensions));
  const queries = search.queries ? Float64Array.from(coordinatesOf('queries', search.queries, dimensions)) : positions;
  checkPoints('positions', positions, dimensions);
  checkPoints('queries', queries, dimensions);
  return { dimensions, positions, queries, radius, skin, periodic };
}

/** The copies of a point, whole periods apart, that lie within `reach` of the periodic box. */
function imagesOf(point: readonly number[], periodic: Periodicity, reach: number): (readonly number[])[] {
  let images = [point];
  periodic.forEach((interval, axis) => {
    if (!interval) return;
    const period = interval[1] - interval[0];
    const first = Math.ceil((interval[0] - reach - point[axis]) / period);
    const last = Math.floor((interval[1] + reach - point[axis]) / period);
    images = images.flatMap((image) =>
      Array.from({ length: last - first + 1 }, (_, k) => image.with(axis, point[axis] + (first + k) * period)),
    );
  });
  return images;
}

/** Finds the points near each query, in time proportional to the number of pairs. */
export function findNeighbours(wanted: Search): NeighbourList {
  const search = checkedCopy(wanted);
  const { dimensions, positions, queries, periodic } = search;
  const reach = search.radius + search.skin;
  const wrapped = wrapPositions(positions, periodic);
  const find = cellList(wrapped, dimensions, reach);
  const periods = periodic.some(Boolean) ? periodic.map((interval) => (interval ? interval[1] - interval[0] : 0)) : [];
  const start = new Uint32Array(queries.length / dimensions + 1);
  const index: number[] = [];
  const shift: number[] = [];
  for (let query = 0; query < start.length - 1; query++) {
    const centre = periodic.map((_, axis) => queries[query * dimensions + axis]);
    for (const image of imagesOf(centre, periodic, reach)) {
      find(image, (point) => {
        index.push(point);
        periods.forEach((period, axis) => {
          const k = point * dimensions + axis;
          const moved = centre[axis] - image[axis] + wrapped[k] - positions[k];
          shift.push(period && period * Math.round(moved / period) + 0);
        });
      });
    }
    start[query + 1] = index.length;
  }
  return { start, index: Uint32Array.from(index), shift: Float64Array.from(shift), search };
}

function greatestMove(before: ArrayLike<number>, after: ArrayLike<number>, dimensions: number): number {
  if (before.length !== after.length) return Infinity;
  let greatest = 0;
  for (let first = 0; first < after.length; first += dimensions) {
    let squared = 0;
    for (let k = first; k < first + dimensions; k++) squared += (after[k] - before[k]) ** 2;
    greatest = Math.max(greatest, squared);
  }
  return Math.sqrt(greatest);
}

/** The same list while it still holds every pair within the radius of the moved points, and otherwise a new one. */
export function updateNeighbours(
  list: NeighbourList,
  moved: Pick<Search, 'positions' | 'queries'> & { readonly radius?: number },
): NeighbourList {
  const built = list.search;
  const { radius = built.radius } = moved;
  const positions = coordinatesOf('positions', moved.positions, built.dimensions);
  const given = moved.queries ?? (built.queries === built.positions ? undefined : built.queries);
  const queries = given && coordinatesOf('queries', given, built.dimensions);
  const approach =
    greatestMove(built.positions, positions, built.dimensions) +
    greatestMove(built.queries, queries ?? positions, built.dimensions);
  return radius + approach <= built.radius + built.skin
    ? list
    : findNeighbours({ ...built, positions, queries, radius });
}
