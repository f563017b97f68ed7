// The solution is kept as two singles, high + low, in the first two lanes of its records. Its residual is summed the
// same way, after Dekker (1971), Numer. Math. 18, 224, so that it keeps its digits where the terms cancel.
import type { LinearSystem, Numbers } from '@spume/compiler';
import type { KernelText } from '../code/kernel.js';
import { eachEntry, numberAt, roomFor, slotOf, type DeviceMatrix } from './ell.js';
import type { Queue } from './queue.js';

type Double = readonly [high: string, low: string];

/** `one` is 1, which a shader's compiler cannot know. So it cannot simplify the rounding errors away. */
const opaque = (text: KernelText, value: string): string => text.let('exact', `(${value}) * one`);

function exactSum(text: KernelText, a: string, b: string): Double {
  const sum = opaque(text, `${a} + ${b}`);
  const fromB = opaque(text, `${sum} - ${a}`);
  return [
    sum,
    text.let(
      'error',
      `${opaque(text, `${a} - ${opaque(text, `${sum} - ${fromB}`)}`)} + ${opaque(text, `${b} - ${fromB}`)}`,
    ),
  ];
}

/** Two halves of 12 bits each, whose products are exact. */
function halves(text: KernelText, a: string): Double {
  const scaled = opaque(text, `${a} * 4097`);
  const high = opaque(text, `${scaled} - ${opaque(text, `${scaled} - ${a}`)}`);
  return [high, opaque(text, `${a} - ${high}`)];
}

/** total ← total − factor · value. */
function subtract(text: KernelText, total: Double, factor: string, [high, low]: Double): void {
  const [a, b] = [halves(text, factor), halves(text, high)];
  const product = opaque(text, `${factor} * ${high}`);
  const lost = [`${a[0]} * ${b[1]}`, `${a[1]} * ${b[0]}`, `${a[1]} * ${b[1]}`].reduce(
    (sum, part) => opaque(text, `${sum} + ${part}`),
    opaque(text, `${a[0]} * ${b[0]} - ${product}`),
  );
  const [sum, error] = exactSum(text, total[0], text.let('negated', `-${product}`));
  text.emit(`${total[1]} = ${total[1]} + (${error} - ${lost} - ${factor} * ${low});`);
  text.emit(`${total[0]} = ${sum};`);
}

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
          eachEntry(text, 'entries', text.thread, matrix.width, (coupling, column) => {
            const other = doubleAt(text, column);
            const [high, error] = exactSum(text, own[0], text.let('negated', `-${other[0]}`));
            subtract(text, total, coupling, [
              high,
              text.let('low', `${error} + ${opaque(text, `${own[1]} - ${other[1]}`)}`),
            ]);
          });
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
          const [high, low] = doubleAt(text, text.thread);
          const [sum, error] = exactSum(text, high, opaque(text, `factor * ${numberAt(text, 'change', text.thread)}`));
          text.result(exactSum(text, sum, opaque(text, `${error} + ${low}`)));
        },
      }),
  };
}
