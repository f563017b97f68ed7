// Dual contouring, which keeps edges and corners sharp. Ju, Losasso, Schaefer and Warren (2002), ACM Trans. Graph. 21, 339.
import { along, dot, scratchFor, sizeOf, type Point, type Shape } from './shape.js';

/** In 3-D a shape's surface, facing outward. In 2-D its inside. */
export interface Triangles {
  readonly points: readonly Point[];
  /** Three indices of points for each triangle. */
  readonly corners: readonly number[];
}

/** A tangent plane, n·x = offset, and the place where it touches. */
interface Tangent {
  readonly place: Point;
  readonly normal: Point;
  readonly offset: number;
}

const [LEAST_CELLS, MOST_FLATS, MOST_TRIES, SWEEPS] = [4, 32, 10, 30];
/** How far the lines beside a flat face are from it, as a share of the shape's size. */
const BESIDE = 1e-4;

/** The grid's lines along each axis. A pair round each flat face finds it, however thin the part that it bounds. */
function linesOf({ bounds, flats }: Shape, step: number): number[][] {
  return sizeOf(bounds).map((size, axis) => {
    const [low, high] = [bounds.min[axis], bounds.max[axis]];
    const count = step < Infinity ? Math.max(LEAST_CELLS, Math.ceil(size / step)) : 0;
    const even = Array.from({ length: count }, (_, k) => low + (size * (k + 0.5)) / count);
    const faces = [low, high, ...flats[axis].slice(0, MOST_FLATS)];
    const isClear = (x: number): boolean => faces.every((face) => Math.abs(x - face) > 2 * BESIDE * size);
    const pairs = faces.flatMap((x) => [x - BESIDE * size, x + BESIDE * size]);
    return [...new Set([...even.filter(isClear), ...pairs])].sort((a, b) => a - b);
  });
}

/** The tangent where the surface crosses a grid's edge, by Newton's method within a shrinking bracket. */
function tangentOn(shape: Shape, from: Point, axis: number, to: number, startsInside: boolean): Tangent {
  const [place, normal, length] = [[...from], scratchFor(from), to - from[axis]];
  let [low, high] = [from[axis], to];
  place[axis] = (low + high) / 2;
  for (let tries = 1; ; tries++) {
    const distance = shape.distance(place, normal, 2 * length);
    if (tries === MOST_TRIES || Math.abs(distance) < 1e-3 * length * Math.abs(normal[axis]))
      return { place, normal, offset: dot(normal, place) - distance };
    [low, high] = distance < 0 === startsInside ? [place[axis], high] : [low, place[axis]];
    const next = place[axis] - distance / normal[axis];
    place[axis] = next > low && next < high ? next : (low + high) / 2;
  }
}

/** The point of a cell that is nearest to all its tangents: from their middle, by averaged projections. */
function cornerOf(tangents: readonly Tangent[], low: Point, high: Point): Point {
  if (tangents.length === 0) return low.map((x, axis) => (x + high[axis]) / 2);
  const share = 1 / tangents.length;
  const point = tangents.reduce(
    (sum, { place }) => along(sum, place, share),
    low.map(() => 0),
  );
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (const { normal, offset } of tangents) {
      const gap = share * (offset - dot(normal, point));
      for (let axis = 0; axis < point.length; axis++) point[axis] += gap * normal[axis];
    }
  return point.map((x, axis) => Math.max(low[axis], Math.min(high[axis], x)));
}

/** Triangles about `step` wide. Leave it out for a shape whose faces all lie along the axes, which then gets few. */
export function trianglesOf(shape: Shape, step: number = Infinity): Triangles {
  if (!sizeOf(shape.bounds).every((size) => size > 0)) return { points: [], corners: [] };
  const lines = linesOf(shape, step);
  const strides = [...lines, []].map((_, axis) => lines.slice(0, axis).reduce((all, { length }) => all * length, 1));
  const placeOf = (node: number, past: number = 0): number[] =>
    lines.map((each, axis) => each[(Math.floor(node / strides[axis]) % each.length) + past]);

  // The outermost nodes are outside, so every edge that the surface crosses has cells all round it.
  const [inside, scratch, [row]] = [new Uint8Array(strides[lines.length]), scratchFor(shape.bounds.min), lines];
  for (let first = 0; first < inside.length; first += row.length) {
    const place = placeOf(first);
    if (place.some((x, axis) => axis > 0 && (x === lines[axis][0] || x === lines[axis].at(-1)))) continue;
    for (let k = 1, distance = 0; k < row.length - 1; k++) {
      if (row[k] - place[0] >= Math.abs(distance)) {
        place[0] = row[k];
        distance = shape.distance(place, scratch, 8 * step);
      }
      inside[first + k] = Number(distance < 0);
    }
  }

  // A cell has the number of its lowest node.
  const cellsRound = (node: number, u: number, v: number): number[] => [node - u - v, node - v, node, node - u];
  const [tangents, quads] = [new Map<number, Tangent[]>(), [] as number[][]];
  for (let node = 0; node < inside.length; node++) {
    if (lines.length === 2 && inside[node]) quads.push(cellsRound(node, strides[0], strides[1]));
    for (let axis = 0; axis < lines.length; axis++) {
      if (inside[node] === (inside[node + strides[axis]] ?? 0)) continue;
      const [u, v] = [1, 2].map((turn) => strides[(axis + turn) % lines.length]);
      const cells = lines.length === 2 ? [node - u, node] : cellsRound(node, u, v);
      const tangent = tangentOn(shape, placeOf(node), axis, placeOf(node, 1)[axis], inside[node] === 1);
      for (const cell of cells) tangents.set(cell, [...(tangents.get(cell) ?? []), tangent]);
      if (lines.length === 3) quads.push(inside[node] ? cells : cells.reverse());
    }
  }

  const numbers = new Map([...new Set(quads.flat())].map((cell, number) => [cell, number]));
  return {
    points: [...numbers.keys()].map((cell) => cornerOf(tangents.get(cell) ?? [], placeOf(cell), placeOf(cell, 1))),
    corners: quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d].map((cell) => numbers.get(cell) as number)),
  };
}
