import { acceleration, sequence } from '@spume/core';
import { wendlandC2 as kernel } from '@spume/kernels';
import { acousticDamper, pressureAcceleration, tensileControl } from '@spume/pressure';
import { conservation } from '@spume/verify';
import { describe, expect, test } from 'vitest';
import { after, block, largest } from '../../operators/test/sample.js';

const damper = acousticDamper(kernel, { soundSpeed: 10 });
const K = 2 * Math.PI;

describe.each([2, 3])('in %i-D', (dimensions) => {
  test('with tensile control a uniform tension moves nothing, and a pressure is left as it is', () => {
    const under = (pressure) => block({ dimensions, periodic: true, jitter: 0.3, fields: { pressure } });
    expect(largest(after(pressureAcceleration(kernel), under(-500), acceleration))).toBeGreaterThan(0.1);
    expect(
      largest(after(sequence([pressureAcceleration(kernel), tensileControl(kernel)]), under(-500), acceleration)),
    ).toBeLessThan(1e-12);
    expect(largest(after(tensileControl(kernel), under(500), acceleration))).toBe(0);
  });

  test('the damper is a bulk viscosity of ch, which leaves a shear alone and conserves momentum', () => {
    const count = 24;
    const wave = (along) =>
      block({
        dimensions,
        count,
        periodic: true,
        fields: { velocity: (place) => place.map((_, axis) => 2 + (axis === along ? Math.cos(K * place[0]) : 0)) },
      });
    const exact = -10 * (1.5 / count) * K ** 2 * Math.cos(K / 2 / count);
    expect(Math.abs(after(damper, wave(0), acceleration)[0] / exact - 1)).toBeLessThan(0.1);
    expect(largest(after(damper, wave(1), acceleration))).toBeLessThan(1e-10);
    expect(conservation(damper, { dimensions, fields: { smoothingLength: 0.2 } }).momentum).toBeLessThan(1e-13);
  });
});
