import { attributes, unquoted, vtkHeader } from './xml.js';

export interface FrameEntry {
  readonly time: number;
  /** The frame's path, relative to the collection's file. */
  readonly file: string;
}

/** The text of a `.pvd` file, which ParaView opens as one series in time. */
export const vtkCollection = (frames: readonly FrameEntry[]): string =>
  [
    vtkHeader('Collection'),
    '<Collection>',
    ...frames.map(({ time, file }) => `<DataSet ${attributes({ timestep: time, part: 0, file })}/>`),
    '</Collection>',
    '</VTKFile>\n',
  ].join('\n');

/** The frames that such a text lists. */
export const framesOfCollection = (text: string): FrameEntry[] =>
  [...text.matchAll(/<DataSet timestep="([^"]+)" part="0" file="([^"]+)"/g)].map(([, time, file]) => ({
    time: Number(time),
    file: unquoted(file),
  }));
