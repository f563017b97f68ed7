// The part of gpu.js that this package relies on.

/** The result of a kernel, which stays on the device. */
export interface Handle {
  /** The texture's numbers in one array. */
  renderValues(): Float32Array;
}

export interface Shortcut {
  (...args: readonly (Handle | Float32Array | number)[]): Handle;
  readonly kernel: { readonly fallbackReason?: string };
  destroy(): void;
}

export interface GpuJs {
  readonly GPU: new (settings: object) => { createKernel(source: string, settings: object): Shortcut };
  readonly WebGL2Kernel: unknown;
}

export async function loadGpuJs(): Promise<GpuJs> {
  const loaded = (await import('gpu.js')) as unknown as { default?: GpuJs };
  return loaded.default ?? (loaded as GpuJs);
}
