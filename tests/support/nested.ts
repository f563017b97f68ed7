// Every kind of repeat within every other, and the same in plain JavaScript.
import {
  accumulate,
  assign,
  position,
  repeated,
  scalarField,
  sequence,
  untilConverged,
  vector,
  whenever,
} from '@spume/core';

const [count, isOdd, isEven, times, total, left] = ['count', 'isOdd', 'isEven', 'times', 'total', 'left'].map((name) =>
  scalarField(name, { global: true, initial: 0 }),
);
const parity = (x) => x.minus(x.over(2).floor().times(2));
const add = (amount) => assign(total, (i) => i(total).plus(amount));
const move = accumulate(position, () => vector([1]));

/** Its iteration takes as many rounds as the step's number, and so fails in step 8. */
export const NESTED = sequence([
  assign(count, (i) => i(count).plus(1)),
  assign(isOdd, (i) => parity(i(count))),
  assign(times, (i) => i(count).min(3)),
  whenever(isOdd, repeated(times, repeated(times, add(1)))),
  assign(left, (i) => i(count)),
  untilConverged(
    left,
    sequence([
      whenever(isOdd, sequence([whenever(isEven, move), add(100)])),
      assign(left, (i) => i(left).minus(1)),
      assign(isEven, (i) => parity(i(left).plus(1))),
      repeated(times, whenever(isEven, move)),
    ]),
    { tolerance: 0, mostRounds: 7 },
  ),
  add(0.5),
]);

/** The position and the total. */
export function nestedByHand(steps) {
  let [x, sum, even] = [0, 0, false];
  for (let step = 1; step <= steps; step++) {
    const [odd, rounds] = [step % 2 === 1, Math.min(step, 3)];
    if (odd) sum += rounds * rounds;
    for (let rest = step - 1; rest >= 0; rest--) {
      if (odd) [x, sum] = [x + Number(even), sum + 100];
      even = rest % 2 === 0;
      if (even) x += rounds;
    }
    sum += 0.5;
  }
  return [x, sum];
}
