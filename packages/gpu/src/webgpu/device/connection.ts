import type { WebGpuAdapter } from '../../adapter.js';
import { deviceLost, failed, type GpuError } from '../../error.js';
import type { Shader } from '../code/shader.js';

const LIMITS = ['maxBufferSize', 'maxStorageBufferBindingSize', 'maxStorageBuffersPerShaderStage'] as const;
/** Some drivers take an offset for a signed word. */
const MOST_BYTES = 2 ** 31 - 1;
const MOST_KEPT_PIPELINES = 256;
/** Node has no `GPUShaderStage`. */
const COMPUTE_STAGE = 4;

export interface Pipeline {
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
}

/** An adapter's device, which all solvers share, with the shaders that it has built. */
export class Connection {
  /** Present once the device is of no more use. */
  fault: GpuError | undefined;
  readonly #pipelines = new Map<string, Promise<Pipeline>>();

  constructor(
    readonly adapter: WebGpuAdapter,
    readonly device: GPUDevice,
  ) {
    void device.lost.then(() => (this.fault = deviceLost()));
    device.onuncapturederror = ({ error }): void => void (this.fault ??= failed('The GPU refused some work', error));
  }

  /** The most bytes that a shader can see of one buffer. */
  get mostBytes(): number {
    const { maxBufferSize, maxStorageBufferBindingSize } = this.device.limits;
    return 16 * Math.floor(Math.min(maxBufferSize, maxStorageBufferBindingSize, MOST_BYTES) / 16);
  }

  get mostBuffers(): number {
    return this.device.limits.maxStorageBuffersPerShaderStage;
  }

  pipelineOf(shader: Shader): Promise<Pipeline> {
    const known = this.#pipelines.get(shader.source) ?? this.#build(shader);
    this.#pipelines.delete(shader.source);
    this.#pipelines.set(shader.source, known);
    if (this.#pipelines.size > MOST_KEPT_PIPELINES) this.#pipelines.delete([...this.#pipelines.keys()][0]);
    return known;
  }

  async #build({ title, source, bindings }: Shader): Promise<Pipeline> {
    const { device } = this;
    const buffers: GPUBufferBindingLayout[] = [
      ...bindings.map(({ kind }) => ({ type: kind })),
      { type: 'uniform', hasDynamicOffset: true },
    ];
    device.pushErrorScope('validation');
    const layout = device.createBindGroupLayout({
      entries: buffers.map((buffer, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer })),
    });
    const building = device.createComputePipelineAsync({
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module: device.createShaderModule({ code: source }) },
    });
    const [invalid, [built]] = await Promise.all([device.popErrorScope(), Promise.allSettled([building])]);
    if (built.status === 'fulfilled') return { pipeline: built.value, layout };
    throw failed(`The GPU could not build the shader for ${title}`, invalid ?? built.reason);
  }
}

const connections = new Map<string, Promise<Connection>>();

async function opened(adapter: WebGpuAdapter): Promise<Connection> {
  const { found } = adapter;
  try {
    const device = await found.requestDevice({
      requiredLimits: Object.fromEntries(LIMITS.map((limit) => [limit, found.limits[limit]])),
      requiredFeatures: found.features.has('timestamp-query') ? ['timestamp-query'] : [],
    });
    return new Connection(adapter, device);
  } catch (cause) {
    throw failed(`The GPU ${adapter.name} could not start`, cause);
  }
}

/** A new one, if the last has failed. */
export function connectionTo(adapter: WebGpuAdapter): Promise<Connection> {
  const again = (): Promise<Connection> => opened(adapter);
  const next = connections.get(adapter.name)?.then((last) => (last.fault ? again() : last), again) ?? again();
  connections.set(adapter.name, next);
  return next;
}
