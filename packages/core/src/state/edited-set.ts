import { id } from '../language/standard-fields.js';
import type { Particles, ParticleSet } from './particles.js';
import { joinedTo, subsetOf } from './subset.js';

/** The rows under each leaf of the tree. */
const BLOCK = 16;
/** The rows that there is room for, over those in use. Copying them all then costs each new particle a few rows. */
const ROOM = 1.25;

const SET = 'edited';
const stateWith = (set: ParticleSet): Particles => ({ dimensions: 0, periodic: [], sets: { [SET]: set }, globals: {} });
const rowsFrom = (set: ParticleSet, rows: Uint32Array): ParticleSet => subsetOf(stateWith(set), SET, rows).sets[SET];
const followedBy = (set: ParticleSet, more: ParticleSet): ParticleSet => joinedTo(stateWith(set), SET, more).sets[SET];

/**
 * A set with an `id` for each particle, which loses and gains a few at a cost that does not grow with the others. A row
 * that is taken out stays as a gap. A binary tree over blocks of rows has each branch's count and highest id.
 */
export class EditedSet {
  #rows!: ParticleSet;
  #ids!: Float64Array;
  #isHeld!: Uint8Array;
  /** The first row that has never been used. */
  #end!: number;
  /** Node 1 is the root, node n has 2n and 2n + 1 under it, and the leaves are the second half. */
  #counts!: Uint32Array;
  #highest!: Float64Array;
  #whole: ParticleSet | undefined;

  constructor(set: ParticleSet) {
    this.#startFrom(set);
  }

  get count(): number {
    return this.#counts[1];
  }

  /** All the particles. Later changes leave it as it is. */
  whole(): ParticleSet {
    if (this.#whole) return this.#whole;
    const held = new Uint32Array(this.count);
    for (let row = 0, next = 0; row < this.#end; row++) if (this.#isHeld[row]) held[next++] = row;
    return (this.#whole = rowsFrom(this.#rows, held));
  }

  some(indices: Uint32Array): ParticleSet {
    return rowsFrom(this.#rows, this.#rowsAt(indices));
  }

  /** The index of the particle with the highest id, if there is any. */
  indexOfHighest(): number | undefined {
    if (this.count === 0) return undefined;
    const [counts, highest] = [this.#counts, this.#highest];
    let [node, index] = [1, 0];
    while (node < this.#leaves) if (highest[(node *= 2)] < highest[1]) index += counts[node++];
    for (let row = (node - this.#leaves) * BLOCK; !this.#isHeld[row] || this.#ids[row] < highest[1]; row++)
      index += this.#isHeld[row];
    return index;
  }

  /** Takes out the particles at some indices, and puts others, with the same fields, at the end. */
  splice(removed: Uint32Array, added: ParticleSet): void {
    if (removed.length + added.count === 0) return;
    this.#whole = undefined;
    for (const row of this.#rowsAt(removed)) {
      this.#isHeld[row] = 0;
      this.#recount(row, row + 1);
    }
    const [first, end] = [this.#end, this.#end + added.count];
    if (end > this.#rows.count) return this.#startFrom(followedBy(this.whole(), added));
    for (const [name, { values, width, uniform }] of Object.entries(this.#rows.fields))
      if (!uniform) values.set(added.fields[name].values, first * width);
    this.#isHeld.fill(1, first, (this.#end = end));
    this.#recount(first, end);
  }

  get #leaves(): number {
    return this.#counts.length / 2;
  }

  #startFrom(set: ParticleSet): void {
    const room = Math.ceil(ROOM * set.count);
    let leaves = 1;
    while (leaves * BLOCK < room) leaves *= 2;
    [this.#whole, this.#end] = [undefined, set.count];
    this.#rows = followedBy(set, { count: room - set.count, fields: {} });
    this.#ids = this.#rows.fields[id.name].values;
    this.#isHeld = new Uint8Array(leaves * BLOCK).fill(1, 0, set.count);
    [this.#counts, this.#highest] = [new Uint32Array(2 * leaves), new Float64Array(2 * leaves).fill(-Infinity)];
    this.#recount(0, set.count);
  }

  #rowsAt(indices: Uint32Array): Uint32Array {
    const [counts, isHeld, leaves] = [this.#counts, this.#isHeld, this.#leaves];
    return indices.map((index) => {
      let node = 1;
      while (node < leaves) if (counts[(node *= 2)] <= index) index -= counts[node++];
      let row = (node - leaves) * BLOCK;
      while ((index -= isHeld[row]) >= 0) row++;
      return row;
    });
  }

  /** Brings the tree up to date above the rows from one up to another. */
  #recount(from: number, to: number): void {
    if (from === to) return;
    const [counts, highest, leaves] = [this.#counts, this.#highest, this.#leaves];
    let first = leaves + Math.floor(from / BLOCK);
    let last = leaves + Math.floor((to - 1) / BLOCK);
    for (let node = first; node <= last; node++) {
      counts[node] = 0;
      highest[node] = -Infinity;
      for (let row = (node - leaves) * BLOCK, end = row + BLOCK; row < end; row++) {
        counts[node] += this.#isHeld[row];
        if (this.#isHeld[row] && this.#ids[row] > highest[node]) highest[node] = this.#ids[row];
      }
    }
    while (first > 1) {
      first >>= 1;
      last >>= 1;
      for (let node = first; node <= last; node++) {
        counts[node] = counts[2 * node] + counts[2 * node + 1];
        highest[node] = Math.max(highest[2 * node], highest[2 * node + 1]);
      }
    }
  }
}
