import type { Reach, Space } from '@spume/compiler';
import type { Frame } from '../../lowering/frame.js';
import { axesFor, cellLimit } from '../../lowering/grid.js';
import { LANES, type Slab } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';
import type { Layout } from '../memory/layout.js';
import { Grid } from './grid.js';

/** The cells that one thread of a scan takes, and so one workgroup. */
export const CELLS_IN_RUN = 8;
export const CELLS_IN_BLOCK: number = CELLS_IN_RUN * LANES;
/** A tank has more cells than its water has particles. */
const CELLS_EACH = 2;

/** The grids of all sets. */
export class Cells {
  /** What a walk looks up: where each cell starts, and each group's lists. */
  readonly index: Slab = { name: 'starts' };
  readonly grids: ReadonlyMap<string, Grid>;
  #words = 0;

  constructor(
    private readonly conductor: Conductor,
    layout: Layout,
    { relations, smoothingLengths }: Reach,
    private readonly space: Space,
  ) {
    const sets = [...layout.sets.values()].filter(({ set }) => smoothingLengths.has(set));
    const all = sets.reduce((sum, { room }) => sum + room, 0);
    const most = conductor.queue.connection.mostBytes / 8 / sets.length;
    this.grids = new Map(
      sets.map(({ set, room }) => {
        // A wall's few particles surround all the rest, which must not find them in every cell.
        const wanted = Math.min(most, CELLS_EACH * (relations.some(({ source }) => source === set) ? all : room));
        const words = CELLS_IN_BLOCK * Math.ceil((cellLimit(wanted) + 1) / CELLS_IN_BLOCK);
        return [set, new Grid(conductor, space, this.index, this.reserve(words), words - 1)];
      }),
    );
  }

  gridOf(set: string): Grid {
    return this.grids.get(set) as Grid;
  }

  /** The first of some more words of the index. */
  reserve(words: number): number {
    return (this.#words += words) - words;
  }

  allocate(): void {
    this.conductor.queue.allocate(this.index, 4 * this.#words);
  }

  /** Every set must then be sorted again. */
  fit(radius: number, frame: Frame): void {
    for (const grid of this.grids.values()) grid.set(axesFor(grid.limit, radius, frame, this.space));
  }
}
