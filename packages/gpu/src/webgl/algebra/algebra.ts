import type { Algebra, Coarsening, Couplings, Grouping, Numbers, SparseOperator, Term } from '@spume/compiler';
import type { KernelText } from '../code/kernel.js';
import { coarsened } from './coarsen.js';
import { eachEntry, numberAt, roomFor, slotOf, type DeviceMatrix, type Slot } from './ell.js';
import type { Queue } from './queue.js';

/** What one thread sums at each level of a dot product. */
const FAN = 128;

/** Writes (A x)_i as d_i x_i + Σ c_ij (x_i − x_j), whose differences keep their digits. */
function productAt(text: KernelText, { width }: DeviceMatrix, own: string): string {
  const x = numberAt(text, 'x', text.thread);
  const sum = text.variable('sum', `${own} * ${x}`);
  eachEntry(text, 'entries', text.thread, width, (coupling, column) =>
    text.emit(`${sum} = ${sum} + ${coupling} * (${x} - ${numberAt(text, 'x', column)});`),
  );
  return sum;
}

/** The algebra of one solve. Its slots have the same names in each, so the next one uses the same kernels and memory. */
export class DeviceAlgebra implements Algebra {
  readonly stall = 1e-4;
  #slots = 0;

  constructor(private readonly queue: Queue) {}

  vector(length: number): Numbers & Slot {
    return { length, name: `vector ${this.#slots++}` };
  }

  combine(into: Numbers, terms: readonly Term[], constant: number = 0): void {
    this.queue.launch(slotOf(into), {
      title: `combine ${terms.length}`,
      length: roomFor(into.length),
      arrays: Object.fromEntries(terms.map(([, vector], k) => [`x${k}`, slotOf(vector)])),
      numbers: {
        offset: constant,
        count: into.length,
        ...Object.fromEntries(terms.map(([factor], k) => [`factor${k}`, factor])),
      },
      write(text) {
        const sum = ['offset', ...terms.map((_, k) => `factor${k} * ${numberAt(text, `x${k}`, text.thread)}`)].join(
          ' + ',
        );
        text.result([text.let('sum', `thread < count ? ${sum} : 0`)]);
      },
    });
  }

  async dots(pairs: readonly (readonly [Numbers, Numbers])[]): Promise<number[]> {
    let arrays: Record<string, Slot> = Object.fromEntries(pairs.flat().map((vector, k) => [`x${k}`, slotOf(vector)]));
    for (let count = roomFor(pairs[0][0].length); count > 1; count = Math.ceil(count / FAN)) {
      const [sums, groups, isFirst] = [{ name: 'sums' }, Math.ceil(count / FAN), !arrays.sums];
      this.queue.launch(sums, {
        title: `${isFirst ? 'dots' : 'fold'} ${pairs.length} of ${count}`,
        length: groups,
        arrays,
        write(text) {
          const totals = pairs.map(() => text.variable('sum', '0'));
          text.for('item', [text.thread, String(count), groups], (item) =>
            totals.forEach((total, k) => {
              const term = isFirst
                ? [0, 1].map((side) => numberAt(text, `x${2 * k + side}`, item)).join(' * ')
                : text.fetch('sums', item)(k);
              text.emit(`${total} = ${total} + ${term};`);
            }),
          );
          text.result(totals);
        },
      });
      arrays = { sums };
    }
    return [...(await this.queue.download(arrays.sums)).subarray(0, pairs.length)];
  }

  keep(into: Numbers, matrix: SparseOperator, x: Numbers): void {
    this.#byRow('keep', into, matrix, { x }, (text) => numberAt(text, 'x', text.thread));
  }

  diagonal(into: Numbers, matrix: SparseOperator): void {
    this.#byRow('diagonal', into, matrix, {}, (_, __, diagonal) => diagonal);
  }

  multiply(into: Numbers, matrix: SparseOperator, x: Numbers): void {
    this.#byRow('multiply', into, matrix, { x }, (_, product) => product());
  }

  residual(into: Numbers, matrix: SparseOperator, x: Numbers, b: Numbers): void {
    this.#byRow(
      'residual',
      into,
      matrix,
      { x, b },
      (text, product) => `${numberAt(text, 'b', text.thread)} - ${product()}`,
    );
  }

  relax(into: Numbers, matrix: SparseOperator, x: Numbers | undefined, b: Numbers, weight: number): void {
    const value = (text: KernelText, product: () => string, diagonal: string): string => {
      const [from, given] = [x ? numberAt(text, 'x', text.thread) : '0', numberAt(text, 'b', text.thread)];
      return `${from} + weight * (${given} - ${x ? product() : '0'}) / ${diagonal}`;
    };
    this.#byRow(x ? 'relax' : 'relax from zero', into, matrix, x ? { x, b } : { b }, value, weight);
  }

  coarsen(matrix: SparseOperator, grouping: Grouping): Coarsening {
    return coarsened(matrix as DeviceMatrix, grouping, `level ${this.#slots++}`, this.queue);
  }

  async couplings(matrix: SparseOperator): Promise<Couplings> {
    const { size, width, entries, heads } = matrix as DeviceMatrix;
    const [numbers, diagonals] = await Promise.all([entries, heads].map((slot) => this.queue.download(slot)));
    const [starts, columns, values]: number[][] = [[0], [], []];
    for (let row = 0; row < size; starts[++row] = columns.length)
      for (let k = 4 * width * row; k < 4 * width * (row + 1); k += 2)
        if (numbers[k + 1] >= 0) values[columns.push(numbers[k + 1]) - 1] = numbers[k];
    return {
      starts: Int32Array.from(starts),
      columns: Int32Array.from(columns),
      values: Float64Array.from(values),
      diagonal: new Float64Array(size).map((_, row) => diagonals[4 * row + 1]),
    };
  }

  #byRow(
    title: string,
    into: Numbers,
    given: SparseOperator,
    vectors: Readonly<Record<string, Numbers>>,
    value: (text: KernelText, product: () => string, diagonal: string) => string,
    weight: number = 1,
  ): void {
    const matrix = given as DeviceMatrix;
    const multiplies = title !== 'keep' && 'x' in vectors;
    this.queue.launch(slotOf(into), {
      title: `${title} ${matrix.width}`,
      length: roomFor(matrix.size),
      arrays: {
        heads: matrix.heads,
        ...(multiplies && { entries: matrix.entries }),
        ...(vectors as Readonly<Record<string, Numbers & Slot>>),
      },
      numbers: { weight },
      write(text) {
        const head = text.fetch('heads', text.thread);
        const [own, diagonal] = [0, 1].map((lane) => text.let('head', head(lane)));
        text.block(`if (Math.abs(${diagonal}) > 0)`, () =>
          text.result([
            text.let(
              'value',
              value(text, () => productAt(text, matrix, own), diagonal),
            ),
          ]),
        );
        text.result([]);
      },
    });
  }
}
