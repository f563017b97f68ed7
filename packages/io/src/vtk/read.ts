import type { Either } from 'fp-ts/lib/Either.js';
import { attempt, Unreadable } from '../text.js';
import { APPENDED, ARRAYS } from './arrays.js';

export type FrameArrays = Readonly<Record<string, Float32Array | Float64Array | Int32Array>>;

const HEAD = 1 << 16;

/** Reads arrays of a frame that `writeVtkFrame` wrote. `bytesAt` gives a part of the file, so the rest stays unread. */
export const readVtkFrame = (
  bytesAt: (start: number, length: number) => Uint8Array,
  names: readonly string[],
): Either<string, FrameArrays> =>
  attempt(() => {
    // One character for each byte, so that places in the text are places in the file.
    const head = new TextDecoder('latin1').decode(bytesAt(0, HEAD));
    const start = head.indexOf(APPENDED) + APPENDED.length;
    const count = Number(/NumberOfPoints="(\d+)"/.exec(head)?.[1]);
    const tags = [
      ...head
        .slice(0, start)
        .matchAll(/type="(Float32|Float64|Int32)" Name="([^"]*)" NumberOfComponents="(\d+)".*?offset="(\d+)"/g),
    ];
    const arrays = names.map((name) => {
      const [, type, , components, offset] = tags.find((tag) => tag[2] === name) ?? [];
      if (!type) throw new Unreadable(`it has no array "${name}"`);
      const length = count * Number(components) * ARRAYS[type].BYTES_PER_ELEMENT;
      const bytes = bytesAt(start + Number(offset) + 8, length);
      if (bytes.length !== length) throw new Unreadable('it has been cut short');
      const { buffer } = bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
      return [name, new ARRAYS[type](buffer as ArrayBuffer)] as const;
    });
    return Object.fromEntries(arrays);
  });
