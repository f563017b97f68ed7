import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Frees what compiling left behind. Stepping allocates too little ever to prompt a full collection. */
export async function collectGarbage(): Promise<void> {
  // Weak references hold until the present task ends.
  await setImmediate();
  setFlagsFromString('--expose-gc');
  (runInNewContext('globalThis.gc') as (() => void) | undefined)?.();
}
