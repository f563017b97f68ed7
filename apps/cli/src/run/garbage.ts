import { setImmediate } from 'node:timers/promises';
import type { Setup } from '@spume/cases';

/** A collection takes a few tenths of a second. Fewer particles leave too little behind to be worth that. */
const FEWEST_PARTICLES = 20_000;

/**
 * Frees what set-up left behind, since stepping allocates too little ever to prompt a full collection. Unlike `gc()`,
 * the inspector's also shrinks the young generation, by some 25 MB. It opens no port.
 */
export async function collectGarbage({ counts }: Setup): Promise<void> {
  if (!process.features.inspector || counts.fluid + counts.wall < FEWEST_PARTICLES) return;
  // Weak references hold until the present task ends.
  await setImmediate();
  const session = new (await import('node:inspector/promises')).Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  // The answer comes from within the inspector, which must have returned before it is closed.
  await setImmediate();
  session.disconnect();
}
