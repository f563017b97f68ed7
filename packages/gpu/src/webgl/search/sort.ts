import type { Space, Tracked } from '@spume/compiler';
import { KernelText, type Kernel } from '../code/kernel.js';
import type { Device, Records } from '../device/device.js';
import { idColumn } from '../../lowering/lower.js';
import type { BufferLayout } from '../memory/layout.js';
import type { Store } from '../memory/store.js';
import { cellLimit } from '../../lowering/grid.js';
import { cellOf, gridNames, type Grid } from './grid.js';

/** Above every cell's number, so that spare slots and the padding sort last. */
const PAST_ALL_CELLS = 2 ** 25;

/** The cell and the present index of each particle, padded to a power of two. */
function keyKernel(layout: BufferLayout, { anchor }: Tracked, space: Space, length: number): Kernel {
  const text = new KernelText(`find the cells of ${layout.set}`, ['own'], gridNames(space));
  text.threads(0, layout.count, (i) => {
    const own = layout.reader(text, 'own', i);
    const cell = cellOf(text, anchor.map(own), space);
    text.result([text.let('key', `${own(idColumn(layout.set))} < 0 ? ${PAST_ALL_CELLS} : ${cell}`), i]);
  });
  text.result([text.let('past', String(PAST_ALL_CELLS)), text.thread]);
  return text.kernel(length);
}

/** One round of Batcher's bitonic sort. Both strides are powers of two, whose reciprocals are exact. */
function bitonicKernel(length: number): Kernel {
  const text = new KernelText('sort', ['keys'], ['stride', 'perStride', 'perBlock']);
  const bit = (per: string): string =>
    text.let('bit', `Math.floor(thread * ${per}) - 2 * Math.floor(thread * ${per} * 0.5)`);
  const [upper, falling] = [bit('perStride'), bit('perBlock')];
  const [own, other] = [text.thread, `thread + stride * (1 - 2 * ${upper})`].map((index) => {
    const lanes = text.fetch('keys', index);
    return [0, 1].map((lane) => text.let('key', lanes(lane)));
  });
  const isLess = text.let(
    'less',
    `(${own[0]} < ${other[0]} || (${own[0]} === ${other[0]} && ${own[1]} < ${other[1]})) ? 1 : 0`,
  );
  const keeps = text.let('keeps', `Math.abs(${isLess} - Math.abs(${upper} - ${falling})) > 0.5`);
  text.result([0, 1].map((lane) => `${keeps} ? ${own[lane]} : ${other[lane]}`));
  return text.kernel(length);
}

function permuteKernel(layout: BufferLayout): Kernel {
  const text = new KernelText(`put ${layout.set} in order`, ['own', 'keys']);
  const first = text.variable('first', '0');
  for (let pack = layout.count; pack < layout.length; pack += layout.count)
    text.emit(`${first} = thread < ${pack} ? ${first} : ${pack};`);
  text.copy('own', `${first} + ${text.fetch('keys', `thread - ${first}`)(1)}`);
  return text.kernel(layout.length);
}

/** Each cell finds its first particle by bisection. */
function startsKernel({ set, count }: BufferLayout): Kernel {
  const text = new KernelText(`find where the cells of ${set} start`, ['keys']);
  const [low, high] = [text.variable('low', '0'), text.variable('high', String(count))];
  text.block(`while (${low} < ${high})`, () => {
    const middle = text.let('middle', `${low} + Math.floor((${high} - ${low}) * 0.5)`);
    const before = text.let('before', `${text.fetch('keys', middle)(0)} < thread`);
    text.emit(`${low} = ${before} ? ${middle} + 1 : ${low};`);
    text.emit(`${high} = ${before} ? ${high} : ${middle};`);
  });
  text.result([low]);
  return text.kernel(cellLimit(count) + 1);
}

/** Sorts one set into its cells. No kernel scatters: each thread finds what belongs in its own place. */
export class Sorter {
  readonly kernels: readonly Kernel[];

  constructor(layout: BufferLayout, tracked: Tracked, space: Space) {
    const length = 2 ** Math.ceil(Math.log2(layout.count));
    this.kernels = [
      keyKernel(layout, tracked, space, length),
      bitonicKernel(length),
      permuteKernel(layout),
      startsKernel(layout),
    ];
  }

  /** Returns where each cell starts. */
  async sort(store: Store, grid: Grid, device: Device): Promise<Records> {
    const [key, bitonic, permute, starts] = this.kernels;
    let keys = await device.launch(key, [store.records], grid.numbers);
    for (let block = 2; block <= keys.length; block *= 2) {
      for (let stride = block / 2; stride >= 1; stride /= 2)
        keys = await device.launch(bitonic, [keys], [stride, 1 / stride, 1 / block]);
    }
    store.records = await device.launch(permute, [store.records, keys]);
    return device.launch(starts, [keys]);
  }
}
