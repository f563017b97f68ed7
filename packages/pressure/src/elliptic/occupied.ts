/** Numbers cells in the order in which they are met. It is a hash table, and no grid, so far spray costs nothing. */
export class Occupied {
  count = 0;
  /** Three for each cell. */
  coordinates: Int32Array = new Int32Array();
  /** Each slot holds a cell's number plus one. At most half are taken. */
  #table = new Int32Array();

  constructor(expected: number) {
    this.#makeRoom(2 ** (32 - Math.clz32(Math.ceil(expected))));
  }

  /** A cell's number, or −1 if it is empty. */
  find(x: number, y: number, z: number): number {
    return this.#table[this.#slotOf(x, y, z)] - 1;
  }

  /** A cell's number, which is the next one if it was empty. */
  add(x: number, y: number, z: number): number {
    const slot = this.#slotOf(x, y, z);
    if (this.#table[slot] > 0) return this.#table[slot] - 1;
    const cell = this.count++;
    this.#table[slot] = cell + 1;
    this.coordinates[3 * cell] = x;
    this.coordinates[3 * cell + 1] = y;
    this.coordinates[3 * cell + 2] = z;
    if (3 * this.count === this.coordinates.length) this.#makeRoom(2 * this.count);
    return cell;
  }

  #slotOf(x: number, y: number, z: number): number {
    const { coordinates } = this;
    const table = this.#table;
    // Cells along x stay side by side, as the particles do.
    for (let slot = x + ((Math.imul(y, 0x85ebca77) + Math.imul(z, 0xc2b2ae3d)) >>> 5); ; slot += 37) {
      const at = 3 * (table[(slot &= table.length - 1)] - 1);
      if (at < 0 || (coordinates[at] === x && coordinates[at + 1] === y && coordinates[at + 2] === z)) return slot;
    }
  }

  #makeRoom(cells: number): void {
    const [known, count] = [this.coordinates, this.count];
    [this.coordinates, this.#table, this.count] = [new Int32Array(3 * cells), new Int32Array(2 * cells), 0];
    for (let at = 0; at < 3 * count; at += 3) this.add(known[at], known[at + 1], known[at + 2]);
  }
}
