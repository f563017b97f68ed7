import { centreOfMass } from '@spume/core';
import { draw, TIME } from './plots.js';
import { boxOf, follow, timesTo } from './simulate.js';
import { small, type Measurement, type ValidationCase } from './validation-case.js';

const WALLS = ['adami', 'mdbc', 'ghost', 'multi-node', 'mirror', 'dynamic'] as const;
const SCHEMES = ['delta', 'delta-plus', 'riemann'] as const;
const CHOICES = [
  ...WALLS.map((walls) => ({ scheme: { walls }, how: `through ${walls} walls` })),
  ...SCHEMES.map((name) => ({ scheme: { name }, how: `by ${name}` })),
];

/** A column ten or twenty particles wide falls on a block in a closed tank, with each kind of wall and each scheme. */
export const leaks: ValidationCase = {
  name: 'tight-walls',
  method: 'wcsph',
  source: 'No fluid passes a wall',
  against: 'invariant',
  async measure(context) {
    const figures: Measurement[] = [];
    for (const dimensions of context.quick ? [2] : [2, 3]) {
      const at = (x: number, y: number, z: number): number[] => (dimensions === 2 ? [x, z] : [x, y, z]);
      const end = dimensions === 2 && !context.quick ? 3 : 1.2;
      for (const { scheme, how } of CHOICES) {
        const input = {
          dimensions,
          spacing: dimensions === 2 && !context.quick ? 0.025 : 0.05,
          fluids: [{ shape: boxOf(at(0.5, 0.4, 1)) }],
          walls: [{ container: boxOf(at(2, 0.4, 1.2)) }, { solid: boxOf(at(1.2, 0.1, 0), at(1.4, 0.3, 0.2)) }],
          scheme,
          time: { end },
        };
        const { seen, lost } = await follow(
          { input },
          timesTo(end, 0.05),
          context,
          ({ time, state }) => [time, centreOfMass(state)[0]] as const,
        );
        draw(context, [TIME, `x of the water's centre in ${dimensions}-D, m`], { [Object.values(scheme)[0]]: seen });
        figures.push(small(`particles lost ${how} in ${dimensions}-D`, lost));
      }
    }
    return figures;
  },
};
