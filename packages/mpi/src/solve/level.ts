import type { Grouping } from '@spume/compiler';
import type { Communicator, Message } from '../link/world.js';

/** The rows that one other rank needs, and those that hold copies of its own. */
export interface Link {
  readonly rank: number;
  readonly sent: Uint32Array;
  readonly received: Uint32Array;
}

/** How one matrix's rows are shared. A rank's own come first, and then the copies, which are fixed. */
export class Level {
  readonly #outgoing: readonly (readonly [number, Float64Array])[];
  readonly #incoming: readonly (readonly [number, Float64Array])[];

  constructor(
    private readonly world: Communicator,
    readonly own: number,
    readonly size: number,
    private readonly links: readonly Link[],
  ) {
    [this.#outgoing, this.#incoming] = (['sent', 'received'] as const).map((side) =>
      links.map((link) => [link.rank, new Float64Array(link[side].length)] satisfies Message),
    );
  }

  /** Gives the copies in a vector their owners' values. */
  fill(values: Float64Array): void {
    this.links.forEach(({ sent }, n) => {
      const [, message] = this.#outgoing[n];
      for (let k = 0; k < sent.length; k++) message[k] = values[sent[k]];
    });
    this.world.post(this.#outgoing, this.#incoming).finish();
    this.links.forEach(({ received }, n) => {
      const [, message] = this.#incoming[n];
      for (let k = 0; k < received.length; k++) values[received[k]] = message[k];
    });
  }

  /**
   * The next level, and the parents of all rows. No group straddles two ranks. Each end of a link lists the groups in
   * it in the order of first sight, so they agree without a word more.
   */
  coarsened(grouping: Grouping | undefined): { readonly level: Level; readonly parents: Int32Array } {
    const groups = new Float64Array(this.size).map((_, row) =>
      row >= this.own ? -1 : (grouping?.parents[row] ?? row),
    );
    const parents = Int32Array.from(groups);
    this.fill(groups);
    const own = grouping?.count ?? this.own;
    let size = own;
    const links = this.links.map(({ rank, sent, received }) => {
      const copies = new Map<number, number>();
      for (const row of received.filter((each) => groups[each] >= 0)) {
        if (!copies.has(groups[row])) copies.set(groups[row], size++);
        parents[row] = copies.get(groups[row]) as number;
      }
      const needed = new Set(Array.from(sent, (row) => groups[row]).filter((group) => group >= 0));
      return { rank, sent: Uint32Array.from(needed), received: Uint32Array.from(copies.values()) };
    });
    return { level: new Level(this.world, own, size, links), parents };
  }
}
