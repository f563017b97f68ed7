// Parallel VTK: a frame as one piece from each rank, and a list of them.
import type { Field, Particles } from '@spume/core';
import { whole, writeDataSet, type Write } from './arrays.js';
import { sectionsOf } from './frame.js';
import type { FrameArrays } from './read.js';
import { attributes, unquoted, vtkHeader } from './xml.js';

/** The text of a `.pvtp` file, for pieces that `writeVtkFrame` writes from states like this one. Their paths are relative to it. */
export const vtkPieces = (particles: Particles, fields: readonly Field[], files: readonly string[]): string =>
  [
    vtkHeader('PPolyData'),
    '<PPolyData GhostLevel="0">',
    ...Object.entries(sectionsOf(particles, fields)).flatMap(([section, arrays]) => [
      `<P${section}>`,
      ...arrays.map(
        ({ type, name, components }) =>
          `<PDataArray ${attributes({ type, Name: name, NumberOfComponents: components })}/>`,
      ),
      `</P${section}>`,
    ]),
    ...files.map((file) => `<Piece ${attributes({ Source: file })}/>`),
    '</PPolyData>',
    '</VTKFile>\n',
  ].join('\n');

/** The pieces that such a text lists. */
export const piecesOfFrame = (text: string): string[] =>
  [...text.matchAll(/<Piece Source="([^"]+)"/g)].map(([, file]) => unquoted(file));

/** The point data of all pieces, in the order of `set` and then of `id`, both of which they must hold. */
export function joinedFrames(pieces: readonly FrameArrays[]): FrameArrays {
  const filled = pieces.filter(({ id }) => id.length > 0);
  if (filled.length < 2) return filled[0] ?? pieces[0];
  const points = filled
    .flatMap((piece) => Array.from(piece.id, (id, row) => ({ piece, row, id, set: piece.set[row] })))
    .sort((a, b) => a.set - b.set || a.id - b.id);
  const arrays = Object.entries(filled[0]).map(([name, like]) => {
    const width = like.length / filled[0].id.length;
    const values = new (like.constructor as Float64ArrayConstructor)(width * points.length);
    points.forEach(({ piece, row }, k) => values.set(piece[name].subarray(row * width, (row + 1) * width), k * width));
    return [name, values];
  });
  return Object.fromEntries(arrays);
}

/** Writes such point data as one `.vtp` file. */
export function writeJoinedFrame(
  { position, connectivity: _points, offsets: _ends, ...data }: FrameArrays,
  write: Write,
): void {
  const count = position.length / 3;
  const sections = {
    PointData: Object.entries(data).map(([name, values]) => whole(name, values, values.length / count || 1)),
    Points: [whole('position', position, 3)],
    Verts: ['connectivity', 'offsets'].map((name, extra) =>
      whole(
        name,
        new Int32Array(count).map((_, k) => k + extra),
      ),
    ),
  };
  writeDataSet({ NumberOfPoints: count, NumberOfVerts: count }, sections, write);
}
