import { wallForce, type Motion } from '@spume/boundaries';
import { kineticEnergy, pressure, velocity, type Field, type Particle, type Particles, type Vector } from '@spume/core';
import type { Bounds, Point, Pose, Shape } from '@spume/geometry';
import { boundsOf, centreOf, cornersOf, placed, turned, undone } from '@spume/geometry/internal';
import {
  elasticEnergy,
  energySpectrum,
  flowThrough,
  hydrostaticForce,
  loadOn,
  massOf,
  momentumOf,
  onlyPhases,
  pointProbe,
  potentialEnergy,
  runUp,
  surfaceGauge,
  withHydrostaticForce,
} from '@spume/measure';
import { temperature } from '@spume/thermal';
import { isSome, toUndefined } from 'fp-ts/lib/Option.js';
import { motionInterval } from '../boundaries.js';
import type { Places, Probe } from '../case.js';
import { positiveKernelOf } from '../defaults.js';
import { materialsOf } from '../phases/materials.js';
import { heaviestOf } from '../phases/phases.js';
import { rangeOf, wallIdsOf } from '../setup/faces.js';
import type { Setup } from '../setup/setup.js';
import { poseOf } from '../setup/shapes.js';
import type { BuiltWall } from '../setup/walls.js';
import { Gatherer } from '../share/readings.js';
import { readerOfStructure } from '../structures/plan.js';
import { dropReader, heatIn, solidVolumeIn, wallHeatReader } from './heat-probes.js';
import { liquidIn, phaseReaders } from './phase-probes.js';
import { materialPlacesOf, placesOf, pointsOf } from './probe-columns.js';
import { poseNear, structureReader } from './structure-probes.js';

/** The state at one time, and what all probes need to know of it. */
interface Moment {
  readonly state: Particles;
  readonly time: number;
  isBlocked(point: Point): boolean;
  wet(): Bounds;
}

type Reader = (moment: Moment) => number[];
type Carrier = (moment: Moment) => (home: Point) => Pose;

/** Makes the readers of a case's probes. Like probes share one traced operator. */
export class Readers {
  readonly #pressureAt: ReturnType<typeof pointProbe>;
  readonly #velocityAt: ReturnType<typeof pointProbe>;
  readonly #temperatureAt: ReturnType<typeof pointProbe>;
  readonly #gauge: ReturnType<typeof surfaceGauge>;
  readonly #measure: ReturnType<typeof phaseReaders>;
  readonly #gatherer: Gatherer;

  constructor(private readonly setup: Setup) {
    const { gravity, fluids } = setup.description;
    const kernel = positiveKernelOf(setup.description);
    // Across a wall the slope of pressure is ρ(g − a)·n. This allows for an acceleration as large as gravity.
    const steepest = 2 * heaviestOf(fluids).density * Math.hypot(...gravity);
    this.#pressureAt = pointProbe(kernel, [pressure], { steepest });
    this.#velocityAt = pointProbe(
      kernel,
      gravity.map((_, axis) => (j: Particle) => j(velocity).at(axis)),
    );
    this.#temperatureAt = pointProbe(kernel, [temperature]);
    this.#gauge = surfaceGauge(kernel);
    this.#measure = phaseReaders(setup);
    this.#gatherer = new Gatherer(setup.team, kernel.support);
  }

  #motionOf(name: string | undefined): Motion {
    const still = poseOf(this.setup.wet.min, {});
    return this.setup.walls.find((wall) => wall.name === name)?.motion?.at ?? ((): Pose => still);
  }

  /** The pose of a wall, or of the part of a structure that starts at a place. */
  #carrier(name: string | undefined): Carrier {
    const [motion, readingOf] = [this.#motionOf(name), readerOfStructure(this.setup, name)];
    return ({ state, time }) => {
      const [pose, reading] = [motion(time), readingOf?.(state)];
      return (home) => (reading ? poseNear(reading, home) : pose);
    };
  }

  #atPoints(places: Places, { pressureAt, velocityAt, on }: Probe): Reader {
    const [homes, carrier] = [pointsOf(places), this.#carrier(on)];
    const probe = velocityAt ? this.#velocityAt : pressureAt ? this.#pressureAt : this.#temperatureAt;
    const dry = velocityAt ? homes[0].map(() => NaN) : [NaN];
    return (moment) => {
      const [{ state, isBlocked }, poseOfPart] = [moment, carrier(moment)];
      const points = homes.map((home) => placed(poseOfPart(home), home));
      return probe(this.#gatherer.atPoints(state, points), points).flatMap((found, k) =>
        isSome(found) && !isBlocked(points[k]) ? found.value : dry,
      );
    };
  }

  /** The gauge is upright in its wall's own frame, and reads in that frame, like one that is bolted to the wall. */
  #surface(place: Point, carrier: Carrier): Reader {
    const margin = this.setup.layout.scene.layers * this.setup.description.spacing;
    return (moment) => {
      const [{ state, isBlocked, wet }, pose] = [moment, carrier(moment)([...place, 0])];
      const { min, max } = boundsOf(cornersOf(wet()).map((corner) => placed(undone(pose), corner)));
      const [low, high] = [min[place.length] - margin, max[place.length] + margin];
      const [from, to] = [low, high].map((height) => placed(pose, [...place, height]));
      const found = this.#gauge(this.#gatherer.alongLine(state, from, to), from, to, isBlocked);
      return [isSome(found) ? low + found.value * (high - low) : NaN];
    };
  }

  #flow({ point, normal }: NonNullable<Probe['flowThrough']>, within: Shape | undefined, motion: Motion): Reader {
    const { spacing } = this.setup.description;
    const [unit, scratch] = [normal.map((part) => part / Math.hypot(...normal)), [...normal]];
    const interval = motionInterval(this.setup.description);
    return ({ state, time }) => {
      const earlier = Math.max(0, time - interval);
      const [pose, before, after] = [time, earlier, time + interval].map(motion);
      const homeOf = (place: Point): Point => placed(undone(pose), place);
      const velocityAt = (place: Point): Point => {
        const [from, to] = [before, after].map((each) => placed(each, homeOf(place)));
        return to.map((x, axis) => (x - from[axis]) / (time + interval - earlier));
      };
      // A particle counts by the part of its cell that is inside, so the flow does not jump as one crosses the edge.
      const share =
        within &&
        ((place: Point): number =>
          Math.max(0, Math.min(1, 0.5 - within.distance(homeOf(place), scratch, spacing) / spacing)));
      return [
        flowThrough(state, { point: placed(pose, point), normal: turned(pose, unit), share, velocityAt }, 2 * spacing),
      ];
    };
  }

  #wall(name: string | undefined): BuiltWall {
    return this.setup.walls.find((wall) => wall.name === name) as BuiltWall;
  }

  #runUp(name: string): Reader {
    const { description } = this.setup;
    const { spacing, scheme } = description;
    const [range, radius] = [
      rangeOf(this.setup, this.#wall(name)),
      positiveKernelOf(description).support * scheme.smoothingRatio * spacing,
    ];
    return ({ state }) => [toUndefined(runUp(state, { spacing, radius }, range)) ?? NaN];
  }

  #load({ forceOn, momentOn, about, part }: Probe): Reader {
    const { description } = this.setup;
    const { name, motion, rest } = this.#wall(forceOn ?? momentOn);
    const body = this.setup.structures.find(({ wall }) => wall.name === name)?.body;
    const [pivot, carrier] = [
      about ?? motion?.at(0).pivot ?? body?.centreOfMass ?? centreOf(rest.shape.bounds),
      this.#carrier(name),
    ];
    const { gravity, spacing, scheme } = description;
    const water = { gravity: -gravity[gravity.length - 1], spacing, smoothingRatio: scheme.smoothingRatio };
    return (moment) => {
      const { state } = moment;
      const range = rangeOf(this.setup, this.#wall(name), wallIdsOf(state));
      const sumOf = (loaded: Particles, force: Field<Vector>): number[] =>
        loadOn(loaded, force, placed(carrier(moment)(pivot), pivot), range)[forceOn === undefined ? 'moment' : 'total'];
      if (!part) return sumOf(state, wallForce);
      const weight = sumOf(withHydrostaticForce(state, positiveKernelOf(description), water), hydrostaticForce);
      return part === 'hydrostatic' ? weight : sumOf(state, wallForce).map((whole, k) => whole - weight[k]);
    };
  }

  #total({ total = 'energy', about }: Probe): Reader {
    const { description, wet } = this.setup;
    const materials = materialsOf(description);
    const energies = {
      kineticEnergy,
      potentialEnergy: (state: Particles) => potentialEnergy(state, description.gravity, wet.min),
      elasticEnergy: (state: Particles) =>
        materials.reduce(
          (sum, { energyAt }, k) =>
            sum + elasticEnergy(materials.length > 1 ? onlyPhases(state, [k]) : state, energyAt),
          0,
        ),
    };
    const totals = {
      ...energies,
      energy: (state: Particles) => Object.values(energies).reduce((sum, energy) => sum + energy(state), 0),
      mass: massOf,
      heat: heatIn,
      solidVolume: solidVolumeIn,
      momentum: (state: Particles) => momentumOf(state, wet.min).total,
      angularMomentum: (state: Particles) => momentumOf(state, about ?? centreOf(wet)).moment,
    };
    return ({ state }) => [totals[total](state)].flat();
  }

  #spectrum(shells: number): Reader {
    const spectrumOf = energySpectrum(positiveKernelOf(this.setup.description));
    return ({ state }) => {
      const energies = spectrumOf(state);
      return Array.from({ length: shells }, (_, k) => energies[k + 1] ?? NaN);
    };
  }

  /** Gauges see no gas, and a probe `of` a fluid sees only that. */
  readerOf(probe: Probe, within: Shape | undefined): Reader {
    if (probe.measure) {
      const measure = this.#measure(probe);
      return ({ state }) => measure(state);
    }
    const reader = this.#ofAll(probe, within);
    if ((probe.of ?? probe.surfaceAt ?? probe.runUpOn ?? probe.spreadOn ?? probe.contactAngleOn) === undefined)
      return reader;
    return (moment) => reader({ ...moment, state: liquidIn(this.setup.description, moment.state, probe.of) });
  }

  #ofAll(probe: Probe, within: Shape | undefined): Reader {
    const [places, heated, wetted] = [
      placesOf(probe),
      probe.heatFlowFrom ?? probe.nusseltOn,
      probe.spreadOn ?? probe.contactAngleOn,
    ];
    const readingOf = readerOfStructure(this.setup, materialPlacesOf(probe) ? probe.on : probe.reactionOn);
    if (readingOf) {
      const read = structureReader(readingOf, probe);
      return ({ state }) => read(state);
    }
    if (places) return this.#atPoints(places, probe);
    if ((heated ?? wetted) !== undefined) {
      const read = (heated === undefined ? dropReader : wallHeatReader)(
        this.setup,
        this.#wall(heated ?? wetted),
        probe,
      );
      return ({ state, time }) => [read(state, time)];
    }
    if (probe.surfaceAt) return this.#surface(probe.surfaceAt, this.#carrier(probe.on));
    if (probe.flowThrough) return this.#summed(this.#flow(probe.flowThrough, within, this.#motionOf(probe.on)));
    if (probe.runUpOn !== undefined) return this.#runUp(probe.runUpOn);
    if (probe.spectrum) return this.#spectrum(probe.spectrum);
    return this.#summed(probe.total ? this.#total(probe) : this.#load(probe));
  }

  /** A sum over particles, taken over all ranks. */
  #summed(reader: Reader): Reader {
    return (moment) => this.setup.team.combine('sum', reader(moment));
  }
}
