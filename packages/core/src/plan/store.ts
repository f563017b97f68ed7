import { isScratch } from '../graph/scratch.js';
import type { Field } from '../language/field.js';
import { position, renewalCount } from '../language/standard-fields.js';
import { entryOf, type Particles } from '../state/particles.js';
import type { Memo } from '../state/snapshot.js';
import { joinedTo, subsetOf, withOnly } from '../state/subset.js';
import { byColumns, copiesIn, editingOf, type Editing } from './edits.js';
import { heldResults } from './held.js';
import { liveVariables } from './liveness.js';
import { readState, stateOf, type Machine, type Sifted, type Wanted } from './machine.js';
import { variableOf, type Program, type Variable } from './program.js';
import { Remainder } from './remainder.js';
import { renewed, roomsOf } from './renew.js';
import type { Renewal } from './rule.js';
import { changesTo, siftedState, sievesIn, spliced } from './sift.js';
import type { SomeParticles } from './solver.js';

export type StartMachine = (program: Program, particles: Particles) => Promise<Machine>;

/** Whether a name is that of one of some fields, or of the position. Without fields, any is. */
export const among =
  (fields: readonly Field[] | undefined) =>
  (name: string): boolean =>
    !fields || [position, ...fields].some((field) => field.name === name);

/** The particles of a run: a machine, and what it does not hold. Particles that outgrow the machine get a new one. */
export class ParticleStore {
  readonly #live: readonly Variable[];
  readonly #remainder: Remainder;
  /** The state with no sets, as it was at the start, and the variables that change it. */
  readonly #withoutSets: Particles;
  readonly #globalVariables: readonly Variable[];
  #machine: Machine;
  #rooms: Memo['parts'];

  constructor(
    machine: Machine,
    private readonly start: StartMachine,
    readonly program: Program,
    particles: Particles,
  ) {
    this.#live = [...new Set([...liveVariables(program), ...heldResults(program)])];
    this.#machine = machine;
    this.#remainder = new Remainder(program, particles);
    this.#rooms = roomsOf(program, particles);
    this.#globalVariables = program.variables.filter(({ set, columns }) => set === null && !isScratch(columns[0]));
    this.#withoutSets = stateOf(this.remainder([]), this.#globalVariables, machine.globals, () => new Float64Array());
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
    return this.#remainder.counts;
  }

  /** What the machine does not hold, of some sets or of all. */
  remainder(sets?: readonly string[]): Particles {
    return this.#remainder.of(sets);
  }

  /** The variables that a later step reads, and those of some fields. */
  liveWith(fields: readonly Field[] = []): Variable[] {
    return this.program.variables.filter(
      (each) => this.#live.includes(each) || fields.some(({ name }) => name === each.name),
    );
  }

  /** The state with its global fields and no sets. It is quick, since a plan may need it in every step. */
  readGlobals(): Particles {
    const [values, { globals }] = [{ ...this.#withoutSets.globals }, this.#machine];
    for (const { name, columns } of this.#globalVariables) values[name] = columns.map((column) => globals.get(column));
    return { ...this.#withoutSets, globals: values };
  }

  read(fields: readonly Field[] | undefined, spent?: Particles, sets?: readonly string[]): Promise<Particles> {
    const wanted = among(fields);
    const variables = this.program.variables.filter(
      ({ set, name }) => set === null || ((sets?.includes(set) ?? true) && wanted(name)),
    );
    return readState(this.#machine, withOnly(this.remainder(sets), wanted), variables, spent);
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
    sievesFor: (globals: Particles) => Wanted['sieves'],
    fields: readonly Field[],
  ): Promise<SomeParticles | undefined> {
    const sifted = this.#machine.sift && (await this.#sifted({ set, sieves: sievesFor(this.readGlobals()) }));
    if (!sifted) return undefined;
    const variables = this.program.variables.filter((each) => each.set === null || among(fields)(each.name));
    const base = withOnly(this.#remainder.some(set, sifted.indices), among(fields));
    const particles = await siftedState(sifted, base, variables, this.#machine.globals);
    return { particles, indices: sifted.indices };
  }

  /** Does a renewal's work, and returns what puts its result in place. So if the work fails, the state can still be saved. */
  async renewing(renewal: Renewal, steps: number): Promise<() => Promise<void>> {
    // The rounds at the start may change most particles.
    const [sifted, editing] = [steps > 0 ? await this.#siftedFor(renewal) : undefined, editingOf(renewal)];
    return editing && sifted?.edit && renewal.sets.every((set) => this.#remainder.hasIds(set))
      ? this.#editing(renewal, editing, sifted, steps)
      : this.#replacing(renewal, sifted, steps);
  }

  /** The variables that a renewal's particles keep. */
  #carriedBy({ sets, reads }: Renewal): Variable[] {
    return this.liveWith(reads).filter(({ set }) => set !== null && sets.includes(set));
  }

  /** The host gets only what the work looks at, and what it must keep for a set that the machine holds less of. */
  async #editing(
    renewal: Renewal,
    { looksAt, editsOf }: Editing,
    sifted: Sifted,
    steps: number,
  ): Promise<() => Promise<void>> {
    const [carried, others] = [
      this.#carriedBy(renewal),
      this.remainder(renewal.sets.filter((set) => set !== sifted.set)),
    ];
    const base = { ...others, sets: { ...others.sets, ...this.#remainder.some(sifted.set, sifted.indices).sets } };
    const isKept = (name: string): boolean =>
      Object.values(base.sets).some(({ fields }) => entryOf(fields, name)?.uniform === false);
    const seen = carried.filter(({ name }) => among(looksAt)(name) || isKept(name));
    const { sets } = await readState({ globals: this.#machine.globals, read: sifted.read }, base, seen);
    const before = { ...this.readGlobals(), sets };
    const { removed, copies, globals } = editsOf(before);
    const known = copies.map((each) => copiesIn(before, each));
    return async () => {
      const columns = copies.map((each, k) => byColumns(each, known[k], this.program.variables, carried));
      if (!sifted.edit?.(removed, columns)) return (await this.#replacing(renewal, sifted, steps))();
      for (const [set, rows] of Object.entries(removed)) {
        const added = known
          .filter((_, k) => copies[k].to === set)
          .reduce(
            (all, more) => joinedTo(all, set, more),
            subsetOf({ ...base, sets: { [set]: base.sets[set] } }, set, []),
          );
        this.#remainder.splice(set, set === sifted.set ? rows.map((row) => sifted.indices[row]) : rows, added);
      }
      this.#record(renewal, { ...before, globals: { ...before.globals, ...globals } });
    };
  }

  async #replacing(renewal: Renewal, sifted: Sifted | undefined, steps: number): Promise<() => Promise<void>> {
    const [{ sets, sees, reads = [], sifts }, wanted] = [renewal, this.#carriedBy(renewal)];
    const own = await readState(
      this.#machine,
      this.remainder(sets.filter((set) => set !== sifted?.set)),
      wanted.filter(({ set }) => set !== sifted?.set),
    );
    const seen = sees && (await this.read(reads, undefined, sees)).sets;
    const few =
      sifted &&
      (await siftedState(sifted, this.#remainder.some(sifted.set, sifted.indices), wanted, this.#machine.globals)).sets;
    const { globals, ...space } = this.readGlobals();
    const omitted = sifted &&
      sifts?.omitted && { [sifts.omitted.name]: [this.#remainder.countOf(sifted.set) - sifted.indices.length] };
    const before = { ...space, globals: { ...globals, ...omitted }, sets: { ...seen, ...few, ...own.sets } };
    const next = renewed(renewal, before);
    return async () => {
      if (sifts?.copies?.every(({ name }) => variableOf(this.program, sifts.set, name))) sifted?.copy();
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
    this.#remainder.reload(next);
  }

  async #sifted(wanted: Wanted): Promise<Sifted | undefined> {
    return variableOf(this.program, wanted.set, position.name) && this.#machine.sift?.(wanted);
  }

  async #siftedFor({ sifts }: Renewal): Promise<Sifted | undefined> {
    if (!sifts || !this.#machine.sift || !this.#remainder.hasIds(sifts.set)) return undefined;
    const [{ set, by }, sieves] = [sifts, sievesIn(sifts, this.readGlobals())];
    return this.#sifted({ set, by, sieves, also: this.#remainder.indexOfHighestId(set) });
  }

  async #splice(sifted: Sifted, before: Particles, after: Particles, steps: number): Promise<void> {
    const [{ set }, { removed, added }] = [sifted, changesTo(sifted, before, after)];
    if (!(await sifted.splice(removed, added)))
      return this.reload(spliced(await this.readExactly(this.#live), set, removed, added), steps);
    this.#remainder.splice(set, removed, added);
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
