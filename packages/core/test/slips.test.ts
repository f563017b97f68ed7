// Slips that plain JavaScript lets through, and that would give a wrong result.
import * as core from '@spume/core';
import { assign, createParticles, mass, scalarField, valuesOf, velocity } from '@spume/core';
import { describe, expect, test } from 'vitest';

const x = scalarField('x');
const three = () =>
  createParticles(2, {
    fluid: { position: [0, 0, 1, 0, 5, 0], mass: [-1, 2, 4], velocity: ([x]) => [x, 1], smoothingLength: 1 },
  });
const found = (formula: (i: any) => any) => [...valuesOf(assign(x, formula)(three()), x)];

describe('arithmetic', () => {
  test.each<[(i: any) => any, string]>([
    [(i) => i(mass).plus(1, 2), '.plus() takes one argument, but got 2: write .plus(a).plus(b)'],
    [(i) => i(mass).max(0, 3), '.max() takes one argument, but got 2'],
    [(i) => i(mass).sqrt(3), '.sqrt() takes no arguments, but got 1'],
    [(i) => i(velocity).minus(i(velocity), i(velocity)).norm(), '.minus() takes one argument'],
    [(i) => i(velocity).outer(i(velocity)).at(1), '.at() takes 2 arguments, but got 1'],
    [(i) => i(mass).lessThan(0).select(1), '.select() takes 2 arguments, but got 1'],
    [(i) => i(velocity).times(i(velocity)), 'Cannot multiply a vector of 2 by a vector of 2: use .dot()'],
    [(i) => i(velocity).times(core.identity(2)), 'write matrix.times(vector)'],
    [(i) => i(velocity) * 2, 'An expression has no value yet'],
    [() => (core.vector as any)(1, 2), 'vector() takes one array'],
  ])('refuses %s', (formula, message) => expect(() => found(formula)).toThrow(message));
});

describe('what is no operator', () => {
  const step = assign(x, () => 1);
  const drag = () => step;

  test.each<[any, string]>([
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
    const { sequence, whenever, accumulate } = core as any;
    expect(() => sequence([step, drag])).toThrow('Entry 1 of a list must be an operator, but is the function drag');
    expect(() => sequence(step, step)).toThrow('Operators and terms go in one array');
    expect(() => whenever(core.time, [step])).toThrow('What whenever() runs must be an operator, but is an array');
    expect(() => accumulate('x', () => 1)).toThrow('An operator takes a field first');
    expect(() => accumulate(x, 1)).toThrow('needs a formula');
    expect(() => accumulate(x, () => 1, 'mean')).toThrow('not by "mean"');
  });
});
