import { position, widthOf, type Field, type Particles, type ParticleSet } from '@spume/core';
import { attributes, vtkHeader } from './xml.js';

const ARRAYS = { Float32: Float32Array, Float64: Float64Array, Int32: Int32Array };
/** Particles in each piece of the output, so that a large frame is never in memory whole. */
const PIECE = 4096;

type Piece = Float32Array | Float64Array | Int32Array;

/** Where a piece starts: at particle `first` of the set numbered `index`, with `before` particles in earlier sets. */
interface Place {
  readonly set: ParticleSet;
  readonly index: number;
  readonly first: number;
  readonly before: number;
}

interface DataArray {
  readonly name: string;
  readonly type: keyof typeof ARRAYS;
  readonly components: number;
  fill(piece: Piece, place: Place): void;
}

function arrayOf(field: Field, dimensions: number): DataArray {
  const width = widthOf(field, dimensions);
  // ParaView treats only three components as a vector.
  const components = field.shape(dimensions).length === 1 && width === dimensions ? 3 : width;
  return {
    name: field.name,
    type: field.precise ? 'Float64' : 'Float32',
    components,
    fill(piece, { set: { fields }, first }): void {
      if (!Object.hasOwn(fields, field.name)) return void piece.fill(NaN);
      const { values, uniform } = fields[field.name];
      const stride = uniform ? 0 : width;
      piece.fill(0);
      for (let to = 0, from = first * stride; to < piece.length; to += components, from += stride) {
        for (let component = 0; component < width; component++) piece[to + component] = values[from + component];
      }
    },
  };
}

/** Whole numbers that start from `start` and rise by `step`. */
const counting = (name: string, step: number, start: (place: Place) => number): DataArray => ({
  name,
  type: 'Int32',
  components: 1,
  fill(piece, place): void {
    for (let k = 0, value = start(place); k < piece.length; k++, value += step) piece[k] = value;
  },
});

function writeArray({ type, components, fill }: DataArray, sets: readonly ParticleSet[], write: Write): void {
  const buffer = new ARRAYS[type](PIECE * components);
  let before = 0;
  sets.forEach((set, index) => {
    for (let first = 0; first < set.count; first += PIECE) {
      const piece = buffer.subarray(0, Math.min(PIECE, set.count - first) * components);
      fill(piece, { set, index, first, before });
      write(new Uint8Array(piece.buffer, 0, piece.byteLength));
    }
    before += set.count;
  });
}

/** Takes the next bytes of a file. Their array is used again, so copy what you keep. */
export type Write = (bytes: Uint8Array) => void;

/**
 * Writes a binary `.vtp` file. Beside the fields it holds `set`, the number of each particle's set, and `id`, its index
 * there. A set that lacks a field gets NaN.
 */
export function writeVtkFrame(particles: Particles, fields: readonly Field[], write: Write): void {
  const sets = Object.values(particles.sets);
  const count = sets.reduce((total, set) => total + set.count, 0);
  const sections: Record<string, readonly DataArray[]> = {
    PointData: [
      ...fields.map((field) => arrayOf(field, particles.dimensions)),
      counting('set', 0, ({ index }) => index),
      counting('id', 1, ({ first }) => first),
    ],
    Points: [arrayOf(position, particles.dimensions)],
    Verts: ['connectivity', 'offsets'].map((name, extra) =>
      counting(name, 1, ({ before, first }) => before + first + extra),
    ),
  };
  const sizeOf = ({ type, components }: DataArray): number => count * components * ARRAYS[type].BYTES_PER_ELEMENT;
  let end = 0;
  const tag = (array: DataArray): string => {
    const offset = end;
    end += 8 + sizeOf(array);
    return `<DataArray ${attributes({ type: array.type, Name: array.name, NumberOfComponents: array.components, format: 'appended', offset })}/>`;
  };
  const head = [
    vtkHeader('PolyData'),
    `<PolyData><Piece ${attributes({ NumberOfPoints: count, NumberOfVerts: count })}>`,
    ...Object.entries(sections).flatMap(([name, arrays]) => [`<${name}>`, ...arrays.map(tag), `</${name}>`]),
    '</Piece></PolyData>',
    '<AppendedData encoding="raw">_',
  ];
  const encoder = new TextEncoder();
  write(encoder.encode(head.join('\n')));
  for (const array of Object.values(sections).flat()) {
    write(new Uint8Array(BigUint64Array.of(BigInt(sizeOf(array))).buffer));
    writeArray(array, sets, write);
  }
  write(encoder.encode('\n</AppendedData>\n</VTKFile>\n'));
}
