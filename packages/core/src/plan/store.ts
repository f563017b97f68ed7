import type { Field } from '../language/field.js';
import { id, position, renewalCount } from '../language/standard-fields.js';
import type { Particles } from '../state/particles.js';
import type { Memo } from '../state/snapshot.js';
import { rowsWithMost } from '../team/rows.js';
import { liveVariables } from './liveness.js';
import { readState, type Machine, type Sifted } from './machine.js';
import { variableOf, type Program, type Variable } from './program.js';
import { onlySets, renewed, roomsOf } from './renew.js';
import type { Renewal, Sifting } from './rule.js';
import { changesTo, hasIds, siftedState, spliced } from './sift.js';
import type { SomeParticles } from './solver.js';

export type StartMachine = (program: Program, particles: Particles) => Promise<Machine>;

function only(particles: Particles, wanted: (name: string, set: string) => boolean): Particles {
  const sets = Object.entries(particles.sets).map(
    ([set, { count, fields }]) =>
      [
        set,
        { count, fields: Object.fromEntries(Object.entries(fields).filter(([name]) => wanted(name, set))) },
      ] as const,
  );
  return { ...particles, sets: Object.fromEntries(sets) };
}

/** Whether a name is that of one of some fields, or of the position. Without fields, any is. */
export const among =
  (fields: readonly Field[] | undefined) =>
  (name: string): boolean =>
    !fields || [position, ...fields].some((field) => field.name === name);

/** What a machine does not hold. The solver keeps only this, so that the first arrays can be freed. */
const remainderOf = (program: Program, particles: Particles): Particles =>
  only(particles, (name, set) => !variableOf(program, set, name));

/** The particles of a run: a machine, and what it does not hold. Particles that outgrow the machine get a new one. */
export class ParticleStore {
  readonly #live: readonly Variable[];
  #machine: Machine;
  #remainder: Particles;
  #rooms: Memo['parts'];

  constructor(
    machine: Machine,
    private readonly start: StartMachine,
    readonly program: Program,
    particles: Particles,
  ) {
    this.#live = liveVariables(program);
    this.#machine = machine;
    this.#remainder = remainderOf(program, particles);
    this.#rooms = roomsOf(program, particles);
  }

  /** A renewal or a reload may replace it. */
  get machine(): Machine {
    return this.#machine;
  }

  /** The machine's room for each set, as parts of a memo. */
  get rooms(): Memo['parts'] {
    return this.#rooms;
  }

  /** The particles in each set. */
  get counts(): number[] {
    return Object.values(this.#remainder.sets).map(({ count }) => count);
  }

  /** What the machine does not hold, of some sets or of all. */
  remainder(sets: readonly string[] = Object.keys(this.#remainder.sets)): Particles {
    return onlySets(this.#remainder, sets);
  }

  /** The variables that a later step reads, and those of some fields. */
  liveWith(fields: readonly Field[] = []): Variable[] {
    return this.program.variables.filter(
      (each) => this.#live.includes(each) || fields.some(({ name }) => name === each.name),
    );
  }

  read(fields: readonly Field[] | undefined, spent?: Particles, sets?: readonly string[]): Promise<Particles> {
    const wanted = among(fields);
    const variables = this.program.variables.filter(
      ({ set, name }) => set === null || ((sets?.includes(set) ?? true) && wanted(name)),
    );
    return readState(this.#machine, only(this.remainder(sets), wanted), variables, spent);
  }

  /** Positions stay unwrapped, since wrapping rounds them. */
  async readExactly(variables: readonly Variable[], spent?: Particles): Promise<Particles> {
    const base = this.remainder();
    return {
      ...(await readState(this.#machine, { ...base, periodic: [] }, variables, spent)),
      periodic: base.periodic,
    };
  }

  /** The particles that some sieves mark, if the machine can find them. */
  async sift(
    set: string,
    sievesFor: (globals: Particles) => Sifting['sieves'],
    fields: readonly Field[],
  ): Promise<SomeParticles | undefined> {
    const sifted =
      this.#machine.sift && (await this.#sifted({ set, sieves: sievesFor(await this.read([], undefined, [])) }));
    if (!sifted) return undefined;
    const variables = this.program.variables.filter((each) => each.set === null || among(fields)(each.name));
    const particles = await siftedState(sifted, only(this.#remainder, among(fields)), variables, this.#machine.globals);
    return { particles, indices: sifted.indices };
  }

  /** Does a renewal's work, and returns what puts its result in place. So if the work fails, the state can still be saved. */
  async renewing(renewal: Renewal, steps: number): Promise<() => Promise<void>> {
    const { sets, sees = [], reads = [], sifts } = renewal;
    const wanted = this.liveWith(reads).filter(({ set }) => set === null || sets.includes(set));
    const sifted =
      sifts && hasIds(this.#remainder, sifts.set)
        ? await this.#sifted({ ...sifts, also: rowsWithMost(this.#remainder, sifts.set, id)[0] })
        : undefined;
    const own = await readState(
      this.#machine,
      this.remainder(sets.filter((set) => set !== sifted?.set)),
      wanted.filter(({ set }) => set !== sifted?.set),
    );
    const seen = await this.read(reads, undefined, sees);
    const few = sifted && (await siftedState(sifted, this.#remainder, wanted, this.#machine.globals)).sets;
    const before = { ...own, sets: { ...seen.sets, ...few, ...own.sets } };
    const next = renewed(renewal, before);
    return async () => {
      await (sifted ? this.#splice(sifted, before, next, steps) : this.reload(next, steps));
      this.#record(renewal, next);
    };
  }

  /** Takes new particles for the sets of a state, after some steps. */
  async reload(next: Particles, steps: number): Promise<void> {
    if (!(await this.#machine.reload(next))) {
      const others = await readState(this.#machine, this.remainder(), this.#live);
      this.#machine.dispose();
      const afresh = { ...this.program, resumes: { steps } };
      const all = { ...others, sets: { ...others.sets, ...next.sets } };
      [this.#machine, this.#rooms] = [await this.start(afresh, all), roomsOf(afresh, all)];
    }
    this.#remainder = {
      ...this.#remainder,
      sets: { ...this.#remainder.sets, ...remainderOf(this.program, next).sets },
    };
  }

  async #sifted(wanted: Sifting & { also?: number }): Promise<Sifted | undefined> {
    return variableOf(this.program, wanted.set, position.name) && this.#machine.sift?.(wanted);
  }

  async #splice(sifted: Sifted, before: Particles, after: Particles, steps: number): Promise<void> {
    const [{ set }, { removed, added }] = [sifted, changesTo(sifted, before, after)];
    if (!(await sifted.splice(removed, added)))
      return this.reload(spliced(await this.readExactly(this.#live), set, removed, added), steps);
    const { sets } = spliced(this.#remainder, set, removed, remainderOf(this.program, added));
    this.#remainder = { ...this.#remainder, sets: { ...this.#remainder.sets, ...sets } };
  }

  /** Sets the global fields that a renewal has written, and counts it. */
  #record({ writes = [] }: Renewal, next: Particles): void {
    const { globals } = this.#machine;
    for (const { name } of writes)
      variableOf(this.program, null, name)?.columns.forEach((column, k) => globals.set(column, next.globals[name][k]));
    const [count] = variableOf(this.program, null, renewalCount.name)?.columns ?? [];
    if (count) globals.set(count, globals.get(count) + 1);
  }
}
