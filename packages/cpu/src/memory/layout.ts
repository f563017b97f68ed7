import type { Particles } from '@spume/core';
import { columnKey, type Column } from '@spume/core/backend';
import { SHAPES, type Shape } from '../wasm/simd.js';

const CACHE_LINE = 64;

/**
 * Gives every array an address, which the generated code then holds as a constant.
 *
 * A cluster is as many consecutive particles as there are SIMD lanes. Spare lanes in a set's last cluster repeat its
 * last particle, so they need no masks.
 */
export class Layout {
  /** The first free address. Address 0 stays unused, so that it can mean "none". */
  size: number = CACHE_LINE;
  readonly #columns = new Map<string, { column: Column; address: number }>();
  readonly #ids = new Map<string, number>();
  readonly #counts: ReadonlyMap<string, number>;

  constructor(
    /** The shape of every number that is not marked as precise. */
    readonly shape: Shape,
    particles: Particles,
  ) {
    this.#counts = new Map(Object.entries(particles.sets).map(([set, { count }]) => [set, count]));
    for (const set of this.#counts.keys()) this.#ids.set(set, this.perParticle(set, 4));
  }

  /** Each block is an odd number of cache lines long, so that equal arrays do not compete for one cache set. */
  allocate(bytes: number): number {
    const address = this.size;
    this.size += (Math.ceil(bytes / CACHE_LINE) | 1) * CACHE_LINE;
    return address;
  }

  /** An array with room for a vector load that starts at the last particle. */
  perParticle(set: string, bytes: number): number {
    return this.allocate((this.padded(set) + this.shape.lanes) * bytes);
  }

  count(set: string): number {
    return this.#counts.get(set) ?? 0;
  }

  /** The count, rounded up to whole clusters. */
  padded(set: string): number {
    return Math.ceil(this.count(set) / this.shape.lanes) * this.shape.lanes;
  }

  shapeOf(column: Column): Shape {
    return column.precise ? SHAPES.double : this.shape;
  }

  /** The address of a column of particle values. The first call makes room for it. */
  address(column: Column): number {
    const key = columnKey(column);
    const entry = this.#columns.get(key) ?? {
      column,
      address: this.perParticle(column.set ?? '', this.shapeOf(column).bytes),
    };
    this.#columns.set(key, entry);
    return entry.address;
  }

  /** The address of each particle's first index, which follows it through every sort. */
  ids(set: string): number {
    return this.#ids.get(set) ?? 0;
  }

  columnsOf(set: string): Column[] {
    return [...this.#columns.values()].map(({ column }) => column).filter((column) => column.set === set);
  }
}
