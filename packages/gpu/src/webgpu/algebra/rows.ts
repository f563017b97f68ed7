// How vectors and matrices lie on the device. A vector is a stretch of words. Entry k of a matrix's row, which is a
// coupling and its column, is k·size after the row's first, so that neighbouring threads read neighbouring entries.
import type { Numbers, SparseOperator } from '@spume/compiler';
import { groupsFor, type Shader, type ShaderText } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';
import { Arena } from './arena.js';

export interface DeviceVector extends Numbers {
  readonly start: number;
}

export const startOf = (vector: Numbers): number => (vector as DeviceVector).start;

/** A matrix also has three vectors from `heads` on: d_i, the diagonal, and the length of each row. */
export interface DeviceMatrix extends SparseOperator {
  readonly width: number;
  readonly entries: number;
  readonly heads: number;
}

export const HEADS = { own: 0, diagonal: 1, length: 2 } as const;

export const matrixArguments = (matrix: SparseOperator): number[] => {
  const { size, entries, heads } = matrix as DeviceMatrix;
  return [size, entries, heads];
};

/** The memory of a solve. */
export class Workspace {
  readonly vectors: Arena;
  readonly entries: Arena;

  constructor(readonly conductor: Conductor) {
    this.vectors = new Arena('vectors', 4, conductor.queue);
    this.entries = new Arena('entries', 8, conductor.queue);
  }

  vector(length: number): DeviceVector {
    return { length, start: this.vectors.take(length) };
  }

  matrix(size: number, width: number): DeviceMatrix {
    return { size, width, entries: this.entries.take(size * width), heads: this.vectors.take(3 * size) };
  }

  /** Whole numbers, where −1 is the greatest. */
  upload(values: Int32Array): number {
    const start = this.vectors.take(values.length);
    this.conductor.queue.write(this.vectors, 4 * start, values);
    return start;
  }

  /** A launch with a thread for each of as many rows as its first argument says. */
  launch(shader: Shader, given: readonly number[]): void {
    this.conductor.launch(shader, groupsFor(given[0]), given);
  }

  /** The shader of such a launch. */
  shader(title: string, write: (rows: RowText) => void): Shader {
    const rows = new RowText(this.conductor.text(`solve: ${title}`), this);
    rows.text.emit(`if (thread >= ${rows.text.argument(0)}) { return; }`);
    write(rows);
    return rows.text.shader();
  }
}

/** Writes the code of one matrix. */
export interface MatrixText {
  readonly size: string;
  head(part: keyof typeof HEADS, row: string): string;
  entry(row: string, k: string): string;
  eachEntry(row: string, visit: (coupling: string, column: string) => void): void;
}

/** Writes code on vectors and matrices that a launch's arguments point to. */
export class RowText {
  #arguments = 0;

  constructor(
    readonly text: ShaderText,
    private readonly workspace: Workspace,
  ) {}

  /** The next arguments, from the first on. */
  next(count: number): string[] {
    return Array.from({ length: count }, () => this.text.argument(this.#arguments++));
  }

  nextSingle(): string {
    return this.single(this.next(1)[0]);
  }

  /** The next three arguments, as `matrixArguments` gives them. */
  nextMatrix(): MatrixText {
    const [{ text }, [size, entries, heads]] = [this, this.next(3)];
    const matrix: MatrixText = {
      size,
      head: (part, row) => this.word(heads, `${HEADS[part]}u * ${size} + ${row}`),
      entry: (row, k) => `${text.writes(this.workspace.entries, 'vec2u')}[${entries} + ${k} * ${size} + ${row}]`,
      eachEntry: (row, visit) =>
        text.for('k', ['0u', matrix.head('length', row)], (k) => {
          const entry = text.let('entry', matrix.entry(row, k));
          visit(this.single(`${entry}.x`), `${entry}.y`);
        }),
    };
    return matrix;
  }

  word(start: string, row: string = 'thread'): string {
    return `${this.text.writes(this.workspace.vectors, 'u32')}[${start} + ${row}]`;
  }

  number(start: string, row?: string): string {
    return this.single(this.word(start, row));
  }

  single(word: string): string {
    return this.text.let('number', `bitcast<f32>(${word})`);
  }

  set(word: string, value: string): void {
    this.text.emit(`${word} = bitcast<u32>(${value});`);
  }

  /** Writes a row's heads, once it has its entries. */
  finishRow(matrix: MatrixText, row: string, own: string, length: string): void {
    const diagonal = this.text.variable('diagonal', own);
    this.text.emit(`${matrix.head('length', row)} = ${length};`);
    matrix.eachEntry(row, (coupling) => this.text.emit(`${diagonal} += ${coupling};`));
    this.set(matrix.head('own', row), own);
    this.set(matrix.head('diagonal', row), diagonal);
  }
}
