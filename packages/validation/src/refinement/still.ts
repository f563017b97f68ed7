// Still water, 1 m deep, across the interfaces of each method.
import { particlesOf, planOf, type CaseInput } from '@spume/cases';
import { withoutRegions } from '@spume/cases/internal';
import { id, kineticEnergy, massWeighted, position, pressure, rowsOf, valuesOf, type Particles } from '@spume/core';
import { along, dot } from '@spume/geometry/internal';
import { massOf } from '@spume/measure';
import { level } from '@spume/refinement';
import { drawHydrostatic, pressureProfile } from '../hydrostatics.js';
import { boxOf, follow, G, setupOf, snapshots, tankOf, timesTo, WATER, type Choice } from '../simulate.js';
import { greatest, rootMeanSquare } from '../statistics.js';
import { against, small, type Context, type Measurement, type ValidationCase } from '../validation-case.js';
import { LONG_STEPS } from '../wakes.js';
import { CARDS, countIn, driftOf, ROUNDING, type Refinement } from './common.js';

const [SOUND, HEAD] = [10 * Math.sqrt(G), WATER * G];
const SOURCE = 'Hydrostatic pressure, and no motion';

const tank = (width: number, spacing: number, refinement: Refinement, scheme: Choice, end: number): CaseInput => ({
  dimensions: 2,
  spacing,
  fluids: [{ fill: { level: 1 }, kinematicViscosity: 0 }],
  walls: [tankOf([width, 1.2])],
  refinement,
  scheme,
  time: { end },
});

function errorsByLevel(state: Particles, surface: number): number[] {
  const [places, pressures, levels] = [position, pressure, level].map((field) => valuesOf(state, field));
  const errors = Array.from(pressures, (p, k) => p / HEAD - (surface - places[2 * k + 1]));
  return [0, 1].map((number) => rootMeanSquare(errors.filter((_, k) => levels[k] === number)));
}

type Method = NonNullable<Refinement['method']>;

const SCHEMES: Readonly<Record<Method, Choice>> = {
  zones: { ...LONG_STEPS, soundSpeed: SOUND, artificialViscosity: 0.01, smoothingRatio: 2 },
  blocks: { ...LONG_STEPS, soundSpeed: SOUND, artificialViscosity: 0.01, smoothingRatio: 2 },
  splitting: { name: 'rhod', soundSpeed: SOUND },
  'local-steps': { soundSpeed: SOUND },
  projection: {},
};

async function rest(
  method: Method,
  spacing: number,
  [bottom, top]: readonly number[],
  end: number,
  context: Context,
): Promise<Measurement[]> {
  // Blocks reach well past their region.
  const half = method === 'blocks' ? 1.5 * spacing : 0.25;
  const shape = boxOf([0.5 - half, method === 'blocks' ? Math.min(top, 1) - 2 * half : bottom], [0.5 + half, top]);
  const refinement = { method, spacing: spacing * (method === 'projection' ? 0.58 : 0.5), regions: [{ shape }] };
  // A projection has p = 0 at the centres of the top row.
  const surface = method === 'projection' ? 1 - spacing / 2 : 1;
  const { seen } = await follow(
    { input: tank(1, spacing, refinement, SCHEMES[method], end) },
    timesTo(end, end / 10),
    context,
    ({ state }) => ({
      profile: pressureProfile(state, surface),
      errors: errorsByLevel(state, surface),
      speed: Math.sqrt((2 * kineticEnergy(state)) / massOf(state) / G),
      mass: massOf(state),
    }),
  );
  // Where levels overlap, the count of mass depends on which level a particle belongs to.
  const drift = method === 'zones' || method === 'blocks' ? 0.002 : ROUNDING;
  const [where, late] = [top < 1 ? 'under water' : 'through the surface', seen.slice(5)];
  drawHydrostatic(context, `fine ${where}`, seen[seen.length - 1].profile);
  return [
    small(
      `RMS error of pressure in the worse level / ρgH, ${where}`,
      greatest(late.flatMap(({ errors }) => errors)),
      0.02,
    ),
    small(`RMS speed / √(gH), ${where}`, greatest(late.map(({ speed }) => speed)), 0.01),
    against('invariant', small(`change of mass, ${where}`, driftOf(seen.map(({ mass }) => mass)), drift)),
  ];
}

/** The thesis's tank, with zones; and a coarser, shorter form of it for the others. */
const still = (method: Method): ValidationCase => ({
  name: `still-${method}`,
  method: CARDS[method],
  source: SOURCE,
  against: 'theory',
  async measure(context) {
    // A tank rings at first, with or without refinement, so even a quick run is judged only from 0.5 s.
    const [spacing, end] = context.quick ? [1 / 24, 1] : method === 'zones' ? [0.02, 5] : [1 / 32, 2];
    const crossing = await rest(method, context.quick ? spacing : 1 / 32, [0.5, 1.2], Math.min(2, end), context);
    return [...(await rest(method, spacing, [0, 0.5], end, context)), ...crossing];
  },
});

/** Case A of Michel et al. (2025), at half its resolution. The sizes start apart along a sine, and only their own balance may split them. */
const wavyInterface: ValidationCase = {
  name: 'splitting-tank',
  method: CARDS.splitting,
  source: SOURCE,
  against: 'theory',
  isLong: true,
  async measure(context) {
    const wave = Array.from({ length: 101 }, (_, k) => [k / 200, 0.5 + 0.25 * Math.sin((8 * Math.PI * k) / 200)]);
    const shape = { polygon: { points: [...wave, [0.5, 1.2], [0, 1.2]] } };
    const end = 20 / Math.sqrt(G);
    const setup = await setupOf({
      input: tank(0.5, 0.02, { spacing: 0.01, regions: [{ shape }], merge: false }, SCHEMES.splitting, end),
    });
    const plan = planOf(withoutRegions(setup));
    const [first, last] = (await snapshots({ plan, particles: particlesOf(setup) }, [0, end], context)).map(
      ({ state }) => state,
    );
    const [places, pressures, numbers] = [rowsOf(last, position), valuesOf(last, pressure), valuesOf(first, id)];
    const homes = new Map(rowsOf(first, position).map((place, k) => [numbers[k], place]));
    const moves = Array.from(valuesOf(last, id), (number, k) => along(places[k], homes.get(number) ?? places[k], -1));
    drawHydrostatic(context, 'Spume', pressureProfile(last, 1));
    const exact = (height: number): number => WATER * SOUND ** 2 * Math.expm1((G * (1 - height)) / SOUND ** 2);
    return [
      small(
        'L1 error of pressure / ρgH',
        massWeighted(last, (k) => Math.abs(pressures[k] - exact(places[k][1]))) / massOf(last) / HEAD,
        0.005,
      ),
      small('kinetic energy / MgH', kineticEnergy(last) / massOf(last) / G, 1e-6),
      small('RMS drift / finest spacing', rootMeanSquare(moves.map((move) => Math.sqrt(dot(move, move)))) / 0.01, 0.25),
      against('invariant', small('particles gained', countIn(last) - countIn(first))),
    ];
  },
};

export const stillCases: readonly ValidationCase[] = [...(Object.keys(SCHEMES) as Method[]).map(still), wavyInterface];
