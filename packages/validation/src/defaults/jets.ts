// Streams that are a few particles thick, or that hang from their own suction.
import type { CaseInput } from '@spume/cases';
import { draw, TIME } from '../plots.js';
import { boxOf, G, record, WATER } from '../simulate.js';
import { scaled } from '../statistics.js';
import { near, type Context, type Measurement, type ValidationCase } from '../validation-case.js';
import { discOf, meanSince, ofDefault } from './common.js';

const [WIDTH, SPEED] = [0.02, 2];
const STAGNATION = (WATER * SPEED ** 2) / 2;
const WEIGHTLESS = { dimensions: 2, gravity: [0, 0] };

async function onPlate(across: number, context: Context): Promise<Measurement[]> {
  const passing = WIDTH / SPEED;
  const input: CaseInput = {
    ...WEIGHTLESS,
    spacing: WIDTH / across,
    fluids: [{ shape: boxOf([-WIDTH / 2, 0], [WIDTH / 2, 20 * WIDTH]), velocity: [0, -SPEED] }],
    walls: [{ name: 'plate', container: boxOf([-18 * WIDTH, 0], [18 * WIDTH, 21 * WIDTH]) }],
    probes: [{ pressureAt: [0, 0] }, { forceOn: 'plate' }],
    time: { end: 14 * passing },
  };
  const [pressure, , force] = (await record(input, passing / 8, context)).columns;
  draw(context, [TIME, 'pressure / (ρU²/2)'], { [`${across} across`]: scaled(pressure, 1 / STAGNATION) }, { exact: 1 });
  return [
    near(`pressure on a plate, ${across} across, Pa`, meanSince(pressure, 5 * passing), STAGNATION, 0.1),
    near(`force on it, ${across} across, N/m`, -meanSince(force, 5 * passing), 2 * STAGNATION * WIDTH, 0.1),
  ];
}

/** A sheet keeps its speed at its free side, and turns as a free vortex. */
async function inBend(across: number, context: Context): Promise<Measurement> {
  const radius = 10 * WIDTH;
  const passing = radius / SPEED;
  const input: CaseInput = {
    ...WEIGHTLESS,
    spacing: WIDTH / across,
    fluids: [{ shape: boxOf([-6 * radius, -radius], [0, WIDTH - radius]), velocity: [SPEED, 0] }],
    walls: [
      { container: { union: [boxOf([-7 * radius, -radius], [0, radius]), discOf(radius)] }, condition: 'free-slip' },
    ],
    probes: [{ pressureAt: [radius, 0] }],
    time: { end: 4.5 * passing },
  };
  const [pressure] = (await record(input, passing / 10, context)).columns;
  const exact = STAGNATION * (1 - (1 - WIDTH / radius) ** 2);
  return near(`pressure in a bend, ${across} across, Pa`, meanSince(pressure, 3 * passing), exact, 0.1);
}

const thinJets = ofDefault({
  name: 'thin-jets',
  source: "Bernoulli's equation, and the balance of momentum",
  against: 'theory',
  async measure(context) {
    const figures = [...(await onPlate(4, context)), await inBend(2, context)];
    return context.quick ? figures : [...figures, ...(await onPlate(8, context)), await inBend(4, context)];
  },
});

/** Heights, in m, of the water in the tank, of the centre of the bend, and of the pipe's two ends. */
const [LEVEL, BEND, INTAKE, OUTFALL] = [0.2, 0.3, 0.06, -0.1];
const [OUTER, BORE] = [0.08, 0.04];

type Shape = ReturnType<typeof discOf>;

/** An upturned U between two radii. */
const archOf = (inner: number, outer: number): Shape => ({
  union: [
    {
      intersection: [{ difference: [discOf(outer, [0, BEND]), discOf(inner, [0, BEND])] }, boxOf([-1, BEND], [1, 1])],
    },
    boxOf([-outer, INTAKE], [-inner, BEND]),
    boxOf([inner, OUTFALL], [outer, BEND]),
  ],
});

const siphon = ofDefault({
  name: 'siphon',
  source: 'Hydrostatics: in an even pipe with no friction, the pressure falls by ρg with height',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const [spacing, inner] = [BORE / 8, OUTER - BORE];
    const [lined, axis] = [{ condition: 'free-slip' } as const, OUTER - BORE / 2];
    const input: CaseInput = {
      dimensions: 2,
      spacing,
      fluids: [{ shape: { union: [boxOf([-0.5, 0], [-inner, LEVEL]), archOf(inner, OUTER)] } }],
      walls: [
        { solid: { difference: [boxOf([-0.52, -0.02], [0.01, 0.25]), boxOf([-0.5, 0], [-inner, 1])] } },
        { ...lined, solid: archOf(OUTER, OUTER + 4 * spacing) },
        { ...lined, solid: archOf(inner - 4 * spacing, inner) },
      ],
      domain: boxOf([-0.6, -0.3], [0.3, 0.6]).box,
      probes: [{ pressureAt: [axis, 0.2] }],
      time: { end: 1.1 },
    };
    const [pressure] = (await record(input, 0.005, context)).columns;
    const exact = -WATER * G * (0.2 - OUTFALL);
    draw(context, [TIME, 'pressure in the falling leg, Pa'], { Spume: pressure }, { 'steady flow': exact });
    return [near('pressure 0.3 m over the outfall, Pa', meanSince(pressure, 0.7), exact, 0.15)];
  },
});

export const jetDefaults: readonly ValidationCase[] = [thinJets, siphon];
