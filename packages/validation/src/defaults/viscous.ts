// Viscous flows among walls that turn or slide, and through ducts.
import type { CaseInput } from '@spume/cases';
import { errorsOfProfiles, PROFILES } from '../cavity.js';
import { draw, TIME } from '../plots.js';
import { boxOf, record, tankOf, WATER } from '../simulate.js';
import { greatest, type Series } from '../statistics.js';
import { pointsOf } from '../tables.js';
import { against, below, near, small, type Context, type ValidationCase } from '../validation-case.js';
import { discOf, lastOf, meanSince, ofDefault } from './common.js';

const turning = (rate: number): { steady: { degreesPerSecond: number } } => ({
  steady: { degreesPerSecond: (rate * 180) / Math.PI },
});

const drum = ofDefault({
  name: 'turning-drum',
  source: 'Rigid rotation: v = Ωr, and no stress',
  against: 'theory',
  async measure(context) {
    const [radius, rate, viscosity] = [0.05, 2, 0.005];
    const runAt = async (spacing: number): Promise<Series[]> => {
      const input = {
        dimensions: 2,
        spacing,
        gravity: [0, 0],
        fluids: [{ shape: discOf(radius), kinematicViscosity: viscosity }],
        walls: [{ name: 'drum', container: discOf(radius), motion: turning(rate) }],
        probes: [{ momentOn: 'drum' }, { velocityAt: [0.03, 0] }],
        time: { end: 0.6 },
      };
      return (await record(input, 0.01, context)).columns;
    };
    const [[torque], [, , speed]] = [await runAt(0.005), await runAt(0.01)];
    draw(context, [TIME, 'speed at 0.03 m, m/s'], { Spume: speed }, { Ωr: 0.03 * rate });
    return [
      small(
        'torque over 2πμΩR², that of a Laplacian alone',
        lastOf(torque) / (2 * Math.PI * WATER * viscosity * rate * radius ** 2),
        0.05,
      ),
      near('speed at 0.03 m, with five particles to the radius, m/s', lastOf(speed), 0.03 * rate, 0.05),
    ];
  },
});

const couette = ofDefault({
  name: 'circular-couette',
  source: 'The exact torque, 4πμΩa²b²/(b² − a²)',
  against: 'theory',
  async measure(context) {
    const [a, b, viscosity] = [0.05, 0.1, 0.004];
    const input = {
      dimensions: 2,
      spacing: 0.005,
      gravity: [0, 0],
      fluids: [{ shape: discOf(b), kinematicViscosity: viscosity }],
      walls: [
        { name: 'outer', container: discOf(b) },
        { name: 'inner', solid: discOf(a), motion: turning(1) },
      ],
      probes: [{ momentOn: 'inner' }, { momentOn: 'outer' }],
      time: { end: 2 },
    };
    const [inner, outer] = (await record(input, 0.02, context)).columns;
    const exact = (4 * Math.PI * WATER * viscosity * (a * b) ** 2) / (b ** 2 - a ** 2);
    draw(
      context,
      [TIME, 'torque, N m per m'],
      { inner: inner.slice(5), outer: outer.slice(5) },
      { exact, 'its opposite': -exact },
    );
    return [
      near('torque on the inner wall, N m per m', meanSince(inner, 1), -exact, 0.03),
      near('torque on the outer wall, N m per m', meanSince(outer, 1), exact, 0.03),
    ];
  },
});

interface Duct {
  readonly spacing: number;
  readonly size: readonly [length: number, width: number];
  readonly viscosity: number;
  readonly speed: number;
  readonly end: number;
  readonly gravity?: readonly number[];
}

/** Plane Poiseuille flow from an inlet, judged over the run's last third. The pressure is read a quarter from each end. */
const duct = (name: string, { spacing, size, viscosity, speed, end, gravity }: Duct): ValidationCase =>
  ofDefault({
    name,
    source: 'Plane Poiseuille flow: dp/dx = 12μU/H²',
    against: 'theory',
    async measure(context) {
      const [length, width] = size;
      const input: CaseInput = {
        dimensions: 2,
        spacing,
        gravity,
        fluids: [{ shape: boxOf(size), kinematicViscosity: viscosity, velocity: [speed, 0] }],
        walls: [
          {
            container: boxOf(size),
            openings: [
              { face: '-x', velocity: speed, profile: 'parabolic' },
              { face: '+x', pressure: 0 },
            ],
          },
        ],
        probes: [
          ...[0.25, 0.75].map((share) => ({ pressureAt: [share * length, width / 2] })),
          { flowThrough: { point: [0.75 * length, 0], normal: [1, 0] } },
        ],
        time: { end },
      };
      const [first, second, flow] = (await record(input, end / 300, context)).columns;
      const drop: Series = first.map(([time, value], k) => [time, value - second[k][1]]);
      const exact = (6 * WATER * viscosity * speed * length) / width ** 2;
      draw(context, [TIME, 'drop in pressure, Pa'], { Spume: drop }, { exact });
      return [
        near('drop in pressure, Pa', meanSince(drop, (2 * end) / 3), exact, 0.05),
        near('flow, m²/s', meanSince(flow, (2 * end) / 3), speed * width, 0.05),
      ];
    },
  });

const tiltedDuct = ofDefault({
  name: 'tilted-duct',
  source: 'Plug flow between walls with free slip',
  against: 'theory',
  async measure(context) {
    const [degrees, speed] = [13, 0.5];
    const [cosine, sine] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
    const shape = { ...boxOf([0.8, 0.2]), degrees };
    const input: CaseInput = {
      dimensions: 2,
      spacing: 0.02,
      gravity: [0, 0],
      fluids: [{ shape, velocity: [speed * cosine, speed * sine] }],
      walls: [
        {
          container: shape,
          condition: 'free-slip',
          openings: [
            { face: '-x', velocity: speed },
            { face: '+x', pressure: 0 },
          ],
        },
      ],
      probes: [{ total: 'mass' }, { velocityAt: [0.4 * cosine - 0.1 * sine, 0.4 * sine + 0.1 * cosine] }],
      time: { end: 4 },
    };
    const [mass, u, v] = (await record(input, 0.05, context)).columns;
    const speeds: Series = u.map(([time, value], k) => [time, Math.hypot(value, v[k][1])]);
    draw(context, [TIME, 'speed in the middle, m/s'], { Spume: speeds }, { imposed: speed });
    return [
      near('speed, m/s', meanSince(speeds, 3), speed, 0.01),
      against('invariant', near('mass, kg per m', meanSince(mass, 3), 160, 0.01)),
    ];
  },
});

/** The extremes on the centre lines, by a spectral method. Ghia's tables are up to 0.008 from them, which is more than the error here. */
const EXTREMES = [
  { place: [0.5, 0.4581], axis: 0, value: -0.2140424 },
  { place: [0.237, 0.5], axis: 1, value: 0.1795728 },
  { place: [0.8104, 0.5], axis: 1, value: -0.253803 },
];

/** The greatest error of the extremes, and the greatest difference from Ghia's profiles. */
async function cavityErrors(count: number, context: Context): Promise<Record<'extremes' | 'profiles', number>> {
  const [end, profiles] = [20, PROFILES.map((table) => pointsOf(table, context))];
  const onLines = profiles.flatMap((profile, axis) =>
    profile.map(([along]) => ({ place: [along, along].with(axis, 0.5), axis })),
  );
  const points = [...onLines, ...EXTREMES];
  const input: CaseInput = {
    dimensions: 2,
    spacing: 1 / count,
    gravity: [0, 0],
    fluids: [{ density: 1, kinematicViscosity: 0.01, shape: boxOf([1, 1]) }],
    walls: [
      { solid: boxOf([-end - 0.2, 1], [1.2, 1 + 3 / count]), motion: { steady: { velocity: [1, 0] } } },
      tankOf([1, 1]),
    ],
    probes: points.map(({ place }) => ({ velocityAt: place })),
    time: { end },
  };
  const { columns } = await record(input, 0.1, context);
  const means = points.map(({ axis }, k) => meanSince(columns[2 * k + axis], 16));
  const found = profiles.map((_, axis) => means.filter((__, k) => onLines[k]?.axis === axis));
  return {
    extremes: greatest(EXTREMES.map(({ value }, k) => Math.abs(means[onLines.length + k] - value))),
    profiles: greatest(errorsOfProfiles(profiles, found, `${count}²`, context)),
  };
}

const cavity = ofDefault({
  name: 'cavity-convergence',
  source: 'Botella and Peyret (1998), and Ghia, Ghia and Shin (1982), Re 100',
  against: 'benchmark',
  isLong: true,
  async measure(context) {
    const [coarse, fine] = [await cavityErrors(40, context), await cavityErrors(80, context)];
    return [
      small("greatest difference from Ghia's profiles at 80² / lid speed", fine.profiles, 0.03),
      small('greatest error of the three extremes at 40² / lid speed', coarse.extremes, 0.03),
      below('that error, 80² over 40²', fine.extremes / coarse.extremes, 1),
    ];
  },
});

export const viscousDefaults: readonly ValidationCase[] = [
  drum,
  couette,
  tiltedDuct,
  duct('syrup-duct', { spacing: 0.0025, size: [0.1, 0.02], viscosity: 0.002, speed: 0.01, end: 2, gravity: [0, 0] }),
  duct('oil-duct', { spacing: 0.005, size: [0.3, 0.05], viscosity: 1e-4, speed: 0.2, end: 3 }),
  cavity,
];
