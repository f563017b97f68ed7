import { id } from '../language/standard-fields.js';
import { EditedSet } from '../state/edited-set.js';
import { entryOf, setOf, type Particles, type ParticleSet } from '../state/particles.js';
import { subsetOf, withOnly } from '../state/subset.js';
import { variableOf, type Program } from './program.js';

/** What a machine does not hold, such as the ids. The solver keeps only this, so that the first arrays can be freed. */
export class Remainder {
  /** A set that is being edited has none of its particles here. */
  #state: Particles;
  readonly #edited = new Map<string, EditedSet>();

  constructor(
    private readonly program: Program,
    particles: Particles,
  ) {
    this.#state = this.#partOf(particles);
  }

  get counts(): number[] {
    return Object.keys(this.#state.sets).map((set) => this.countOf(set));
  }

  countOf(set: string): number {
    return (this.#edited.get(set) ?? this.#state.sets[set]).count;
  }

  of(sets: readonly string[] = Object.keys(this.#state.sets)): Particles {
    const entries = sets.map((set) => [set, this.#edited.get(set)?.whole() ?? setOf(this.#state, set)] as const);
    return { ...this.#state, sets: Object.fromEntries(entries) };
  }

  /** One set, with only some of its particles. */
  some(set: string, indices: Uint32Array): Particles {
    const some = this.#edited.get(set)?.some(indices) ?? subsetOf(this.#state, set, indices).sets[set];
    return { ...this.#state, sets: { [set]: some } };
  }

  /** Whether it has an `id` for each particle of a set. Only such a set can be spliced. */
  hasIds(set: string): boolean {
    return entryOf(this.#state.sets[set].fields, id.name)?.uniform === false;
  }

  indexOfHighestId(set: string): number | undefined {
    return this.#editing(set).indexOfHighest();
  }

  /** Takes new particles for the sets of a state. */
  reload(next: Particles): void {
    for (const set of Object.keys(next.sets)) this.#edited.delete(set);
    this.#replace(this.#partOf(next).sets);
  }

  /** The same, but one set keeps all its particles but some, and those of `added` follow them. */
  splice(set: string, removed: Uint32Array, added: Particles): void {
    const { [set]: newcomers, ...others } = this.#partOf(added).sets;
    this.#editing(set).splice(removed, newcomers);
    this.reload({ ...added, sets: others });
  }

  #partOf(particles: Particles): Particles {
    return withOnly(particles, (name, set) => !variableOf(this.program, set, name));
  }

  #replace(sets: Readonly<Record<string, ParticleSet>>): void {
    this.#state = { ...this.#state, sets: { ...this.#state.sets, ...sets } };
  }

  #editing(set: string): EditedSet {
    if (!this.#edited.has(set)) {
      this.#edited.set(set, new EditedSet(this.#state.sets[set]));
      this.#replace(subsetOf(this.#state, set, []).sets);
    }
    return this.#edited.get(set) as EditedSet;
  }
}
