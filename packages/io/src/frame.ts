import { position, widthOf, type Field, type Particles, type ParticleSet } from '@spume/core';
import { attributes, vtkHeader } from './xml.js';

const ARRAYS = { Float32: Float32Array, Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };
/** Particles in each piece of the output, so that a large frame is never in memory whole. */
const PIECE = 8192;

interface DataArray {
  readonly name: string;
  readonly type: keyof typeof ARRAYS;
  readonly components: number;
  /** Gives the values for one set. `before` counts the particles of earlier sets. */
  readonly values: (set: ParticleSet, index: number, before: number) => (particle: number, component: number) => number;
}

function arrayOf(field: Field, dimensions: number): DataArray {
  const width = widthOf(field, dimensions);
  const shape = field.shape(dimensions);
  return {
    name: field.name,
    type: field.precise ? 'Float64' : 'Float32',
    // ParaView treats only three components as a vector.
    components: shape.length === 1 && width === dimensions ? 3 : width,
    values: ({ fields }) => {
      if (!Object.hasOwn(fields, field.name)) return () => NaN;
      const { values, uniform } = fields[field.name];
      return (particle, component) => (component < width ? values[(uniform ? 0 : particle * width) + component] : 0);
    },
  };
}

function* bytesOf({ type, components, values }: DataArray, sets: readonly ParticleSet[]): Generator<Uint8Array> {
  let before = 0;
  for (const [index, set] of sets.entries()) {
    const valueAt = values(set, index, before);
    for (let first = 0; first < set.count; first += PIECE) {
      const piece = new ARRAYS[type](Math.min(PIECE, set.count - first) * components);
      for (let k = 0, particle = first; k < piece.length; particle++) {
        for (let component = 0; component < components; component++) piece[k++] = valueAt(particle, component);
      }
      yield new Uint8Array(piece.buffer);
    }
    before += set.count;
  }
}

/**
 * The bytes of a binary `.vtp` file, piece by piece. Beside the fields it holds `set`, the number of each particle's
 * set, and `id`, its index there. A set that lacks a field gets NaN.
 */
export function* vtkFrame(particles: Particles, fields: readonly Field[]): Generator<Uint8Array> {
  const sets = Object.values(particles.sets);
  const count = sets.reduce((total, set) => total + set.count, 0);
  const whole = (name: string, values: DataArray['values']): DataArray => ({
    name,
    type: 'Int32',
    components: 1,
    values,
  });
  const sections: Record<string, readonly DataArray[]> = {
    PointData: [
      ...fields.map((field) => arrayOf(field, particles.dimensions)),
      { ...whole('set', (_, index) => () => index), type: sets.length > 256 ? 'Int32' : 'UInt8' },
      whole('id', () => (particle) => particle),
    ],
    Points: [arrayOf(position, particles.dimensions)],
    Verts: ['connectivity', 'offsets'].map((name, extra) =>
      whole(name, (_set, _index, before) => (particle) => before + particle + extra),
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
  yield encoder.encode(head.join('\n'));
  for (const array of Object.values(sections).flat()) {
    yield new Uint8Array(BigUint64Array.of(BigInt(sizeOf(array))).buffer);
    yield* bytesOf(array, sets);
  }
  yield encoder.encode('\n</AppendedData>\n</VTKFile>\n');
}
