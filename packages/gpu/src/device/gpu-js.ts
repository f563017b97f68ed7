// The part of gpu.js that this package relies on. Its own typings leave out WebGPU's results and contexts.

/** The result of a kernel, which stays on the device. */
export interface Handle {
  toArray(): Float32Array | Promise<Float32Array>;
  /** On WebGL, the texture's numbers in one array. */
  renderValues(): Float32Array;
  output: readonly number[];
  componentCount: number;
}

export interface Shortcut {
  (...args: readonly (Handle | Float32Array | number)[]): Handle | Promise<Handle>;
  readonly kernel: { readonly constructor: { readonly mode?: string }; readonly fallbackReason?: string };
  destroy(): void;
}

export interface WebGpuContext {
  readonly isLost: boolean;
  readonly device: {
    pushErrorScope(filter: string): void;
    popErrorScope(): Promise<{ readonly message: string } | null>;
  };
}

export interface GpuJs {
  readonly GPU: new (settings: object) => { createKernel(source: string, settings: object): Shortcut };
  readonly WebGPUContext: { acquire(): Promise<WebGpuContext> };
  readonly WebGL2Kernel: unknown;
  readonly WebGPUKernel: unknown;
}

export async function loadGpuJs(): Promise<GpuJs> {
  const loaded = (await import('gpu.js')) as unknown as { default?: GpuJs };
  return loaded.default ?? (loaded as GpuJs);
}
