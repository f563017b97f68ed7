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

/** Writes a binary `.vtp` file: a piece with these counts, and its sections' arrays. */
export function writePolyData(
  counts: Readonly<Record<string, number>>,
  sections: Readonly<Record<string, readonly DataArray[]>>,
  write: Write,
): void {
  const sizeOf = ({ type, count, components }: DataArray): number =>
    count * components * ARRAYS[type].BYTES_PER_ELEMENT;
  let end = 0;
  const tag = (array: DataArray): string => {
    const offset = end;
    end += 8 + sizeOf(array);
    return `<DataArray ${attributes({ type: array.type, Name: array.name, NumberOfComponents: array.components, format: 'appended', offset })}/>`;
  };
  const head = [
    vtkHeader('PolyData'),
    `<PolyData><Piece ${attributes(counts)}>`,
    ...Object.entries(sections).flatMap(([name, arrays]) => [`<${name}>`, ...arrays.map(tag), `</${name}>`]),
    '</Piece></PolyData>',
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
