import type { Particles } from './particles.js';

/** What a back end must recall to go on to the same bits: above all, the order in which it meets neighbours. */
export interface Memo {
  /** The back end, its precision and the layout of the parts. Any other kind ignores the memo. */
  readonly kind: string;
  readonly parts: Readonly<Record<string, Uint8Array>>;
}

/** All that a solver needs to go on. */
export interface Snapshot {
  readonly steps: number;
  readonly particles: Particles;
  readonly memo?: Memo;
}

export const bytesOf = (values: ArrayBufferView | readonly number[]): Uint8Array =>
  ArrayBuffer.isView(values)
    ? new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
    : bytesOf(Float64Array.from(values));

export const doublesOf = (bytes: Uint8Array): Float64Array => new Float64Array(Uint8Array.from(bytes).buffer);
