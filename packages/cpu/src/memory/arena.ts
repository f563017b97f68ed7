import { MOST_BYTES, type Heap } from './heap.js';
import type { Layout } from './layout.js';
import { PARAMETERS } from '../wasm/module.js';
import { add, at, below, mul, op, type Body, type Code, type Local } from '../wasm/text.js';

const SLAB = 1 << 17;
/** Each thread's cursor has a cache line of its own. */
const STRIDE = 64;

/** A thread's place in the arena. */
export interface Cursor {
  readonly next: Local;
  /** Whether fewer than `bytes` are left in the slab. */
  lacks(bytes: Code): string;
  /** Takes a new slab, or as many as hold `bytes`. If the arena is full, the task ends. */
  renew(bytes?: Code): void;
  /** Keeps the place for the thread's next chunk. */
  save(): void;
}

/** Memory after all fixed arrays, which threads take slab by slab for what they cannot measure beforehand. */
export class Arena {
  /** The address of three words: the slabs asked for, the slabs that there are, and where the first starts. */
  readonly #state: number;
  readonly #cursors: number;
  #slabs: number;

  constructor(
    layout: Layout,
    private readonly threads: number,
  ) {
    this.#state = layout.allocate(12);
    this.#cursors = layout.allocate(STRIDE * threads);
    this.#slabs = threads;
  }

  cursor(body: Body): Cursor {
    const mine = mul(PARAMETERS.thread, STRIDE);
    const [next, limit] = [0, 4].map((field) =>
      body.variable('i32', 'cursor', at('i32.load', this.#cursors + field, mine)),
    );
    return {
      next,
      lacks: (bytes) => below(limit.get, add(next.get, bytes)),
      renew: (bytes = SLAB): void => {
        const slabs = body.let('i32', 'slabs', op('i32.div_u', add(bytes, SLAB - 1), SLAB));
        const slab = body.let('i32', 'slab', at('i32.atomic.rmw.add', this.#state, 0, slabs));
        body.if(below(at('i32.load', this.#state + 4, 0), add(slab, slabs)), () => body.emit('(return)'));
        next.set(add(at('i32.load', this.#state + 8, 0), mul(slab, SLAB)));
        limit.set(add(next.get, mul(slabs, SLAB)));
      },
      save: () => [next, limit].forEach(({ get }, k) => body.emit(at('i32.store', this.#cursors + 4 * k, mine, get))),
    };
  }

  /** Empties the arena and runs `build`, with more room each time until it fits. Returns where its used part ends. */
  fill(heap: Heap, start: number, expectedBytes: number, build: () => void): number {
    const most = Math.floor((MOST_BYTES - start) / SLAB);
    this.#slabs = Math.min(most, Math.max(this.#slabs, Math.ceil(expectedBytes / SLAB)));
    for (;;) {
      heap.growTo(start + this.#slabs * SLAB);
      heap.words(this.#state, 3).set([0, this.#slabs, start]);
      heap.words(this.#cursors, (STRIDE / 4) * this.threads).fill(0);
      build();
      const [used] = heap.words(this.#state, 1);
      if (used <= this.#slabs) return start + used * SLAB;
      this.#slabs = Math.max(this.#slabs + 1, Math.min(most, 2 * this.#slabs));
    }
  }
}
