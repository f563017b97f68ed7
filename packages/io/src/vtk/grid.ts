import { whole, writeDataSet, type Write } from './arrays.js';

/** The counts of nodes along x, y and z, and what a node has: its place, and values of one or three components. */
export interface StructuredGrid {
  readonly counts: readonly number[];
  placeAt(i: number, j: number, k: number): readonly number[];
  readonly fields: Readonly<Record<string, (i: number, j: number, k: number) => readonly number[]>>;
}

/** Writes a grid as a binary `.vts` file. */
export function writeVtkGrid({ counts, placeAt, fields }: StructuredGrid, write: Write): void {
  const [columns, rows, layers] = counts;
  const arrayOf = (name: string, at: StructuredGrid['placeAt']): ReturnType<typeof whole> => {
    const nodes = Array.from({ length: columns * rows * layers }, (_, n) =>
      at(n % columns, Math.floor(n / columns) % rows, Math.floor(n / (columns * rows))),
    );
    return whole(name, Float64Array.from(nodes.flat()), nodes[0].length);
  };
  writeDataSet(
    { Extent: counts.map((count) => `0 ${count - 1}`).join(' ') },
    {
      PointData: Object.entries(fields).map(([name, at]) => arrayOf(name, at)),
      Points: [arrayOf('position', placeAt)],
    },
    write,
  );
}
