// The file beside each frame with all else that probes read: a checkpoint's format, under gzip.
import { gunzipSync, gzipSync } from 'node:zlib';
import type { RestOfFrame } from '@spume/cases/internal';
import { readCheckpoint, writeCheckpoint, type Write } from '@spume/io/unchecked';
import { left, type Either } from 'fp-ts/lib/Either.js';

/** Each array is packed by itself, so the whole is never in memory. Most of the bytes are zeros or repeats, for which the quickest level does. */
export const writeRest = (rest: RestOfFrame, write: Write): void =>
  writeCheckpoint(rest, (bytes) => write(gzipSync(bytes, { level: 1 })));

export function readRest(bytes: Uint8Array): Either<string, RestOfFrame> {
  try {
    return readCheckpoint(gunzipSync(bytes)) as Either<string, RestOfFrame>;
  } catch {
    return left('it is damaged, or has been cut short');
  }
}
