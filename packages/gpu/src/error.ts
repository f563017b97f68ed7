/** The GPU cannot run a plan, or go on with one. The message gives the reason, and then the way out. */
export class GpuError extends Error {
  override name = 'GpuError';

  /** `remedy` is a way out beside the cpu back end. */
  constructor(
    readonly reason: string,
    { remedy, cause }: { readonly remedy?: string; readonly cause?: unknown } = {},
  ) {
    super(`${reason}. Use the cpu back end (--backend cpu)${remedy ? `, or ${remedy}` : ''}.`, { cause });
  }
}

export const tooMany = (set: string, count: number, most: number, device: string): GpuError =>
  new GpuError(`The set "${set}" has ${count} particles, and ${device} can hold ${most} with these fields`, {
    remedy: 'a larger spacing',
  });

export const outOfMemory = (): GpuError =>
  new GpuError('The GPU has run out of memory', { remedy: 'a larger spacing' });

export const deviceLost = (): GpuError =>
  new GpuError('The GPU was lost, and the particles on it. Its driver may have reset after too long a kernel', {
    remedy: 'run again with a larger spacing',
  });

/** A library's error, cut to the lines that name its cause. */
export const failed = (what: string, cause: unknown): GpuError =>
  cause instanceof GpuError
    ? cause
    : new GpuError(
        `${what}: ${String((cause as Error)?.message ?? cause)
          .split('\n', 2)
          .join(' ')}`,
        { cause },
      );
