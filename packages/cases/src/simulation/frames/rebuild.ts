// The state at a frame that was saved without its rest, as those of format 1 are. What the frame lacks is worked out again.
import { wallForce } from '@spume/boundaries';
import {
  FLUID,
  id,
  mass,
  position,
  sequence,
  smoothingLength,
  subsetOf,
  time,
  WALL,
  type Backend,
  type Field,
  type Particles,
  type Plan,
} from '@spume/core';
import type { FrameArrays } from '@spume/io';
import { soundFactor } from '@spume/pressure';
import { Findings, type Problem } from '@spume/schema';
import { wallHeatFlow } from '@spume/thermal';
import type { Setup } from '../../pipeline/case.js';
import { particlesOf } from '../../pipeline/particles.js';
import { frameFieldsOf, planObserving } from '../../pipeline/plan.js';
import { fieldsReadBy, wallsNamedBy, type Probe } from '../../probes/index.js';
import { present } from '../../records/needs.js';
import { freeBodyOf } from '../../records/obstacles.js';
import { constantOf, type Constant, type Lasting } from './constants.js';
import { loadFinderOf, rulesWriting, type LoadFinder } from './loads.js';
import { FRAME_SETS, setIn, stateOfShares } from './rest.js';

const SIZES: readonly Field[] = [mass, smoothingLength];
const LOADS: readonly Field[] = [wallForce, wallHeatFlow];
const loadsReadBy = (probe: Probe): Field[] => LOADS.filter((field) => fieldsReadBy(probe).includes(field));

export class Rebuilder {
  readonly #plan: Plan;
  /** The walls, the sets that no frame shows, and the fields that it lacks. */
  readonly #known: Particles;
  readonly #constants: ReadonlyMap<string, Constant | undefined>;
  readonly #fields: readonly Field[];
  readonly #hasSameWalls: boolean;
  #loadFinder: LoadFinder | undefined;

  /** `saved` is any whole state of the run, such as its checkpoint. Without one, the case's first state serves. */
  constructor(
    private readonly setup: Setup,
    private readonly probes: readonly Probe[],
    saved?: Particles,
  ) {
    const first = particlesOf(setup);
    const sets = Object.entries({ ...first.sets, ...saved?.sets }).map(([name, set]) => {
      const { count, fields } = first.sets[name] ?? set;
      const more = Object.entries(fields).filter(
        ([, { uniform }]) => uniform || (name === WALL && count === set.count),
      );
      return [name, { ...set, fields: { ...Object.fromEntries(more), ...set.fields } }];
    });
    this.#known = { ...(saved ?? first), sets: Object.fromEntries(sets), globals: {} };
    this.#hasSameWalls = this.#known.sets[WALL].count === first.sets[WALL].count;
    this.#plan = planObserving(setup, []);
    this.#fields = [position, id, ...frameFieldsOf(setup)];
    const fluids = [this.#known, ...(this.#hasSameWalls ? [first] : [])].map((state) => state.sets[FLUID]);
    const lastingOf = (name: string): Lasting =>
      this.#changes(FLUID, name) || setup.layouts.length > 1 ? 'none' : this.#plan.renewal ? 'some' : 'all';
    const wanted = Object.keys(fluids[0].fields)
      .filter((name) => !this.#isShown(name))
      .filter((name) => !this.#changes(FLUID, name) || SIZES.some((size) => size.name === name));
    this.#constants = new Map(wanted.map((name) => [name, constantOf(fluids, name, lastingOf(name))]));
  }

  #isShown(name: string): boolean {
    return this.#fields.some((field) => field.name === name);
  }

  #changes(set: string, name: string): boolean {
    return rulesWriting(this.#plan.step, set, name).length > 0;
  }

  get #loads(): LoadFinder {
    const { setup } = this;
    const recalled = new Set(setup.parts.flatMap((part) => part.recalled?.(setup) ?? []).map(({ name }) => name));
    const isLacking = (set: string, name: string): boolean => {
      if (!FRAME_SETS.includes(set) || this.#isShown(name) || recalled.has(name)) return false;
      return set === FLUID ? !this.#constants.get(name) : this.#changes(set, name);
    };
    return (this.#loadFinder ??= loadFinderOf(this.#plan, this.#known, isLacking));
  }

  #lackOf(probe: Probe): string | undefined {
    const { setup } = this;
    const walls = setup.walls.filter(({ name }) => wallsNamedBy(probe).includes(name));
    const size = SIZES.find(({ name }) => !this.#isShown(name) && !this.#constants.get(name));
    if (size) return `each particle's ${size.name}, which changes in this run`;
    if (walls.length > 0 && !this.#hasSameWalls) return 'which particles are of which wall';
    const bending = walls.find((wall) => wall.isFree && !freeBodyOf(setup, wall)?.centreOfMass);
    if (bending) return `the state of the flexible structure "${bending.name}"`;
    if (probe.reactionOn) return 'the reactions on structures';
    const storesEnergy = probe.total === 'energy' || probe.total === 'elasticEnergy';
    if (storesEnergy && this.#plan.step.rules.some(({ target }) => target.name === soundFactor.name))
      return 'the speed of sound, which changes in this run';
    const [load] = loadsReadBy(probe).filter(({ name }) => !this.#isShown(name));
    if (!load) return undefined;
    const what = load === wallForce ? 'the forces on the walls' : 'the heat that the walls give';
    if (rulesWriting(this.#plan.observe, WALL, load.name).length === 0)
      return `${what}, which "${setup.scheme.name}" finds in the course of a step`;
    const marks = present(setup.parts.map(({ inactive }) => inactive && this.#known.sets[FLUID].fields[inactive.name]));
    if (marks.length > 0) return `${what}, and some of the particles that give them`;
    const open = walls.find(({ ducts }) => ducts.length > 0);
    if (open) return `${what}, and the fluid beyond the openings of "${open.name}"`;
    return this.#loads.isWhole ? undefined : `${what}, and some of the fields that give them`;
  }

  /** One for each probe that cannot be read from such frames. */
  get problems(): readonly Problem[] {
    const findings = new Findings();
    this.probes.forEach((probe, k) => {
      const lack = this.#lackOf(probe);
      if (lack)
        findings.refuse(
          ['probes', k],
          `cannot be read from these frames, which do not hold ${lack}. Run the case again: a run now saves all that a probe needs`,
        );
    });
    return findings.problems;
  }

  #fromFrame(pieces: readonly FrameArrays[], now: number): Particles {
    const known = this.#known;
    const shown = stateOfShares(
      pieces.map((arrays) => ({
        ...known,
        sets: Object.fromEntries(FRAME_SETS.map((set) => [set, setIn(arrays, set, this.#fields, known.dimensions)])),
      })),
    ).sets;
    if (shown[WALL].count !== known.sets[WALL].count)
      throw new RangeError(`The frame at t = ${now} s has other walls than the case of these results.`);
    const constants = [...this.#constants].flatMap(([name, valuesFor]) =>
      valuesFor ? [[name, valuesFor(shown[FLUID])] as const] : [],
    );
    if (constants.some(([name, { values }]) => name === mass.name && values.includes(NaN)))
      throw new RangeError(`The frame at t = ${now} s has particles of an unknown mass. Run the case again.`);
    const hidden = Object.keys(known.sets).filter((set) => !FRAME_SETS.includes(set));
    const sets = {
      ...hidden.reduce((state, set) => subsetOf(state, set, []), known).sets,
      [FLUID]: { ...shown[FLUID], fields: { ...Object.fromEntries(constants), ...shown[FLUID].fields } },
      [WALL]: { ...shown[WALL], fields: { ...known.sets[WALL].fields, ...shown[WALL].fields } },
    };
    return { ...known, sets, globals: { [time.name]: [now] } };
  }

  /** The state at a time, from each rank's piece of the frame. The back end finds any loads. */
  async stateAt(pieces: readonly FrameArrays[], now: number, backend: Backend): Promise<Particles> {
    const { setup } = this;
    const state = setup.parts.reduce(
      (before, part) => part.recall?.(setup, before) ?? before,
      this.#fromFrame(pieces, now),
    );
    const wanted = this.probes.flatMap(loadsReadBy).filter(({ name }) => !this.#isShown(name));
    if (wanted.length === 0) return state;
    // The first frame follows no step.
    const observe = now > 0 ? this.#loads.rules : this.#plan.observe;
    const solver = await backend.compile({ step: sequence([]), observe }, state);
    try {
      const { fields } = (await solver.read(this.probes.flatMap(fieldsReadBy))).sets[WALL];
      const walls = { ...state.sets[WALL], fields: { ...state.sets[WALL].fields, ...fields } };
      return { ...state, sets: { ...state.sets, [WALL]: walls } };
    } finally {
      solver.dispose();
    }
  }
}
