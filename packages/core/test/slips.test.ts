// Slips that plain JavaScript lets through, and that would give a wrong result.
import * as core from '@spume/core';
import { assign, createParticles, mass, scalarField, valuesOf, velocity } from '@spume/core';
import { describe, expect, test } from 'vitest';

const x = scalarField('x');
const three = () =>
  createParticles(2, {
    fluid: { position: [0, 0, 1, 0, 5, 0], mass: [-1, 2, 4], velocity: ([x]) => [x, 1], smoothingLength: 1 },
  });
const found = (formula) => [...valuesOf(assign(x, formula)(three()), x)];

describe('arithmetic', () => {
  test.each([
    [(i) => i(mass).plus(1, 2), '.plus() takes one argument, but got 2: write .plus(a).plus(b)'],
    [(i) => i(mass).max(0, 3), '.max() takes one argument, but got 2'],
    [(i) => i.sum((j, pair) => pair.mean(mass, x), { support: 2 }), 'pair.mean() takes one field'],
    [(i) => i.sum((j, pair) => pair.difference(mass, x), { support: 2 }), 'pair.difference() takes one field'],
    [(i) => i(mass).sqrt(3), '.sqrt() takes no arguments, but got 1'],
    [(i) => i(velocity).minus(i(velocity), i(velocity)).norm(), '.minus() takes one argument'],
    [(i) => i(velocity).outer(i(velocity)).at(1), '.at() takes 2 arguments, but got 1'],
    [(i) => i(mass).lessThan(0).select(1), '.select() takes 2 arguments, but got 1'],
    [(i) => i(velocity).times(i(velocity)), 'Cannot multiply a vector of 2 by a vector of 2: use .dot()'],
    [(i) => i(velocity).times(core.identity(2)), 'write matrix.times(vector)'],
    [(i) => i(velocity) * 2, 'An expression has no value yet'],
    [() => core.vector(1, 2), 'vector() takes one array'],
  ])('refuses %s', (formula, message) => expect(() => found(formula)).toThrow(message));
});

describe('what is no operator', () => {
  const step = assign(x, () => 1);
  const drag = () => step;

  test.each([
    [[step], 'A plan must be an operator or have a step, but is an array. Join operators with sequence('],
    [drag, 'is the function drag. If that makes an operator, call it: drag(…)'],
    [{ steps: step }, 'is an object with the keys {steps}'],
    [undefined, 'A plan must be an operator or have a step, but is undefined'],
    [three(), 'A plan must come before the particles'],
    [{ step: [step] }, "A plan's step must be an operator, but is an array"],
    [{ step, observe: drag }, "A plan's observe must be an operator, but is the function drag"],
    [{ step, observer: step }, 'A plan has no part "observer"'],
    [{ ...step, start: step }, 'An operator has no "start"'],
  ])('is no plan: %#', async (plan, message) => {
    await expect(core.reference.compile(plan, three())).rejects.toThrow(message);
    const resumed = async () => core.resume(core.reference, plan, { steps: 1, particles: three() });
    await expect(resumed()).rejects.toThrow(message);
  });

  test('is refused by the builders', () => {
    const { sequence, whenever, accumulate } = core;
    expect(() => sequence([step, drag])).toThrow('Entry 1 of a list must be an operator, but is the function drag');
    expect(() => sequence(step)).toThrow('Operators and terms go in one array');
    expect(() => whenever(core.time, [step])).toThrow('What whenever() runs must be an operator, but is an array');
    expect(() => accumulate('x', () => 1)).toThrow('An operator takes a field first');
    expect(() => accumulate(x, 1)).toThrow('needs a formula');
    expect(() => accumulate(x, () => 1, 'mean')).toThrow('not by "mean"');
  });
});

describe("JavaScript's own choices", () => {
  const near = { support: 1.2 };
  const clipped = (value) => (value.lessThan(0) ? 0 : value);

  test.each([
    (i) => {
      if (i(mass).lessThan(0)) return 0;
      return i(mass);
    },
    (i) => clipped(i(mass)),
    (i) => (i(mass).greaterThan(0) && i(mass).lessThan(3)).select(1, 0),
    (i) => (i(mass).lessThan(0) || i(mass).greaterThan(3)).select(1, 0),
    (i) => {
      const [low, high] = [i(mass).lessThan(0), i(mass).greaterThan(3)];
      return (low || high).select(1, 0);
    },
    (i) => (!i(mass).lessThan(0)).select(1, 0),
    (i) => i.sum((j, pair) => (pair.distance.greaterThan(0) ? j(mass) : core.scalar(0)), near),
  ])('are refused on a condition: %#', (formula) =>
    expect(() => found(formula)).toThrow('The operator "assign to x" tests a condition with JavaScript\'s if'),
  );

  test('are refused on particles and their values', () => {
    const zero = core.scalar(0);
    const others = core.sumOverNeighbours(x, (a, b) => (a === b ? zero : b(mass)), near);
    expect(() => others(three())).toThrow('compares two particles with ===');
    expect(() => found((i) => i.sum((j) => (j !== i ? j(mass) : zero), near))).toThrow('compares two particles');
    for (const formula of [
      (i) => (i(mass) === 2 ? 1 : 0),
      (i) => (i(mass) ? 1 : 0),
      (i) => i.sum((j, pair) => (pair.distance === 0 ? zero : j(mass)), near),
    ])
      expect(() => found(formula)).toThrow("tests a particle's value with JavaScript's ===");
  });

  test('may be made on plain numbers, beside a condition that is not needed', () => {
    const spare = (i) => {
      const [isLight] = [i(mass).lessThan(0), i(mass).greaterThan(3)];
      return i.dimensions === 2 || i.dimensions === 3 ? isLight.select(1, 0) : 7;
    };
    expect(found(spare)).toEqual([1, 0, 0]);
    // i === j in a comment, and as the indices of a matrix.
    const diagonal = core.sumOverNeighbours(
      x,
      (i, j) => j(mass).times(core.matrix([0, 1].map((i) => [0, 1].map((j) => (i === j ? 1 : 0)))).trace()),
      near,
    );
    expect([...valuesOf(diagonal(three()), x)]).toEqual([2, 2, 8]);
  });
});
