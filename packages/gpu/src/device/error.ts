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
