import { pow } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import type { Periodicity } from '@spume/neighbours';

/** Equal blocks that tile a box. The first axis runs fastest, and the outermost reach to infinity unless an axis is periodic. */
export class BlockGrid {
  readonly count: number;
  /** The steps from a block to itself and to each that touches it. */
  readonly #steps: readonly Point[];

  constructor(
    readonly min: Point,
    readonly size: Point,
    readonly counts: Point,
    private readonly periodic: Periodicity = [],
  ) {
    this.count = counts.reduce((a, b) => a * b);
    this.#steps = Array.from({ length: pow(3, min.length) }, (_, k) =>
      min.map((_x, axis) => (Math.floor(k / pow(3, axis)) % 3) - 1),
    );
  }

  #along(point: Point, axis: number): number {
    const along = (point[axis] - this.min[axis]) / this.size[axis];
    return this.periodic[axis] ? along : Math.max(0, Math.min(this.counts[axis] - 1e-9, along));
  }

  /** The number of the block that holds a point, or of one some steps from it. −1 where there is none. */
  numberAt(point: Point, step?: Point): number {
    let number = 0;
    for (let axis = point.length - 1; axis >= 0; axis--) {
      const count = this.counts[axis];
      const along = Math.floor(this.#along(point, axis)) + (step?.[axis] ?? 0);
      if (!this.periodic[axis] && (along < 0 || along >= count)) return -1;
      number = number * count + (((along % count) + count) % count);
    }
    return number;
  }

  centreOf(number: number): Point {
    return this.min.map((low, axis) => {
      const stride = this.counts.slice(0, axis).reduce((a, b) => a * b, 1);
      return low + ((Math.floor(number / stride) % this.counts[axis]) + 0.5) * this.size[axis];
    });
  }

  /** How far a point is from the block some steps from its own, along the axis where that is most. */
  #gap(point: Point, step: Point): number {
    let gap = 0;
    for (let axis = 0; axis < point.length; axis++) {
      const along = this.#along(point, axis);
      const within = along - Math.floor(along);
      if (step[axis] !== 0) gap = Math.max(gap, this.size[axis] * (step[axis] > 0 ? 1 - within : within));
    }
    return gap;
  }

  /** Sets the flags of a point's block, and of those within a margin of it. */
  flag(flags: Uint8Array, point: Point, margin: number): void {
    for (const step of this.#steps) {
      const number = this.#gap(point, step) < margin ? this.numberAt(point, step) : -1;
      if (number >= 0) flags[number] = 1;
    }
  }

  /** Gives how far a point is inside the blocks that are on, up to a block's size; or −1 outside them. The grid's own edge is none. */
  depthIn(isOn: (block: number) => boolean): (point: Point) => number {
    const stepsOut = Array.from({ length: this.count }, (_, block) =>
      isOn(block)
        ? this.#steps.filter((step) =>
            [this.numberAt(this.centreOf(block), step)].some((other) => other >= 0 && !isOn(other)),
          )
        : undefined,
    );
    return (point) => {
      const steps = stepsOut[this.numberAt(point)];
      let depth = steps ? Infinity : -1;
      for (const step of steps ?? []) depth = Math.min(depth, this.#gap(point, step));
      return depth;
    };
  }
}
