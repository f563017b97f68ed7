import { GpuError } from './error.js';

export type Mode = 'webgpu' | 'webgl2';

/** A GPU that has answered. */
export interface Adapter {
  readonly mode: Mode;
  readonly name: string;
  readonly software: boolean;
  /** The most records of four numbers that one array may hold. */
  readonly capacity: number;
  /** In `webgl2` mode, the context that answered. */
  readonly context?: WebGL2RenderingContext;
}

interface WebGpu {
  requestAdapter(): Promise<{
    readonly info?: Readonly<
      Record<'vendor' | 'architecture' | 'device' | 'description', string> & { isFallbackAdapter?: boolean }
    >;
    readonly limits: Readonly<Record<'maxStorageBufferBindingSize' | 'maxBufferSize', number>>;
  } | null>;
}

const SOFTWARE = /swiftshader|llvmpipe|lavapipe|softpipe|software|basic render|\bwarp\b/i;
/** gpu.js holds indices as floats, which count exactly up to here. */
const MOST_RECORDS = 2 ** 24;
export const RECORD_BYTES = 16;

const scope = globalThis as { navigator?: { gpu?: WebGpu }; process?: { versions?: { node?: string } } };

/** Node has no WebGPU of its own, and gpu.js looks for it on `navigator`. */
async function provideWebGpu(): Promise<void> {
  if (scope.navigator?.gpu || !scope.process?.versions?.node) return;
  // A name in a variable keeps bundlers from following it into a native module.
  const name = 'webgpu';
  try {
    const { create } = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as {
      create(flags: string[]): WebGpu;
    };
    (scope.navigator ??= {}).gpu ??= create([]);
  } catch (cause) {
    const reason = (cause as Error).message.split('\n')[0];
    throw new GpuError(`The "webgpu" package did not load: ${reason}`, { remedy: 'install that package', cause });
  }
}

async function webGpuAdapter(): Promise<Adapter | undefined> {
  await provideWebGpu();
  const found = await scope.navigator?.gpu?.requestAdapter();
  if (!found) return undefined;
  const { info, limits } = found;
  const name = [info?.vendor, info?.architecture || info?.device].filter(Boolean).join(' ') || 'an unnamed adapter';
  const bytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
  return {
    mode: 'webgpu',
    name,
    software: Boolean(info?.isFallbackAdapter) || SOFTWARE.test(`${name} ${info?.device} ${info?.description}`),
    capacity: Math.min(MOST_RECORDS, Math.floor(bytes / RECORD_BYTES)),
  };
}

/** A page may have only a few contexts, so all solvers share one. */
let sharedContext: WebGL2RenderingContext | null | undefined;

function webGlAdapter(): Adapter | undefined {
  if (!sharedContext || sharedContext.isContextLost()) {
    const options = { alpha: false, depth: false, antialias: false };
    sharedContext =
      typeof OffscreenCanvas === 'function' ? new OffscreenCanvas(1, 1).getContext('webgl2', options) : null;
  }
  const context = sharedContext;
  if (!context?.getExtension('EXT_color_buffer_float')) return undefined;
  const name = String(
    context.getParameter(
      context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER,
    ),
  );
  const capacity = Math.min(MOST_RECORDS, Number(context.getParameter(context.MAX_TEXTURE_SIZE)) ** 2);
  return { mode: 'webgl2', name, software: SOFTWARE.test(name), capacity, context };
}

/** Finds an adapter without loading gpu.js. With no mode given: hardware before software, and then WebGPU before WebGL 2. */
export async function findAdapter(mode?: Mode): Promise<Adapter> {
  const first = mode === 'webgl2' ? undefined : await webGpuAdapter();
  const second = mode === 'webgpu' || first?.software === false ? undefined : webGlAdapter();
  const adapter = second?.software === false ? second : (first ?? second);
  if (adapter) return adapter;
  const wanted = { webgpu: 'WebGPU adapter', webgl2: 'WebGL 2 context with float textures' };
  throw new GpuError(`There is no ${mode ? wanted[mode] : 'GPU adapter'} here`, { remedy: "install the GPU's driver" });
}
