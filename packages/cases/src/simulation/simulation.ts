import {
  derivativeOf,
  FLUID,
  id,
  mass,
  position,
  resume,
  smoothingLength,
  subsetOf,
  time,
  timeStep,
  valuesOf,
  withFields,
  type Backend,
  type Field,
  type Particles,
  type Plan,
  type Scalar,
  type Snapshot,
  type Solver,
} from '@spume/core';
import type { Bounds } from '@spume/core/internal';
import type { Team } from '@spume/core/team';
import { wrapPositions } from '@spume/neighbours';
import type { Sieve } from '@spume/neighbours/internal';
import { iterationCount, solveCount, unconvergedCount, worstResidual } from '@spume/pressure';
import type { Setup, VariedKey } from '../pipeline/case.js';
import { observersOf, summarised, withObservers } from '../pipeline/observers.js';
import { particlesOf } from '../pipeline/particles.js';
import { fieldsToRead, planOf } from '../pipeline/plan.js';
import { variedSummary } from '../pipeline/varied.js';
import { present } from '../records/needs.js';
import type { Observers, Seen } from '../records/record.js';
import { StrayFinder, type Stray } from './strays.js';

/** A particle that the run has lost, with its lasting number and the time at which it was found. */
export interface Loss extends Omit<Stray, 'index'> {
  readonly id: number;
  readonly time: number;
}

/** Totals over a run's linear solves. */
export interface Solves {
  readonly count: number;
  readonly iterations: number;
  readonly unconverged: number;
  readonly worstResidual: number;
}

/** All that a simulation needs to go on. */
export interface Saved {
  readonly snapshot: Snapshot;
  /** The numbers of particles that are lost, but that the solver may still hold. */
  readonly gone: readonly number[];
}

/** Steps between looks for lost particles. The fastest moves about two spacings in that time. */
const LOOK_EVERY = 50;
/** Steps between removals, each of which reads and loads all the fluid. Counts, and no clock, so that a run repeats. */
const REMOVE_EVERY = 2000;

/** A step this many times shorter than expected means speeds far past any that the scheme can hold. */
const COLLAPSE = 1000;

/** `indices` are those in the whole fluid, where the state has only some of it. */
export const idOf = ({ sets }: Particles, index: number, indices?: Uint32Array): number =>
  sets[FLUID].fields.id?.values[index] ?? indices?.[index] ?? index;

const indicesIn = ({ sets }: Particles): Uint32Array => new Uint32Array(sets[FLUID].count).map((_, k) => k);

/** A state without some of its fluid. The rest keep their numbers, in the field `id`. */
function without(state: Particles, gone: ReadonlySet<number>): Particles {
  if (gone.size === 0) return state;
  const kept = indicesIn(state).filter((index) => !gone.has(idOf(state, index)));
  return withFields(subsetOf(state, FLUID, kept), { id: Float64Array.from(kept, (index) => idOf(state, index)) });
}

/** A solver's positions run on past the ends of a periodic axis. */
const wrapped = (state: Particles): Particles =>
  state.periodic.some(Boolean)
    ? withFields(state, { position: wrapPositions(valuesOf(state, position), state.periodic) })
    : state;

/** A snapshot that lacks the case's observers gets new ones. Its memo, which knows no order for them, is then of no use. */
function withAllObservers(setup: Setup, snapshot: Snapshot): Snapshot {
  const particles = withObservers(setup, snapshot.particles);
  return particles === snapshot.particles ? snapshot : { steps: snapshot.steps, particles };
}

/** A case on a back end. It takes lost particles out of the run, and says which. Where ranks share the case, all make the same calls. */
export class Simulation {
  readonly team: Team;
  /** The state that was read last, whose arrays the next read uses again. */
  #state: Particles;
  #current: Particles | undefined;
  readonly #gone: Set<number>;
  readonly #fields: readonly Field[];
  /** The fields that mark particles which only stand in for fluid. */
  readonly #inactive: readonly Field[];
  readonly #hiddenSets: readonly string[];
  readonly #beyond: string | undefined;
  readonly #observers: readonly Observers[];
  readonly #varied: readonly VariedKey[];
  readonly #solves: boolean;
  readonly #shortestStep: number;
  readonly #strays: StrayFinder;

  private constructor(
    setup: Setup,
    plan: Plan,
    readonly solver: Solver,
    { snapshot, gone }: Saved,
  ) {
    this.team = setup.team;
    this.#state = snapshot.particles;
    this.#gone = new Set(gone);
    this.#inactive = present(setup.parts.map(({ inactive }) => inactive));
    this.#hiddenSets = setup.parts.flatMap(({ hiddenSets = [] }) => hiddenSets);
    this.#beyond = setup.parts.find((part) => part.fluidBeyond)?.fluidBeyond;
    this.#observers = observersOf(setup);
    const observed = this.#observers.flatMap(({ fields }) => fields);
    const own = [...fieldsToRead(setup), ...observed, ...this.#inactive, mass, smoothingLength, id];
    this.#varied = setup.varied?.keys ?? [];
    const slopes = this.#varied.flatMap((key) => [position, ...own].map((field) => derivativeOf(field, key)));
    this.#fields = [...own, ...slopes];
    this.#shortestStep = setup.timeStep / COLLAPSE;
    this.#solves = plan.step.rules.some(({ target }) => target.name === solveCount.name);
    this.#strays = new StrayFinder(setup);
  }

  /** Starts a case, or goes on from where it was saved. The arrays of `saved` are used up. */
  static async start(setup: Setup, backend: Backend, saved?: Saved): Promise<Simulation> {
    if (setup.team.size !== (backend.team?.size ?? 1))
      throw new RangeError('The case and its back end have different ranks. Give checkCase the back end\'s "team".');
    const plan = planOf(setup);
    const from = saved ?? { snapshot: { steps: 0, particles: particlesOf(setup) }, gone: [] };
    const solver = await (saved
      ? resume(backend, plan, withAllObservers(setup, saved.snapshot))
      : backend.compile(plan, from.snapshot.particles));
    return new Simulation(setup, plan, solver, from);
  }

  get time(): number {
    return this.solver.global(time);
  }

  /** A run can blow up and stay finite, with steps so short that it would never end. */
  get hasCollapsed(): boolean {
    return this.solver.global(timeStep) < this.#shortestStep;
  }

  /** Absent where the plan solves no system. */
  get solves(): Solves | undefined {
    if (!this.#solves) return undefined;
    const [count, iterations, unconverged, worst] = [solveCount, iterationCount, unconvergedCount, worstResidual].map(
      (field) => this.solver.global(field),
    );
    return { count, iterations, unconverged, worstResidual: worst };
  }

  /** Takes one step. Call `tidy` after each. */
  step(): Promise<void> {
    this.#current = undefined;
    return this.solver.step();
  }

  /**
   * On a back end that gains by it, takes up to `count` steps; on any other, one. It ends with a step after which the time
   * is past `until`, or `tidy` is due, or the step has collapsed, or a first solve has failed.
   * @internal
   */
  march(count: number, until: number): Promise<void> {
    const { solver } = this;
    if (!solver.march) return this.step();
    this.#current = undefined;
    const bounds = new Map<Field<Scalar>, Bounds>([
      [time, { most: until }],
      [timeStep, { least: this.#shortestStep }],
      [unconvergedCount, { most: this.solves?.unconverged ? Infinity : 0 }],
    ]);
    return solver.march(Math.min(count, LOOK_EVERY - (solver.steps % LOOK_EVERY)), bounds);
  }

  /** In its turn, takes lost particles out. Returns those that it has newly found. */
  async tidy(): Promise<Loss[]> {
    const { steps } = this.solver;
    if (steps % LOOK_EVERY !== 0) return [];
    const losses = await this.#lookForLosses();
    if (steps % REMOVE_EVERY === 0 && this.#gone.size > 0) {
      const particles = without((await this.solver.save(this.#fields, this.#state, true)).particles, this.#gone);
      await this.solver.reload({ ...particles, sets: { [FLUID]: particles.sets[FLUID] } });
      this.#gone.clear();
    }
    return losses;
  }

  /** Looks for lost particles a last time. No step may follow, since a run that had not stopped would look later. */
  finish(): Promise<Loss[]> {
    return this.#lookForLosses();
  }

  /** Nothing where all particles count as fluid. */
  #activityIn({ sets }: Particles): ((index: number) => boolean) | undefined {
    const marks = present(this.#inactive.map(({ name }) => sets[FLUID].fields[name]));
    return marks.length > 0 ? (index) => marks.every(({ uniform, values }) => !values[uniform ? 0 : index]) : undefined;
  }

  async #lookForLosses(): Promise<Loss[]> {
    this.#current = undefined;
    const { solver, time: now } = this;
    const sieves = (globals: Particles): Sieve[] => this.#strays.sieves(globals, now);
    const { particles: state, indices } = await solver.sift(FLUID, sieves, [id, ...this.#inactive], this.#state);
    if (indices) this.#strays.learn(state, now);
    const isActive = this.#activityIn(state);
    const own = this.#strays
      .find(state, now)
      .map(({ index, ...rest }) => ({
        loss: { id: idOf(state, index, indices), time: now, ...rest },
        counts: isActive?.(index) ?? true,
      }))
      .filter(({ loss }) => !this.#gone.has(loss.id));
    const found = this.team.collect(own).flat();
    for (const { loss } of found) this.#gone.add(loss.id);
    return found.flatMap(({ loss, counts }) => (counts ? loss : [])).sort((a, b) => a.id - b.id);
  }

  /** The fields that frames and probes need, without lost particles, and with buffers only as `beyond`. It holds until the next call of any method. */
  async read(): Promise<Particles> {
    if (this.#current) return this.#current;
    this.#state = await this.solver.read(this.#fields, this.#state);
    const all = variedSummary(this.#state, this.#varied, (state) => summarised(this.#observers, state));
    const sets = Object.fromEntries(Object.entries(all.sets).filter(([name]) => !this.#hiddenSets.includes(name)));
    const seen: Seen = { ...all, sets, ...(this.#beyond && { beyond: all.sets[this.#beyond] }) };
    const state = without(seen, this.#gone);
    const isActive = this.#activityIn(state);
    return (this.#current = wrapped(isActive ? subsetOf(state, FLUID, indicesIn(state).filter(isActive)) : state));
  }

  /** It holds until the next call of any method. */
  async save(): Promise<Saved> {
    this.#current = undefined;
    return { snapshot: await this.solver.save(this.#fields, this.#state, true), gone: [...this.#gone] };
  }

  dispose(): void {
    this.solver.dispose();
  }
}
