import { range, REDUCERS, scratchColumn, type Column } from '@spume/compiler';
import { idColumn } from '../../lowering/lower.js';
import { inFours } from '../../lowering/packs.js';
import type { BufferLayout } from '../memory/layout.js';
import { KernelText, type Kernel } from './kernel.js';

/** The two ways to fold. A greatest value is stored negated, and folded as a least one. */
export type Fold = 'sum' | 'min';

/** A column that holds each particle's part in one of a sweep's reductions. */
export const foldColumn = (set: string, fold: Fold, slot: number): Column => scratchColumn(set, `to ${fold}`, slot);

/** What one thread folds at each level. The order is fixed, so a device repeats its own bits. */
const FAN = 128;
/** The greatest single, less a little. */
const FINITE = 3.4e38;

const EMPTY: Readonly<Record<Fold, string>> = { sum: '0', min: 'infinity' };

/** As a balanced tree, since a shader's parser goes only so deep. */
const productOf = (factors: readonly string[], half: number = factors.length >> 1): string =>
  half > 0 ? `(${productOf(factors.slice(0, half))} * ${productOf(factors.slice(half))})` : (factors[0] ?? '1');

interface Lane {
  readonly fold: Fold;
  readonly value: (read: (column: Column) => string) => string;
}

function foldLevel(
  text: KernelText,
  folds: readonly Fold[],
  count: number,
  valuesAt: (pack: number, item: string) => string[],
): Kernel {
  const groups = Math.ceil(count / FAN);
  const packs = inFours(folds);
  packs.forEach((pack, k) =>
    text.threads(k * groups, groups, (group) => {
      const totals = pack.map((fold) => text.variable(fold, EMPTY[fold]));
      text.for('item', [group, String(count), groups], (item) =>
        valuesAt(k, item).forEach((code, lane) => {
          const [total, value] = [totals[lane], text.let('value', code)];
          text.emit(`${total} = ${text.spelling[REDUCERS[pack[lane]].op](total, value, '')};`);
        }),
      );
      text.result(totals);
    }),
  );
  text.result([]);
  return text.kernel(packs.length * groups);
}

/**
 * The kernels that fold a layout to a few numbers: how many particles are sound, and then each column's total. A
 * particle is sound if the `checked` columns are finite and those to be folded are not NaN. Each takes infinity.
 */
export function foldKernels(
  layout: BufferLayout,
  folded: readonly (readonly [Column, Fold])[],
  checked: readonly Column[],
): Kernel[] {
  const soundness: Lane['value'] = (read) =>
    productOf([
      ...checked.map((column) => `(Math.abs(${read(column)}) < ${FINITE} ? 1 : 0)`),
      ...folded.map(([column]) => `(${read(column)} <= infinity ? 1 : 0)`),
    ]);
  const lanes: Lane[] = [
    { fold: 'sum', value: soundness },
    ...folded.map(([column, fold]): Lane => ({ fold, value: (read) => read(column) })),
  ];
  const folds = lanes.map(({ fold }) => fold);
  const textFor = (): KernelText => new KernelText(`fold ${layout.set}`, ['items'], ['infinity']);
  const first = textFor();
  const kernels = [
    foldLevel(first, folds, layout.count, (pack, i) => {
      const read = layout.reader(first, 'items', i);
      const isSpare = `${read(idColumn(layout.set))} < 0`;
      return inFours(lanes)[pack].map(({ fold, value }) => `${isSpare} ? ${EMPTY[fold]} : ${value(read)}`);
    }),
  ];
  for (let count = Math.ceil(layout.count / FAN); count > 1; count = Math.ceil(count / FAN)) {
    const text = textFor();
    kernels.push(
      foldLevel(text, folds, count, (pack, item) =>
        range(inFours(folds)[pack].length).map(text.fetch('items', `${item} + ${pack * count}`)),
      ),
    );
  }
  return kernels;
}
