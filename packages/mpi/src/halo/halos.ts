import { position, type Particles } from '@spume/core';
import { columnKey, haloOf, inHalo, periodsOf, trackedOf, type Column, type Reach, type Store } from '@spume/compiler';
import type { Communicator, Delivery } from '../link/world.js';
import type { Cell } from '../split/partition.js';
import { cloudOf, emptyBox, enclose, rowsIn, type Cloud, type Periods } from './boxes.js';
import { Routes, type Route } from './routes.js';

/** A rank's share, as far as its halos need to know it. */
export interface Ground extends Pick<Particles, 'periodic'> {
  readonly reach: Reach;
  cell(): Cell;
  roomFor(set: string): number;
}

/** Chooses which particles other ranks need, and keeps track of which of their columns the copies lack. */
export class Halos {
  readonly routes: Routes;
  /** How often the halos have been filled. */
  fillings: number = 0;
  /** How far the particles then reached out of the rank's box, in radii. */
  overhang: number = 0;
  readonly #sources: readonly string[];
  readonly #periods: Periods;
  /** The keys of the columns whose copies are up to date. */
  readonly #fresh = new Set<string>();

  constructor(
    private readonly world: Communicator,
    private readonly store: Store,
    private readonly ground: Ground,
  ) {
    this.routes = new Routes(world, store);
    this.#sources = [...new Set(ground.reach.relations.map(({ source }) => source))];
    this.#periods = periodsOf(ground);
  }

  #positionOf(set: string): readonly Column[] {
    return trackedOf(set, this.#periods.length).position;
  }

  /** The box in which this rank needs each set. It goes by where the particles are, so they may stray from the rank's own. */
  #needs(clouds: ReadonlyMap<string, Cloud>, radius: number, swings: ReadonlyMap<string, number>): number[] {
    return this.#sources.flatMap((set) => {
      const box = emptyBox(this.#periods.length);
      for (const { target, source, displacement } of this.ground.reach.relations)
        if (source === set)
          enclose(box, (clouds.get(target) as Cloud).box, radius + (displacement ? (swings.get(target) ?? 0) : 0));
      return [...box];
    });
  }

  #routesTo(needs: readonly Float64Array[], clouds: ReadonlyMap<string, Cloud>): Route[] {
    const [world, store, ground] = [this.world, this.store, this.ground];
    const [sets, size] = [this.#sources, 2 * this.#periods.length];
    const outgoing = needs.map((boxes, rank) =>
      sets.map((set, k) =>
        rank === world.rank
          ? new Uint32Array()
          : rowsIn(clouds.get(set) as Cloud, boxes.subarray(k * size, (k + 1) * size), this.#periods),
      ),
    );
    const counts = world.transpose(Float64Array.from(outgoing.flat(), ({ length }) => length));
    const totals = sets.map(() => 0);
    const routes = outgoing.flatMap((rows, rank) => {
      const spans = sets.map((_, k) => [totals[k], counts[rank * sets.length + k]] as const);
      spans.forEach(([, count], k) => (totals[k] += count));
      if (rows.every(({ length }, k) => length + spans[k][1] === 0)) return [];
      return {
        rank,
        outgoing: new Map(sets.map((set, k) => [set, rows[k]])),
        incoming: new Map(sets.map((set, k) => [set, spans[k]])),
      };
    });
    sets.forEach((set, k) => {
      if (totals[k] > ground.roomFor(haloOf(set)))
        throw new RangeError(
          `Rank ${world.rank} needs copies of ${totals[k]} particles of "${set}" from other ranks, and has room for ${ground.roomFor(haloOf(set))}. Try another number of ranks.`,
        );
      store.resize(haloOf(set), totals[k]);
    });
    return routes;
  }

  /** Leaves the halos with their positions and smoothing lengths, ready to be sorted. */
  fill(radius: number, swings: ReadonlyMap<string, number>): void {
    const [{ world, store }, { smoothingLengths }, cell] = [this, this.ground.reach, this.ground.cell()];
    const centre = cell.map(([low, high]) => (low + high) / 2);
    const clouds = new Map(
      [...smoothingLengths.keys()].map((set) => [
        set,
        cloudOf(store.ids(set).length, this.#positionOf(set).map(store.column), centre, this.#periods),
      ]),
    );
    const beyond = [...clouds.values()].flatMap(({ count, box }) =>
      count > 0 ? cell.flatMap(([low, high], axis) => [low - box[2 * axis], box[2 * axis + 1] - high]) : [],
    );
    this.overhang = Math.max(0, ...beyond) / radius;
    this.fillings++;
    this.routes.reset(this.#routesTo(world.tabulate(this.#needs(clouds, radius, swings)), clouds));
    this.#fresh.clear();
    const lengths = this.#sources
      .map((set) => smoothingLengths.get(set))
      .filter((length) => typeof length === 'object');
    this.#send([...this.#sources.flatMap((set) => this.#positionOf(set)), ...lengths]).finish();
    this.routes.reset();
  }

  #send(columns: readonly Column[]): Delivery {
    for (const column of columns) this.#fresh.add(columnKey(column));
    const { column: valuesOf } = this.store;
    return this.routes.start(
      columns.map((column) => ({ set: column.set ?? '', from: valuesOf(column), into: valuesOf(inHalo(column)) })),
    );
  }

  /** Hears that some columns have been written. */
  outdate(columns: readonly Column[]): void {
    for (const column of columns) this.#fresh.delete(columnKey(column));
  }

  /** Starts to send those of some columns that are outdated, if any are. */
  refresh(columns: readonly Column[]): Delivery | undefined {
    const outdated = columns.filter((column) => !this.#fresh.has(columnKey(column)));
    if (outdated.length === 0) return undefined;
    const sent = this.#send(outdated);
    const finish = (): void => {
      sent.finish();
      for (const set of this.#sources)
        if (outdated.some((column) => column.set === set && column.field === position.name))
          this.store.follow(haloOf(set));
    };
    return { ...sent, finish };
  }
}
