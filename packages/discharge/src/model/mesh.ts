import type { Basin } from './basin.js';
import { boundaryValue, firstDifference, secondDifference } from './differences.js';

/** A node on a side or on the bed, with the axis and the step in the index that lead inward. */
export interface Edge {
  readonly node: number;
  readonly axis: number;
  readonly inward: number;
  readonly kind: 'wall' | 'river' | 'jet' | 'outlet';
  /** The temperature that a wall holds. */
  readonly held?: number;
}

/** The places of the nodes along an axis. */
export function nodesAlong(widths: readonly number[]): number[] {
  let place = 0;
  return widths.map((width, k) => (place += k > 0 ? (widths[k - 1] + width) / 2 : 0));
}

const isBetween = (x: number, low: number, high: number): boolean =>
  x >= low - 1e-9 * Math.abs(low) && x <= high + 1e-9 * Math.abs(high);

/** A basin's nodes, numbered with z running fastest. */
export class Mesh {
  readonly widths: readonly (readonly number[])[];
  readonly counts: readonly number[];
  readonly strides: readonly number[];
  readonly size: number;
  /** The nodes inside that lie under the surface layer, from the bed up in each column, and those of the layer. */
  readonly inner: number[] = [];
  readonly layer: number[] = [];
  /** One at an edge or a corner comes after those that it takes its values from. */
  readonly edges: Edge[] = [];
  readonly #places: readonly (readonly number[])[];
  /** For each axis, the spacing from each node to the next. */
  readonly #ahead: readonly Float64Array[];

  constructor(private readonly basin: Basin) {
    this.widths = [basin.cells.x, basin.cells.y, basin.cells.z];
    this.counts = this.widths.map(({ length }) => length);
    this.strides = [this.counts[1] * this.counts[2], this.counts[2], 1];
    this.size = this.counts[0] * this.strides[0];
    this.#places = this.widths.map(nodesAlong);
    this.#ahead = this.#places.map((places, axis) =>
      Float64Array.from({ length: this.size }, (_, n) => places[this.index(n, axis) + 1] - places[this.index(n, axis)]),
    );
    const found: (Edge & { sides: number })[] = [];
    for (let node = 0; node < this.size; node++) {
      const axes = [2, 1, 0].filter((axis) => this.index(node, axis) === 0 || (axis < 2 && this.#isLast(node, axis)));
      if (axes.length > 0) found.push({ ...this.#edgeAt(node, axes), sides: axes.length });
      else (this.#isLast(node, 2) ? this.layer : this.inner).push(node);
    }
    this.edges = found.toSorted((a, b) => a.sides - b.sides);
  }

  #isLast(node: number, axis: number): boolean {
    return this.index(node, axis) === this.counts[axis] - 1;
  }

  #edgeAt(node: number, [axis, other]: readonly number[]): Edge {
    const { river, jet, heated = [] } = this.basin;
    const [isFar, place] = [this.#isLast(node, axis), this.placeOf(node)];
    const edge = { node, axis, inward: isFar ? -this.strides[axis] : this.strides[axis] };
    if (axis === 0 && river !== undefined) return { ...edge, kind: isFar ? 'outlet' : 'river' };
    const isJet =
      jet &&
      axis === 1 &&
      other === undefined &&
      !isFar &&
      isBetween(place[0], ...jet.x) &&
      isBetween(place[2], ...jet.z);
    if (isJet) return { ...edge, kind: 'jet' };
    const patch = heated.find(({ min, max }) => place.every((x, k) => isBetween(x, min[k], max[k])));
    return { ...edge, kind: 'wall', held: patch?.temperature };
  }

  index(node: number, axis: number): number {
    return Math.floor(node / this.strides[axis]) % this.counts[axis];
  }

  /** With the surface at its first level. */
  placeOf(node: number): number[] {
    return this.#places.map((places, axis) => places[this.index(node, axis)]);
  }

  widthAt(node: number, axis: number): number {
    return this.widths[axis][this.index(node, axis)];
  }

  /** The index of a node's column, in a grid by x and y. */
  columnOf(node: number): number {
    return Math.floor(node / this.counts[2]);
  }

  /** Puts the top nodes in the middle of a surface layer. */
  setSurface(thickness: Float64Array): void {
    const under = this.widths[2][this.counts[2] - 2];
    thickness.forEach((own, column) => (this.#ahead[2][(column + 1) * this.counts[2] - 2] = (under + own) / 2));
  }

  ahead(node: number, axis: number): number {
    return this.#ahead[axis][node];
  }

  behind(node: number, axis: number): number {
    return this.#ahead[axis][node - this.strides[axis]];
  }

  slope(f: Float64Array, n: number, axis: number): number {
    return firstDifference(
      f[n - this.strides[axis]],
      f[n],
      f[n + this.strides[axis]],
      this.behind(n, axis),
      this.ahead(n, axis),
    );
  }

  bend(f: Float64Array, n: number, axis: number): number {
    return secondDifference(
      f[n - this.strides[axis]],
      f[n],
      f[n + this.strides[axis]],
      this.behind(n, axis),
      this.ahead(n, axis),
    );
  }

  /** The value at an edge for a slope along its axis. */
  valueAt(f: Float64Array, { node, axis, inward }: Edge, slope: number): number {
    const next = node + inward;
    const [a, b] =
      inward > 0
        ? [this.behind(next, axis), this.ahead(next, axis)]
        : [this.ahead(next, axis), this.behind(next, axis)];
    return boundaryValue(f[next], f[next + inward], a, b, Math.sign(inward) * slope);
  }
}
