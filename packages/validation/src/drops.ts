// The tests of δ⁺-SPH in Sun, Colagrossi, Marrone, Antuono and Zhang (2019), Comput. Methods Appl. Mech. Eng. 348, 912.
import type { CaseInput } from '@spume/cases';
import { acceleration, accumulate, massWeighted, position, valuesOf, type Particles } from '@spume/core';
import { draw, TIME } from './plots.js';
import { boxOf, follow, record, timesTo } from './simulate.js';
import { greatest, scaled, total } from './statistics.js';
import { against, small, type ValidationCase } from './validation-case.js';

const METHOD = 'delta-plus-multiphase';

/** The semi-axis a at a time: a' = Aa and A' = (A² + 1)(b² − a²)/(a² + b²), with ab = 1, by the midpoint rule. */
export function semiAxis(time: number, firstStrain: number = 1): number {
  const rates = ([a, strain]: readonly number[]): number[] => [
    strain * a,
    ((strain ** 2 + 1) * (1 - a ** 4)) / (1 + a ** 4),
  ];
  const steps = 10_000;
  const moved = (from: readonly number[], by: readonly number[], share: number): number[] =>
    from.map((x, k) => x + (share * by[k] * time) / steps);
  let state = [1, firstStrain];
  for (let step = 0; step < steps; step++) state = moved(state, rates(moved(state, rates(state), 0.5)), 1);
  return state[0];
}

/** Those of the ellipse with the same second moments. */
export function semiAxesOf(state: Particles): number[] {
  const places = valuesOf(state, position);
  return [0, 1].map(
    (axis) => 2 * Math.sqrt(massWeighted(state, (k) => places[2 * k + axis] ** 2) / massWeighted(state, () => 1)),
  );
}

/** A unit disc in the force −r, stretched at unit rate. It stays an ellipse, and swings with a period of 4.83. */
export const oscillatingDrop: ValidationCase = {
  name: 'oscillating-drop',
  method: METHOD,
  source: 'The exact solution, Monaghan and Rafiee (2013)',
  against: 'theory',
  async measure(context) {
    const [soundSpeed, end] = [15, context.quick ? 4.8 : 9.6];
    const input: CaseInput = {
      dimensions: 2,
      spacing: context.quick ? 1 / 25 : 1 / 50,
      gravity: [0, 0],
      fluids: [{ density: 1, kinematicViscosity: 0, shape: { sphere: { centre: [0, 0], radius: 1 } } }],
      fields: { velocity: ([x, y]) => [x, -y], density: ([x, y]) => 1 + (1 - x * x - y * y) / soundSpeed ** 2 },
      operators: [accumulate(acceleration, (i) => i(position).negate())],
      scheme: { name: 'delta-plus', soundSpeed, artificialViscosity: 0.01, smoothingRatio: 2 },
      time: { end },
    };
    const { seen } = await follow({ input }, timesTo(end, 0.1), context, ({ time, state }) => {
      const [a, b] = semiAxesOf(state);
      return { time, a, area: a * b };
    });
    draw(context, [TIME, 'semi-axis, m'], { Spume: seen.map(({ time, a }) => [time, a]) }, { exact: semiAxis });
    return [
      small(
        'greatest error of the semi-axis / its greatest length',
        greatest(seen.map(({ time, a }) => Math.abs(a - semiAxis(time)))) /
          greatest(seen.map(({ time }) => semiAxis(time))),
        0.05,
      ),
      against(
        'invariant',
        small('greatest change of area', greatest(seen.map(({ area }) => Math.abs(area - 1))), 0.02),
      ),
    ];
  },
};

/** The pressure in a unit square that turns at unit rate: ∇²p = 2, with p = 0 on its sides. */
export function suction([x, y]: readonly number[]): number {
  const modes = Array.from({ length: 20 }, (_, n) => (2 * n + 1) * Math.PI);
  return (
    x * x -
    0.25 +
    total(modes.map((k) => ((8 / k ** 3) * Math.sin(k * (x + 0.5)) * Math.cosh(k * y)) / Math.cosh(k / 2)))
  );
}

/** All of it is in tension, and it is drawn out into four arms. */
export const rotatingSquare: ValidationCase = {
  name: 'rotating-square',
  method: METHOD,
  source: 'No torque acts, and no work is done; the patch is that of Colagrossi (2005)',
  against: 'invariant',
  async measure(context) {
    const soundSpeed = 7;
    const input: CaseInput = {
      dimensions: 2,
      spacing: context.quick ? 1 / 50 : 1 / 100,
      gravity: [0, 0],
      fluids: [{ density: 1, kinematicViscosity: 0, shape: boxOf([-0.5, -0.5], [0.5, 0.5]) }],
      fields: { velocity: ([x, y]) => [y, -x], density: (place) => 1 + suction(place) / soundSpeed ** 2 },
      scheme: { name: 'delta-plus', soundSpeed, artificialViscosity: 0.01, smoothingRatio: 2 },
      probes: [{ total: 'angularMomentum' }, { total: 'kineticEnergy' }],
      time: { end: 4 },
    };
    const { columns } = await record(input, 0.1, context);
    const shares = columns.map((column) => scaled(column, 1 / column[0][1]));
    draw(
      context,
      ['ωt', 'share of the first value'],
      { 'angular momentum': shares[0], 'kinetic energy': shares[1] },
      { exact: 1 },
    );
    const [spin, energy] = shares.map((column) => greatest(column.map(([, share]) => Math.abs(share - 1))));
    return [
      against('invariant', small('greatest change of angular momentum, to ωt = 4', spin, 0.02)),
      // The artificial viscosity grows with the spacing, so the coarse form loses more.
      against('invariant', small('greatest change of kinetic energy', energy, 0.05)),
    ];
  },
};
