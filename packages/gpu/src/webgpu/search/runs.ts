// A thread notes its neighbours as it counts them, so that it need not test them again. All lanes can then write one row of the
// lists at once. Neighbours come in runs of close slots, and a run is its first entry and a bit for each of the next 32.
import type { ShaderText } from '../code/shader.js';

/** A search in 3-D meets some 30 rows of cells. */
const MOST_RUNS = 48;

export class Runs {
  readonly #count: string;
  readonly #last: string;

  constructor(private readonly text: ShaderText) {
    text.include(`var<private> runs: array<vec2u, ${MOST_RUNS}>;`);
    [this.#count, this.#last] = [text.variable('noted', '0u'), text.variable('run', 'vec2u()')];
  }

  /** Whether all that were added could be noted. */
  get isWhole(): string {
    return `${this.#count} <= ${MOST_RUNS}u`;
  }

  add(entry: string): void {
    const [text, count, last] = [this.text, this.#count, this.#last];
    const own = text.let('entry', entry);
    text.block(`if (${last}.y == 0u || ${own} - ${last}.x >= 32u)`, () => {
      text.emit(`if (${count} - 1u < ${MOST_RUNS}u) { runs[${count} - 1u] = ${last}; }`);
      text.emit(`${count}++; ${last} = vec2u(${own}, 0u);`);
    });
    text.emit(`${last}.y |= 1u << (${own} - ${last}.x);`);
  }

  /** Goes through so many entries, in the order in which they were added. */
  each(length: string, visit: (entry: string) => void): void {
    const [text, count, last] = [this.text, this.#count, this.#last];
    const [next, run] = [text.variable('next', '0u'), text.variable('run', 'vec2u()')];
    text.for('k', ['0u', length], () => {
      text.emit(
        `if (${run}.y == 0u) { ${run} = select(runs[${next}], ${last}, ${next} + 1u == ${count}); ${next}++; }`,
      );
      visit(`${run}.x + firstTrailingBit(${run}.y)`);
      text.emit(`${run}.y &= ${run}.y - 1u;`);
    });
  }
}
