import { readMesh, readTable, type ColumnSpec, type Table } from '@spume/io/unchecked';
import { isStepFile, projectionFileOf, readStep, readTerrain, type Terrain } from '@spume/io/internal';
import type { Findings, Path } from '@spume/schema';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import { tableFile, type TableInput } from '../keys/table.js';

/** Gives the bytes of a file that a case names. It fails, with the cause as its message, if it is over `mostBytes`. */
export type ReadFile = (file: string, mostBytes: number) => Uint8Array | Promise<Uint8Array>;

const MIB = 2 ** 20;
/** A text mesh must fit in one JavaScript string. */
const [MOST_MESH_BYTES, MOST_TABLE_BYTES] = [500 * MIB, 128 * MIB];

/** Reads the files that a case names. One that cannot be used is refused under the key that names it. */
export class Files {
  constructor(
    private readonly readFile: ReadFile | undefined,
    readonly findings: Findings,
  ) {}

  async #parse<T>(
    path: Path,
    file: string,
    mostBytes: number,
    parse: (bytes: Uint8Array) => Either<string, T> | Promise<Either<string, T>>,
  ): Promise<T | undefined> {
    if (!this.readFile) return this.findings.refuse(path, `cannot read ${file}: no readFile was given`);
    let bytes: Uint8Array;
    try {
      bytes = await this.readFile(file, mostBytes);
    } catch (error) {
      return this.findings.refuse(path, (error as Error).message);
    }
    const result = await parse(bytes);
    return isLeft(result) ? this.findings.refuse(path, `${file}: ${result.left}`) : result.right;
  }

  triangles(path: Path, file: string): Promise<Float64Array | undefined> {
    return this.#parse(path, file, MOST_MESH_BYTES, (bytes) =>
      isStepFile(file) ? readStep(bytes) : readMesh(bytes, file),
    );
  }

  /** A file that a case does not name, and that need not be there. */
  async #companion(file: string | undefined): Promise<Uint8Array | undefined> {
    try {
      return file === undefined ? undefined : await this.readFile?.(file, MIB);
    } catch {
      return undefined;
    }
  }

  terrain(path: Path, file: string, hasUnit: boolean): Promise<Terrain | undefined> {
    return this.#parse(path, file, MOST_MESH_BYTES, async (bytes) =>
      readTerrain(bytes, file, { projection: await this.#companion(projectionFileOf(file)), hasUnit }),
    );
  }

  async table<Key extends string>(
    path: Path,
    input: TableInput,
    specs: Readonly<Record<Key, ColumnSpec>>,
  ): Promise<Table<Key> | undefined> {
    const [file, columns] = [tableFile(input), typeof input === 'string' ? undefined : input.columns];
    const table = await this.#parse(path, file, MOST_TABLE_BYTES, (bytes) => readTable(bytes, specs, columns));
    if (table?.ignored.length) {
      const known = Object.values<ColumnSpec>(specs).map(({ names }) => names[0]);
      const titles = table.ignored.map((title) => JSON.stringify(title)).join(', ');
      this.findings.warn(
        path,
        `${file} has columns that are not used: ${titles}. The known ones are ${known.join(', ')}`,
      );
    }
    return table;
  }
}
