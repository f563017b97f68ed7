import { setImmediate } from 'node:timers/promises';

/**
 * Frees what set-up left behind, since stepping allocates too little ever to prompt a full collection. Of the ways to
 * ask for one, only the inspector's also shrinks the young generation, by some 30 MB. It opens no port.
 */
export async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  // Weak references hold until the present task ends.
  await setImmediate();
  const session = new (await import('node:inspector/promises')).Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  // The answer comes from within the inspector, which must have returned before it is closed.
  await setImmediate();
  session.disconnect();
}
