import { haloOf, type Store, type Values } from '@spume/compiler';
import type { Communicator, Delivery, Message } from '../link/world.js';

/** What one other rank needs of each set, and what it gives. */
export interface Route {
  readonly rank: number;
  readonly outgoing: ReadonlyMap<string, Uint32Array>;
  /** Where its particles start in the first order of the set's halo, and their count. */
  readonly incoming: ReadonlyMap<string, readonly [first: number, count: number]>;
}

/** A number for each particle of a set, and where the same goes for its halo. Both are in the machine's present order. */
export interface Transfer {
  readonly set: string;
  readonly from: Values;
  readonly into: Values;
}

/** Lays one array for each transfer, of its own precision, into a message. */
function laidOut(
  transfers: readonly Transfer[],
  counts: readonly number[],
  room: (bytes: number) => Uint8Array,
): [Uint8Array, Values[]] {
  const sizes = transfers.map(({ from }, k) => 8 * Math.ceil((counts[k] * from.BYTES_PER_ELEMENT) / 8));
  const message = room(sizes.reduce((a, b) => a + b, 0));
  let end = 0;
  const arrays = transfers.map(({ from }, k) => {
    const Kind = from instanceof Float32Array ? Float32Array : Float64Array;
    return new Kind(message.buffer as ArrayBuffer, (end += sizes[k]) - sizes[k], counts[k]);
  });
  return [message, arrays];
}

/** Carries values from particles to their copies in other ranks' halos, in one message to each rank. */
export class Routes {
  #routes: readonly Route[] = [];
  /** For each set, where its halo's sort has put each particle. */
  readonly #slots = new Map<string, Uint32Array>();
  readonly #buffers: Uint8Array[] = [];

  constructor(
    private readonly world: Communicator,
    private readonly store: Store,
  ) {}

  /** Takes new routes, or hears that the halos are about to be sorted. */
  reset(routes: readonly Route[] = this.#routes): void {
    this.#routes = routes;
    this.#slots.clear();
  }

  #slotsOf(set: string): Uint32Array {
    let slots = this.#slots.get(set);
    if (slots) return slots;
    const ids = this.store.ids(haloOf(set));
    this.#slots.set(set, (slots = new Uint32Array(ids.length)));
    for (let k = 0; k < ids.length; k++) slots[ids[k]] = k;
    return slots;
  }

  /** For each other rank, the rows of a set that go to it, and those of the set's halo that come from it. */
  ends(): { readonly rank: number; sent(set: string): Uint32Array; received(set: string): Uint32Array }[] {
    return this.#routes.map(({ rank, outgoing, incoming }) => ({
      rank,
      sent: (set) => outgoing.get(set) as Uint32Array,
      received: (set): Uint32Array => {
        const [first, count] = incoming.get(set) as readonly [number, number];
        return this.#slotsOf(set).subarray(first, first + count);
      },
    }));
  }

  #room(number: number): (bytes: number) => Uint8Array {
    return (bytes) => {
      if (!(this.#buffers[number]?.length >= bytes)) this.#buffers[number] = new Uint8Array(Math.ceil(1.25 * bytes));
      return this.#buffers[number].subarray(0, bytes);
    };
  }

  /** Starts some transfers. No others may start until they are finished. */
  start(transfers: readonly Transfer[]): Delivery {
    const outgoing = this.#routes.map(({ rank, outgoing: rowsOf }, k): Message => {
      const rows = transfers.map(({ set }) => rowsOf.get(set) as Uint32Array);
      const [message, arrays] = laidOut(
        transfers,
        rows.map(({ length }) => length),
        this.#room(2 * k),
      );
      transfers.forEach(({ from }, n) => pick(arrays[n], from, rows[n]));
      return [rank, message];
    });
    const arrivals = this.#routes.map(({ rank, incoming }, k) => {
      const spans = transfers.map(({ set }) => incoming.get(set) as readonly [number, number]);
      const [message, arrays] = laidOut(
        transfers,
        spans.map(([, count]) => count),
        this.#room(2 * k + 1),
      );
      return { rank, message, arrays, spans };
    });
    const posted = this.world.post(
      outgoing,
      arrivals.map(({ rank, message }) => [rank, message]),
    );
    const finish = (): void => {
      posted.finish();
      transfers.forEach(({ set, into }, n) => {
        const slots = this.#slotsOf(set);
        for (const { arrays, spans } of arrivals) place(into, slots, spans[n][0], arrays[n]);
        into.fill(into[slots.length - 1], slots.length);
      });
    };
    return { ...posted, finish };
  }
}

function pick(into: Values, from: Values, rows: Uint32Array): void {
  for (let k = 0; k < rows.length; k++) into[k] = from[rows[k]];
}

function place(into: Values, slots: Uint32Array, first: number, from: Values): void {
  for (let k = 0; k < from.length; k++) into[slots[first + k]] = from[k];
}
