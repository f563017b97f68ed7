import { closeSync, fstatSync, openSync, writeSync } from 'node:fs';
import { vtkCollection, type FrameEntry } from '@spume/io/unchecked';
import { COLLECTION_END, collectionLine } from '@spume/io/internal';
import { currentFile } from './stand-ins.js';
import { writeWhole } from './write.js';

/** Writes over the closing tags of a file of some size. Gives false if it is not there, not of that size, or cannot be written. */
function replaceEnd(path: string, size: number, line: Buffer): boolean {
  const [blanks, end] = [Buffer.alloc(line.length, ' '), Buffer.concat([line, Buffer.from(COLLECTION_END)])];
  try {
    const file = openSync(path, 'r+');
    try {
      // The file first grows by blanks, so that it is still whole XML if the disk is full.
      return (
        fstatSync(file).size === size &&
        writeSync(file, blanks, 0, blanks.length, size) === blanks.length &&
        writeSync(file, end, 0, end.length, size - COLLECTION_END.length) === end.length
      );
    } finally {
      closeSync(file);
    }
  } catch {
    return false;
  }
}

/** A `.pvd` file that is whole after each frame. A frame costs the same however many came before it. */
export class Collection {
  #frames: FrameEntry[] = [];
  #bytes = 0;

  constructor(private readonly path: string) {}

  add(frame: FrameEntry): void {
    const line = Buffer.from(collectionLine(frame));
    // A file that someone has changed, moved or locked is written afresh, which reports any lasting fault.
    if (this.#bytes === 0 || !replaceEnd(currentFile(this.path), this.#bytes, line))
      return this.reset([...this.#frames, frame]);
    this.#frames.push(frame);
    this.#bytes += line.length;
  }

  /** Lists these frames and no others. */
  reset(frames: readonly FrameEntry[]): void {
    const text = vtkCollection(frames);
    writeWhole(this.path, text);
    [this.#frames, this.#bytes] = [[...frames], Buffer.byteLength(text)];
  }
}
