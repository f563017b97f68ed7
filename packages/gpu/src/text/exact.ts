// Sums and products of pairs of singles, high + low, that keep their digits. After Dekker (1971), Numer. Math. 18, 224.
// The shader must have a number `one`, which is 1. Its compiler cannot know that, so it cannot simplify the errors away.
import type { CodeText } from './code.js';

export type Double = readonly [high: string, low: string];

const opaque = (text: CodeText, value: string): string => text.let('exact', `(${value}) * one`);

function exactSum(text: CodeText, a: string, b: string): Double {
  const sum = opaque(text, `${a} + ${b}`);
  const fromB = opaque(text, `${sum} - ${a}`);
  const fromA = opaque(text, `${sum} - ${fromB}`);
  return [sum, text.let('error', `${opaque(text, `${a} - ${fromA}`)} + ${opaque(text, `${b} - ${fromB}`)}`)];
}

/** Two halves of 12 bits each, whose products are exact. */
function halves(text: CodeText, a: string): Double {
  const scaled = opaque(text, `${a} * 4097`);
  const high = opaque(text, `${scaled} - ${opaque(text, `${scaled} - ${a}`)}`);
  return [high, opaque(text, `${a} - ${high}`)];
}

/** total ← total − factor · value. */
export function subtract(text: CodeText, total: Double, factor: string, [high, low]: Double): void {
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

export function difference(text: CodeText, a: Double, b: Double): Double {
  const [high, error] = exactSum(text, a[0], text.let('negated', `-${b[0]}`));
  return [high, text.let('low', `${error} + ${opaque(text, `${a[1]} - ${b[1]}`)}`)];
}

export function plusSingle(text: CodeText, [high, low]: Double, single: string): Double {
  const [sum, error] = exactSum(text, high, opaque(text, single));
  return exactSum(text, sum, opaque(text, `${error} + ${low}`));
}
