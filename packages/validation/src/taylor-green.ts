// Taylor and Green (1937), Proc. R. Soc. A 158, 499. In 2-D the vortices keep their shape and decay as exp(−8π²νt).
import {
  acceleration,
  accumulate,
  density,
  densityRate,
  fill,
  kineticEnergy,
  position,
  rateField,
  rowsOf,
  vector,
  velocity,
} from '@spume/core';
import { gradientAt } from '@spume/operators';
import { snapshots } from './simulate.js';
import { total } from './statistics.js';
import type { Context, Measurement, ValidationCase } from './validation-case.js';
import { KERNEL, viscousFlow, type ViscousFlow } from './viscous-flow.js';

const K = 2 * Math.PI;
const SOURCE = 'The exact decay, Taylor and Green (1937)';

type Vortex = Pick<ViscousFlow, 'kinematicViscosity' | 'soundSpeed' | 'scheme'> & { readonly end: number };

const pattern = ([x, y]: readonly number[]): number[] => [
  Math.sin(K * x) * Math.cos(K * y),
  -Math.cos(K * x) * Math.sin(K * y),
];
const pressure = ([x, y]: readonly number[]): number => (Math.cos(2 * K * x) + Math.cos(2 * K * y)) / 4;

/** The relative L1 error of velocity, and the rate of decay over the exact one. */
async function decay(count: number, vortex: Vortex, context: Context): Promise<{ error: number; rate: number }> {
  const flow = viscousFlow({ ...vortex, count, periodic: [true, true], velocity: pattern, pressure });
  const [first, { time, state }] = await snapshots(flow, [0, vortex.end], context);
  const exponent = 2 * K ** 2 * vortex.kinematicViscosity * time;
  const exact = rowsOf(state, position)
    .flatMap(pattern)
    .map((u) => u * Math.exp(-exponent));
  const errors = rowsOf(state, velocity)
    .flat()
    .map((u, k) => Math.abs(u - exact[k]));
  return {
    error: total(errors) / total(exact.map(Math.abs)),
    rate: Math.log(kineticEnergy(first.state) / kineticEnergy(state)) / (2 * exponent),
  };
}

async function refine(vortex: Vortex, context: Context): Promise<Measurement[]> {
  const coarse = await decay(16, vortex, context);
  const middle = await decay(32, vortex, context);
  const fine = await decay(64, vortex, context);
  return [
    {
      metric: 'order of the velocity error, 16² to 32²',
      value: Math.log2(coarse.error / middle.error),
      reference: 2,
      tolerance: 0.3,
    },
    {
      metric: 'order of the velocity error, 32² to 64²',
      value: Math.log2(middle.error / fine.error),
      reference: 2,
      tolerance: 0.3,
    },
    { metric: 'relative L1 velocity error at 64²', value: fine.error, reference: 0, tolerance: 0.008 },
    { metric: 'decay rate over the exact one at 64²', value: fine.rate, reference: 1, tolerance: 0.02 },
  ];
}

/**
 * Moving particles at Re 10, until the speed has fallen to 45 %. A low Mach number keeps the error of compressibility
 * below that of the spacing. At Re 100 the lattice breaks up first, and its noise drains energy at any spacing.
 */
export const taylorGreen: ValidationCase = {
  name: 'taylor-green',
  method: 'wcsph',
  source: SOURCE,
  measure: (context) => refine({ kinematicViscosity: 0.1, soundSpeed: 50, end: 0.1 }, context),
};

/** Particles that stay where they are, so that the fluid carries its velocity and density past them. */
const heldStill = [
  fill(rateField(position), 0),
  accumulate(densityRate, (i) =>
    i(velocity)
      .dot(gradientAt(i, KERNEL, density))
      .negate(),
  ),
  accumulate(acceleration, (i) =>
    vector([0, 1].map((axis) => i(velocity).dot(gradientAt(i, KERNEL, (j) => j(velocity).at(axis))))).negate(),
  ),
];

/** Fixed particles at Re 100, for as long. At Mach 0.1, compressibility would set the error from 64² on. */
export const taylorGreenEulerian: ValidationCase = {
  name: 'taylor-green-eulerian',
  method: 'wcsph',
  source: SOURCE,
  measure: (context) =>
    refine(
      { kinematicViscosity: 0.01, soundSpeed: 20, end: 1, scheme: { terms: heldStill, densityDiffusion: undefined } },
      context,
    ),
};
