// A body of unit diameter in a unit stream, between free-slip sides.
import type { CaseInput } from '@spume/cases';
import type { Point } from '@spume/geometry';
import { draw } from './plots.js';
import { boxOf, record } from './simulate.js';
import { amplitudeOf, meanOf, periodOf, scaled, since } from './statistics.js';
import { against, near, small, type ValidationCase } from './validation-case.js';

const METHOD = 'variable-resolution-buffers';

/** Potential flow round a cylinder or a sphere, so that no blow rings in the channel. */
export function potentialFlow(place: Point): number[] {
  const [d, r] = [place.length, Math.hypot(...place)];
  const strength = r < 0.5 ? 0 : (0.5 / r) ** d / (d - 1);
  return place.map((x, axis) => Number(axis === 0) * (1 + strength) - (d * strength * place[0] * x) / r ** 2);
}

/** The same with a swirl behind the body, to start the shedding. */
export function swirlingFlow([x, y]: Point): number[] {
  const [[u, v], swirl] = [potentialFlow([x, y]), Math.exp(-((x - 1.5) ** 2 + y * y) * 2)];
  return [u - 2 * y * swirl, v + 2 * (x - 1.5) * swirl];
}

/** At Re 100, in a box between two corners. */
export const wakeCase = (min: Point, max: Point, spacing: number, end: number): CaseInput => ({
  dimensions: min.length,
  spacing,
  gravity: min.map(() => 0),
  fluids: [
    {
      density: 1,
      kinematicViscosity: 0.01,
      shape: boxOf(min, max),
      velocity: min.map((_, axis) => Number(axis === 0)),
    },
  ],
  fields: { velocity: min.length === 2 ? swirlingFlow : potentialFlow },
  walls: [
    {
      container: boxOf(min, max),
      condition: 'free-slip',
      openings: [
        { face: '-x', velocity: 1 },
        { face: '+x', pressure: 0 },
      ],
    },
    { name: 'body', solid: { sphere: { centre: min.map(() => 0), radius: 0.5 } } },
  ],
  probes: [{ forceOn: 'body' }],
  time: { end },
});

/** Four evaluations go five times as far as the default's two. */
export const LONG_STEPS = { name: 'wcsph', integrator: 'rk4', cfl: 1 } as const;

/** The sides are 10 diameters apart. */
const cylinder = (name: string, spacing: number, more: Partial<CaseInput> = {}): ValidationCase => ({
  name,
  method: METHOD,
  source: 'Ricci (2023), at Re 100; others that he lists give St 0.165 to 0.177 and C_D 1.35 to 1.36',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const input = { ...wakeCase([-5, -5], [11, 5], spacing, 50), ...more };
    const { columns, lost } = await record(input, 0.1, context);
    const [drag, lift] = columns.map((column) => scaled(column, 2));
    draw(context, ['tU/D', 'coefficient'], { drag: since(drag, 2), lift: since(lift, 2) }, { 'mean drag': 1.375 });
    const period = periodOf(since(lift, 25));
    const start = 50 - 4 * period;
    return [
      near('Strouhal number', 1 / period, 0.175, 0.1),
      near('mean drag coefficient', meanOf(since(drag, start)), 1.375, 0.15),
      {
        metric: 'amplitude of the lift coefficient',
        value: amplitudeOf(since(lift, start), period),
        reference: 0.35,
        tolerance: 0.15,
      },
      against('invariant', small('particles lost', lost)),
    ];
  },
});

const sphere: ValidationCase = {
  name: 'zones-sphere',
  method: METHOD,
  source: 'Johnson and Patel (1999), J. Fluid Mech. 378, 19, at Re 100',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const refinement = { spacing: 0.1, regions: [{ shape: boxOf([-1, -1, -1], [1.6, 1, 1]) }] };
    const { columns, lost } = await record(
      { ...wakeCase([-3, -2.4, -2.4], [5, 2.4, 2.4], 0.2, 7), refinement, scheme: LONG_STEPS },
      0.05,
      context,
    );
    const [drag, ...across] = columns.map((column) => scaled(column, 8 / Math.PI));
    draw(context, ['tU/D', 'drag coefficient'], { Spume: since(drag, 0.5) }, { steady: 1.09 });
    return [
      near('mean drag coefficient', meanOf(since(drag, 4)), 1.09, 0.15),
      small('mean coefficient of the side force', Math.hypot(...across.map((each) => meanOf(since(each, 4)))), 0.05),
      against('invariant', small('particles lost', lost)),
    ];
  },
};

export const wakeCases: readonly ValidationCase[] = [
  cylinder('cylinder', 1 / 12),
  cylinder('zones-cylinder', 0.16, {
    scheme: LONG_STEPS,
    refinement: {
      spacing: 0.04,
      regions: [{ shape: boxOf([-2, -2], [6, 2]), spacing: 0.08 }, { shape: boxOf([-1, -1.2], [2, 1.2]) }],
    },
  }),
  sphere,
];
