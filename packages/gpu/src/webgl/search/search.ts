import { smoothingLength, type Particles } from '@spume/core';
import type { Memo } from '@spume/core/internal';
import {
  bytesOf,
  doublesOf,
  givenData,
  originColumn,
  searchRadius,
  type Column,
  type Globals,
  type Reach,
  type Space,
} from '@spume/compiler';
import type { Kernel } from '../code/kernel.js';
import type { Lowered } from '../../lowering/lower.js';
import type { Device, Records } from '../device/device.js';
import type { Neighbours, Sweeps } from '../run/sweeps.js';
import type { Store } from '../memory/store.js';
import { bytesOfFrame, type Frame } from '../../lowering/frame.js';
import { axesFor, cellLimit } from '../../lowering/grid.js';
import { gridOf, type Grid } from './grid.js';
import { Sorter } from './sort.js';

/** A set is sorted again when a particle has moved, or the radius has grown, by this fraction of the radius. */
const SLACK = 0.15;

interface Sorted {
  readonly starts: Records;
  readonly grid: Grid;
  readonly radius: number;
}

export interface Runtime {
  readonly device: Device;
  readonly globals: Globals;
  readonly stores: ReadonlyMap<string, Store>;
  readonly sweeps: Sweeps;
}

/**
 * Keeps the sets sorted into cells. There are no lists, and so no limit on neighbours. A loop looks as much further as
 * the particles have moved since they were sorted, so it is complete however long ago that was.
 */
export class Search {
  readonly #sorters: ReadonlyMap<string, Sorter>;
  readonly #sorted = new Map<string, Sorted>();
  readonly #space: Space;

  constructor(
    private readonly searched: Lowered['searched'],
    private readonly reach: Reach,
    private readonly frame: Frame,
    private readonly runtime: Runtime,
    particles: Particles,
  ) {
    const { globals } = runtime;
    const space = (this.#space = { dimensions: particles.dimensions, periodic: particles.periodic });
    frame.origin.forEach((zero, axis) => globals.set(originColumn(axis), zero));
    this.note(particles);
    this.#sorters = new Map(
      [...searched].map(([set, { tracked }]) => [set, new Sorter(this.#store(set).layout, tracked, space)]),
    );
  }

  /** Hears that the sets of a state have new particles, in their first order. */
  note(particles: Particles): void {
    const { globals } = this.runtime;
    for (const [set, { tracked }] of this.searched) {
      if (!Object.hasOwn(particles.sets, set)) continue;
      const lengths = givenData(particles, set, smoothingLength.name)?.values ?? new Float64Array();
      globals.set(
        tracked.longest,
        lengths.reduce((a, b) => Math.max(a, b), -Infinity),
      );
      globals.set(tracked.moved, 0);
      this.#sorted.delete(set);
    }
  }

  get kernels(): Kernel[] {
    return [...this.#sorters.values()].flatMap(({ kernels }) => kernels);
  }

  async refresh(): Promise<void> {
    const { device, globals, sweeps } = this.runtime;
    const radius = this.radius();
    for (const [set, { tracked, anchor }] of this.searched) {
      const sorted = this.#sorted.get(set);
      if (sorted && Math.max(this.#moved(set), radius - sorted.radius) <= SLACK * radius) continue;
      const store = this.#store(set);
      const grid = gridOf(axesFor(cellLimit(store.layout.count), radius, this.frame, this.#space));
      await sweeps.launch(anchor, (source) => this.neighbours(source));
      this.#sorted.set(set, {
        grid,
        radius,
        starts: await (this.#sorters.get(set) as Sorter).sort(store, grid, device),
      });
      globals.set(tracked.moved, 0);
    }
  }

  /** Each set's sort, and its layout as it stands: a precise column's two parts do not follow from their sum. */
  async memo(): Promise<Memo['parts']> {
    const { device, stores } = this.runtime;
    const parts: Record<string, Uint8Array> = { frame: bytesOfFrame(this.frame) };
    for (const [set, store] of stores) parts[`${set} layout`] = bytesOf(await device.download(store.records));
    for (const [set, { starts, grid, radius }] of this.#sorted) {
      parts[`${set} starts`] = bytesOf(await device.download(starts));
      parts[`${set} grid`] = bytesOf([radius, ...grid.numbers]);
    }
    return parts;
  }

  async recall(parts: Memo['parts']): Promise<void> {
    const { device, stores, globals } = this.runtime;
    const upload = (name: string): Promise<Records> =>
      device.upload(new Float32Array(Uint8Array.from(parts[name]).buffer), name);
    globals.recall(parts);
    for (const [set, store] of stores) {
      store.records = await upload(`${set} layout`);
      if (!parts[`${set} grid`]) continue;
      const [radius, ...numbers] = doublesOf(parts[`${set} grid`]);
      this.#sorted.set(set, { radius, grid: { numbers }, starts: await upload(`${set} starts`) });
    }
  }

  neighbours(source: string): Neighbours {
    const { starts, grid } = this.#sorted.get(source) as Sorted;
    const rounding = 1e-6 * Math.max(...this.frame.extent);
    return { starts, numbers: [1.001 * (this.radius() + this.#moved(source)) + rounding, ...grid.numbers] };
  }

  /** Puts anchors in the place of positions that are not finite, so that an error can say where a particle was. */
  async recover(columns: readonly Column[], positions: Float64Array): Promise<Float64Array> {
    const set = columns[0].set ?? '';
    const tracked = this.#sorted.has(set) && this.searched.get(set)?.tracked;
    if (!tracked) return positions;
    const anchors = await this.#store(set).read(tracked.anchor);
    return positions.map((x, k) => (Number.isFinite(x) ? x : this.frame.origin[k % columns.length] + anchors[k]));
  }

  #store(set: string): Store {
    return this.runtime.stores.get(set) as Store;
  }

  #moved(set: string): number {
    const tracked = this.searched.get(set)?.tracked;
    return tracked ? Math.sqrt(this.runtime.globals.get(tracked.moved)) : 0;
  }

  /** The radius that holds every neighbour. */
  radius(): number {
    return searchRadius(
      this.reach,
      [...this.searched.values()].map(({ tracked }) => this.runtime.globals.get(tracked.longest)),
    );
  }
}
