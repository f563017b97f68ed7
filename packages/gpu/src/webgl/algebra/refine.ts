// The solution is kept as two singles, high + low, in the first two lanes of its records. Its residual is summed the
// same way, so that it keeps its digits where the terms cancel.
import type { LinearSystem, Numbers } from '@spume/compiler';
import { difference, plusSingle, subtract, type Double } from '../../text/exact.js';
import type { KernelText } from '../code/kernel.js';
import { eachEntry, numberAt, roomFor, slotOf, type DeviceMatrix } from './ell.js';
import type { Queue } from './queue.js';

function doubleAt(text: KernelText, row: string): Double {
  const lanes = text.fetch('x', row);
  return [text.let('high', lanes(0)), text.let('low', lanes(1))];
}

export function refinement(
  queue: Queue,
  matrix: DeviceMatrix,
  source: Numbers,
  solution: Numbers,
): Pick<LinearSystem, 'residual' | 'correct'> {
  const [length, x] = [roomFor(matrix.size), slotOf(solution)];
  return {
    residual: (into, [factor, shift] = [0, source]) =>
      queue.launch(slotOf(into), {
        title: `precise residual ${matrix.width}`,
        length,
        arrays: { heads: matrix.heads, entries: matrix.entries, x, b: slotOf(source), shift: slotOf(shift) },
        numbers: { one: 1, factor },
        write(text) {
          const [head, own] = [text.fetch('heads', text.thread), doubleAt(text, text.thread)];
          const total: Double = [text.variable('high', numberAt(text, 'b', text.thread)), text.variable('low', '0')];
          subtract(text, total, text.let('negated', '-factor'), [numberAt(text, 'shift', text.thread), '0']);
          subtract(text, total, text.let('own', head(0)), own);
          eachEntry(text, 'entries', text.thread, matrix.width, (coupling, column) =>
            subtract(text, total, coupling, difference(text, own, doubleAt(text, column))),
          );
          text.result([text.let('residual', `Math.abs(${head(1)}) > 0 ? ${total[0]} + ${total[1]} : 0`)]);
        },
      }),
    correct: (change, factor) =>
      queue.launch(x, {
        title: 'correct',
        length,
        arrays: { x, change: slotOf(change) },
        numbers: { one: 1, factor },
        write(text) {
          const change = `factor * ${numberAt(text, 'change', text.thread)}`;
          text.result(plusSingle(text, doubleAt(text, text.thread), change));
        },
      }),
  };
}
