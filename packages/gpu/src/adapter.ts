import type { DeviceReport } from '@spume/core';
import { GpuError } from './error.js';

export type Mode = 'webgpu' | 'webgl2';

interface Answered {
  readonly name: string;
  readonly software: boolean;
}

export interface WebGpuAdapter extends Answered {
  readonly mode: 'webgpu';
  /** It can give one device. */
  readonly found: GPUAdapter;
}

export interface WebGlAdapter extends Answered {
  readonly mode: 'webgl2';
  /** The most records of four numbers that one array may hold. */
  readonly capacity: number;
  readonly context: WebGL2RenderingContext;
}

/** A GPU that has answered. */
export type Adapter = WebGpuAdapter | WebGlAdapter;

export type Traffic = Record<Exclude<keyof DeviceReport, keyof Answered | 'mode'>, number>;
export const noTraffic = (): Traffic => ({
  launches: 0,
  waits: 0,
  argumentBytes: 0,
  bytesToDevice: 0,
  bytesFromDevice: 0,
});

const SOFTWARE = /swiftshader|llvmpipe|lavapipe|softpipe|software|basic render|\bwarp\b/i;
/** gpu.js holds indices as floats, which count exactly up to here. */
const MOST_RECORDS = 2 ** 24;

const scope = globalThis as { navigator?: { gpu?: GPU }; process?: { versions?: { node?: string } } };

/** Dawn's instances in Node, by the name of the adapter that each is held to. A device lasts only as long as its own. */
const instances = new Map<string | undefined, GPU>();

/** Node has no WebGPU of its own. */
async function dawnFor(name: string | undefined): Promise<GPU> {
  // A name in a variable keeps bundlers from following it into a native module.
  const library = 'webgpu';
  try {
    const { create } = (await import(/* @vite-ignore */ /* webpackIgnore: true */ library)) as {
      create(flags: string[]): GPU;
    };
    const flags = ['disable-dawn-features=timestamp_quantization', ...(name ? [`adapter=${name}`] : [])];
    if (!instances.has(name)) instances.set(name, create(flags));
    return instances.get(name) as GPU;
  } catch (cause) {
    const reason = (cause as Error).message.split('\n')[0];
    throw new GpuError(`The "webgpu" package did not load: ${reason}`, { remedy: 'install that package', cause });
  }
}

function describe(found: GPUAdapter): WebGpuAdapter {
  const { vendor, architecture, device, description, isFallbackAdapter } = found.info;
  // Dawn gives the card's own name, with hyphens for its spaces. A browser hides it, or gives a number.
  const words = device && !device.startsWith('0x') ? device.split('-') : [vendor, architecture];
  const name = words.filter(Boolean).join(' ') || 'an unnamed adapter';
  return { mode: 'webgpu', name, software: isFallbackAdapter || SOFTWARE.test(`${name} ${description}`), found };
}

function isCalled(name: string, wanted: string): boolean {
  const plain = (words: string): string => words.toLowerCase().replace(/[^a-z0-9]/g, '');
  return plain(name).includes(plain(wanted));
}

/** The WebGPU adapter that was asked for, and the names of any others that answered. */
interface Offer {
  readonly adapter?: WebGpuAdapter;
  readonly others: readonly string[];
}

const FASTEST: GPURequestAdapterOptions = { powerPreference: 'high-performance' };

/** Dawn wants a name to the letter, and lists its adapters only in its error. */
async function offerInNode(name: string | undefined): Promise<Offer> {
  const dawn = await dawnFor(name);
  try {
    const found = await dawn.requestAdapter(FASTEST);
    return { adapter: found ? describe(found) : undefined, others: [] };
  } catch (error) {
    const others = [...(error as Error).message.matchAll(/name: '(.*)'/g)].map((match) => match[1]);
    const meant = name && others.find((each) => each !== name && isCalled(each, name));
    return meant ? offerInNode(meant) : { others };
  }
}

/** A page can ask only for the faster or the thriftier of its adapters. */
async function offerInPage(name: string | undefined): Promise<Offer> {
  const wishes = name ? [FASTEST, { powerPreference: 'low-power' } as const] : [FASTEST];
  const found = await Promise.all(wishes.map((wish) => scope.navigator?.gpu?.requestAdapter(wish)));
  const all = found.flatMap((each) => (each ? describe(each) : []));
  return { adapter: all.find((each) => !name || isCalled(each.name, name)), others: all.map((each) => each.name) };
}

/** A page may have only a few contexts, so all solvers share one. */
let sharedContext: WebGL2RenderingContext | null | undefined;

function webGlAdapter(): WebGlAdapter | undefined {
  if (!sharedContext || sharedContext.isContextLost()) {
    const options = { alpha: false, depth: false, antialias: false, powerPreference: 'high-performance' } as const;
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

/** With no mode given: hardware before software, and then WebGPU before WebGL 2. `name` is any part of the adapter's. */
export async function findAdapter(mode?: Mode, name?: string): Promise<Adapter> {
  const offer = !scope.navigator?.gpu && scope.process?.versions?.node ? offerInNode : offerInPage;
  const { adapter: first, others }: Offer = mode === 'webgl2' ? { others: [] } : await offer(name);
  const inWebGl = mode === 'webgpu' || first?.software === false ? undefined : webGlAdapter();
  const second = inWebGl && (!name || isCalled(inWebGl.name, name)) ? inWebGl : undefined;
  const adapter = second?.software === false ? second : (first ?? second);
  if (adapter) return adapter;
  const names = [...new Set([...others, ...(inWebGl ? [inWebGl.name] : [])])].map((each) => `"${each}"`);
  if (name && names.length > 0)
    throw new GpuError(`There is no GPU called "${name}" here`, { remedy: `one of these: ${names.join(', ')}` });
  const wanted = { webgpu: 'WebGPU adapter', webgl2: 'WebGL 2 context with float textures' };
  throw new GpuError(`There is no ${mode ? wanted[mode] : 'GPU adapter'} here`, { remedy: "install the GPU's driver" });
}
