import {
  createParticles,
  density,
  internalEnergy,
  kineticEnergy,
  lattice,
  massWeighted,
  position,
  pressure,
  rowsOf,
  valuesOf,
  velocity,
  type Particles,
} from '@spume/core';
import { cubicSpline as kernel } from '@spume/kernels';
import { gasDynamics } from '@spume/schemes';
import { scatter } from '../plots.js';
import { snapshots } from '../simulate.js';
import { mean } from '../statistics.js';
import { against, near, small, type Context, type Measurement, type ValidationCase } from '../validation-case.js';
import { blast, shockTube, type GasState } from './exact.js';

const RATIO = 1.2;
const QUANTITIES = ['density', 'velocity', 'pressure'] as const;

/** A particle, with its place and its velocity along the axis of the flow. */
type Sample = GasState & { readonly x: number };

function energyOf(state: Particles): number {
  const energies = valuesOf(state, internalEnergy);
  return kineticEnergy(state) + massWeighted(state, (k) => energies[k]);
}

function samplesOf(state: Particles, axisAt: (place: readonly number[]) => readonly number[]): Sample[] {
  const [densities, pressures, velocities] = [
    valuesOf(state, density),
    valuesOf(state, pressure),
    rowsOf(state, velocity),
  ];
  return rowsOf(state, position).map((place, k) => {
    const along = (way: readonly number[]): number => axisAt(place).reduce((sum, part, n) => sum + part * way[n], 0);
    return { x: along(place), density: densities[k], velocity: along(velocities[k]), pressure: pressures[k] };
  });
}

function drawProfiles(
  context: Context,
  axis: string,
  samples: readonly Sample[],
  exact: (x: number) => GasState,
): void {
  const sorted = samples.toSorted((a, b) => a.x - b.x);
  const [first, last] = [sorted[0].x, sorted[sorted.length - 1].x];
  // Evenly in x, so that thin gas is seen too.
  const places = Array.from({ length: 200 }, (_, k) => first + ((last - first) * k) / 200);
  const shown = [...new Set(places.flatMap((x) => sorted.find((each) => each.x >= x) ?? []))];
  for (const name of QUANTITIES)
    scatter(
      context,
      [axis, name],
      { Spume: shown.map((each) => [each.x, each[name]]) },
      { exact: places.map((x) => [x, exact(x)[name]]) },
    );
}

/** Two tubes back to back on a periodic line, with particles of one mass. */
const sodTube: ValidationCase = {
  name: 'sod-tube',
  method: 'gas-dynamics',
  source: "The exact solution of Sod's (1978) shock tube",
  against: 'theory',
  async measure(context) {
    const [gamma, count] = [1.4, context.quick ? 400 : 1600];
    const [left, right] = [
      { density: 1, velocity: 0, pressure: 1 },
      { density: 0.125, velocity: 0, pressure: 0.1 },
    ];
    const side = ([x]: readonly number[]): GasState => (x < 0 ? left : right);
    const thin = count * right.density;
    const fluid = {
      position: [...lattice([count], 1 / count).map((x) => x - 1), ...lattice([thin], 1 / thin)],
      velocity: { uniform: [0] },
      mass: 1 / count,
      internalEnergy: (place: readonly number[]) => side(place).pressure / side(place).density / (gamma - 1),
      smoothingLength: (place: readonly number[]) => RATIO / count / side(place).density,
    };
    const particles = createParticles(1, { fluid }, { periodic: [[-1, 1]] });
    const plan = gasDynamics({ kernel, adiabaticIndex: gamma, smoothingRatio: RATIO });
    const [{ time, state }] = await snapshots({ plan, particles }, [0.2], context);
    const tube = shockTube(gamma, left, right);
    const exact = (x: number): GasState => tube.at(x / time);
    const [, tail, contact, shock] = tube.speeds.map((speed) => speed * time);
    const samples = samplesOf(state, () => [1]).filter(({ x }) => Math.abs(x) < 0.5);
    drawProfiles(context, 'x', samples, exact);
    const within = (from: number, to: number): Sample[] => samples.filter(({ x }) => x > from && x < to);
    const plateau = (metric: string, name: keyof GasState, from: number, to: number): Measurement => {
      const middleHalf = within(from + (to - from) / 4, to - (to - from) / 4);
      return near(metric, mean(middleHalf.map((each) => each[name])), exact((from + to) / 2)[name], 0.02);
    };
    const { velocity: speed, pressure: level } = exact(contact);
    const front = Math.max(...samples.map((each) => (each.velocity > speed / 2 ? each.x : 0)));
    const blips = within((tail + contact) / 2, (contact + shock) / 2).map((each) =>
      Math.abs(each.pressure / level - 1),
    );
    return [
      plateau('density behind the fan', 'density', tail, contact),
      plateau('density behind the shock', 'density', contact, shock),
      plateau('velocity behind the shock', 'velocity', contact, shock),
      plateau('pressure behind the shock', 'pressure', contact, shock),
      { metric: 'place of the shock', value: front, reference: shock, tolerance: RATIO / thin },
      small('greatest pressure error at the contact', Math.max(...blips), 0.05),
      small(
        'mean density error',
        mean(samples.map((each) => Math.abs(each.density / exact(each.x).density - 1))),
        0.02,
      ),
      against('invariant', small('drift of the energy', energyOf(state) / energyOf(particles) - 1, 1e-3)),
    ];
  },
};

/** Unit energy is set free on a line, in cold gas of unit density. */
const sedovBlast: ValidationCase = {
  name: 'sedov-blast',
  method: 'gas-dynamics',
  source: "Sedov's (1959) self-similar solution of a cylindrical blast",
  against: 'theory',
  async measure(context) {
    const [gamma, count, lastRadius] = [5 / 3, context.quick ? 40 : 128, 0.4];
    const [solution, mass, h] = [blast(gamma, 2), count ** -2, RATIO / count];
    const places = lattice([count, count], 1 / count).map((x) => x - 0.5);
    const weights = Array.from({ length: count ** 2 }, (_, k) =>
      kernel.value(Math.hypot(places[2 * k], places[2 * k + 1]), h, 2),
    );
    const energies = weights.map((weight) => weight / mean(weights));
    const fluid = {
      position: places,
      velocity: { uniform: [0, 0] },
      mass,
      internalEnergy: energies,
      smoothingLength: h,
    };
    const particles = createParticles(
      2,
      { fluid },
      {
        periodic: [
          [-0.5, 0.5],
          [-0.5, 0.5],
        ],
      },
    );
    const plan = gasDynamics({ kernel, adiabaticIndex: gamma, smoothingRatio: RATIO });
    const [{ time, state }] = await snapshots(
      { plan, particles },
      [Math.sqrt(solution.alpha) * lastRadius ** 2],
      context,
    );
    const radius = (time ** 2 / solution.alpha) ** 0.25;
    const speed = radius / (2 * time);
    const exact = (r: number): GasState => {
      const scaled = solution.at(r / radius);
      return { density: scaled.density, velocity: scaled.velocity * speed, pressure: scaled.pressure * speed ** 2 };
    };
    const samples = samplesOf(state, (place) => place.map((x) => x / Math.hypot(...place))).filter(({ x }) => x < 0.5);
    drawProfiles(context, 'radius', samples, exact);
    const densest = samples.toSorted((a, b) => b.density - a.density).slice(0, count);
    const core = samples.filter(({ x }) => x < 0.6 * radius);
    const [level, exactLevel] = [core, core.map(({ x }) => exact(x))].map((all) =>
      mean(all.map((each) => each.pressure)),
    );
    // A shock is as wide as the kernel, so the errors are of the first order in that.
    const width = (kernel.support * h) / radius;
    return [
      { metric: 'radius of the densest gas', value: mean(densest.map(({ x }) => x)), reference: radius, tolerance: h },
      near('kinetic share of the energy', kineticEnergy(state) / energyOf(state), solution.kineticShare, width),
      near('pressure in the core', level, exactLevel, width),
      against('invariant', small('drift of the energy', energyOf(state) - 1, 0.005)),
    ];
  },
};

export const gasCases: readonly ValidationCase[] = [sodTube, sedovBlast];
