import { attributes, vtkHeader } from './xml.js';

export const ARRAYS: Readonly<
  Record<string, Float32ArrayConstructor | Float64ArrayConstructor | Int32ArrayConstructor>
> = {
  Float32: Float32Array,
  Float64: Float64Array,
  Int32: Int32Array,
};
export const APPENDED = '<AppendedData encoding="raw">_';

/** Takes the next bytes of a file. Their array is used again, so copy what you keep. */
export type Write = (bytes: Uint8Array) => void;

export interface DataArray {
  readonly name: string;
  readonly type: 'Float32' | 'Float64' | 'Int32';
  readonly components: number;
  /** The count of tuples. */
  readonly count: number;
  write(write: Write): void;
}

export const whole = (
  name: string,
  values: Int32Array | Float32Array | Float64Array,
  components: number = 1,
): DataArray => ({
  name,
  type: values instanceof Int32Array ? 'Int32' : values instanceof Float32Array ? 'Float32' : 'Float64',
  components,
  count: values.length / components,
  write: (write) => write(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
});

/** Writes a binary file of one piece, and its sections' arrays. A piece with an `Extent` is a structured grid. */
export function writeDataSet(
  piece: Readonly<Record<string, number | string>>,
  sections: Readonly<Record<string, readonly DataArray[]>>,
  write: Write,
): void {
  const sizeOf = ({ type, count, components }: DataArray): number =>
    count * components * ARRAYS[type].BYTES_PER_ELEMENT;
  const [kind, extent] =
    'Extent' in piece ? ['StructuredGrid', ` ${attributes({ WholeExtent: piece.Extent })}`] : ['PolyData', ''];
  let end = 0;
  const tag = (array: DataArray): string => {
    const offset = end;
    end += 8 + sizeOf(array);
    return `<DataArray ${attributes({ type: array.type, Name: array.name, NumberOfComponents: array.components, format: 'appended', offset })}/>`;
  };
  const head = [
    vtkHeader(kind),
    `<${kind}${extent}><Piece ${attributes(piece)}>`,
    ...Object.entries(sections).flatMap(([name, arrays]) => [`<${name}>`, ...arrays.map(tag), `</${name}>`]),
    `</Piece></${kind}>`,
    APPENDED,
  ];
  const encoder = new TextEncoder();
  write(encoder.encode(head.join('\n')));
  for (const array of Object.values(sections).flat()) {
    write(new Uint8Array(BigUint64Array.of(BigInt(sizeOf(array))).buffer));
    array.write(write);
  }
  write(encoder.encode('\n</AppendedData>\n</VTKFile>\n'));
}
