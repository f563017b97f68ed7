import { position, smoothingLength, type Particles } from '@spume/core';
import { givenData, scratchColumn, type Column, type Reach, type Space } from '@spume/compiler';
import type { Frame } from '../../lowering/frame.js';
import { sweepsOf, type Lowered } from '../../lowering/lower.js';
import type { Shader } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';
import type { Routine } from '../conductor/routine.js';
import type { Store } from '../memory/store.js';
import { Cells } from './cells.js';
import { Lists } from './lists.js';
import { Skin, TYPICAL_REACH } from './skin.js';
import { Sorter } from './sort.js';

const [GRID_RADIUS, FIRST_SORT] = ['radius of the cells', 'step of the first sort'].map((name) =>
  scratchColumn(null, name, 0, true),
);
/** The cells are made anew when the radius has changed by more than this factor. */
const REFIT = 1.25;

/**
 * Keeps the sets sorted and their neighbours listed. When it sorts depends on the particles and the number of the step,
 * and not on when the host waits, so a run repeats to the bit.
 */
export class Search {
  readonly lists: Lists;
  readonly skin: Skin;
  readonly #cells: Cells;
  readonly #sorter: Sorter;
  readonly #builder: Shader;
  readonly #haltIfOverdue: Routine;
  readonly #haltIfUnsorted: Routine;
  /** The sets whose particles a pass may move, or whose smoothing lengths it may change. */
  readonly #restless: readonly string[];
  readonly #searched: Lowered['searched'];

  constructor(
    private readonly conductor: Conductor,
    private readonly store: Store,
    lowered: Lowered,
    private readonly reach: Reach,
    private readonly frame: Frame,
    private readonly space: Space,
  ) {
    const [{ layout }, searched] = [store, (this.#searched = lowered.searched)];
    const tracked = [...searched.values()].map((each) => each.tracked);
    this.#restless = [...searched.keys()].filter((set) =>
      sweepsOf(lowered).some(
        (sweep) =>
          sweep.set === set && sweep.checked.some(({ field }) => [position.name, smoothingLength.name].includes(field)),
      ),
    );
    this.skin = new Skin(conductor, reach, tracked, 1e-6 * Math.max(...frame.extent));
    this.#cells = new Cells(conductor, layout, reach, space);
    this.lists = new Lists(conductor, layout, searched, reach, space, this.#cells, this.skin);
    this.#sorter = new Sorter(conductor, layout, searched, this.#cells, this.lists.banks[0]);
    this.#builder = this.lists.builder();
    const cause = conductor.cause({
      remedy: (step) => {
        this.skin.hasten();
        this.#sortAfresh([...searched.keys()], step);
      },
    });
    [this.#haltIfOverdue, this.#haltIfUnsorted] = [this.skin.isOverdue, this.skin.isUnsorted].map((condition) =>
      conductor.routine((writer) => writer.haltIf(condition, cause)),
    );
    conductor.globals.set(FIRST_SORT, 0);
  }

  get shaders(): Shader[] {
    return [...this.#sorter.shaders, this.#builder].filter(({ groups }) => groups > 0);
  }

  allocate(): void {
    for (const part of [this.#cells, this.#sorter, this.lists]) part.allocate();
  }

  /** Hears of the smoothing lengths of a state's particles. They join those of the set `addedTo`, and replace all others. */
  note(state: Particles, addedTo?: string): void {
    const { globals } = this.conductor;
    for (const [set, { tracked }] of this.#searched) {
      if (!Object.hasOwn(state.sets, set)) continue;
      const fixed = this.reach.smoothingLengths.get(set);
      const lengths = typeof fixed === 'number' ? [fixed] : (givenData(state, set, smoothingLength.name)?.values ?? []);
      let longest = set === addedTo ? globals.get(tracked.longest) : -Infinity;
      for (const length of lengths) longest = Math.max(longest, length);
      globals.set(tracked.longest, longest);
    }
  }

  /** Sorts sets that have new particles. `counts` are those that are left, where the sort drops some. */
  renew(sets: readonly string[], step: number, counts: ReadonlyMap<string, number> = new Map()): void {
    // The plan's start may give the particles their smoothing lengths.
    if (this.skin.longest > 0) this.#sortAfresh(sets, step, counts);
    else this.skin.postpone();
  }

  /** Goes on from the anchors of a memo, in whose order the particles then are again. */
  recall(): void {
    const radius = this.conductor.globals.get(GRID_RADIUS);
    if (!(radius > 0)) return;
    this.conductor.hear();
    this.#cells.fit(TYPICAL_REACH * radius, this.frame);
    this.#sorter.sort([...this.#searched.keys()], true);
    this.#list();
  }

  sortIfDue(step: number): void {
    const since = step - this.conductor.globals.get(FIRST_SORT);
    if (this.#restless.length > 0 && since > 0 && since % this.skin.period === 0 && this.#isFitted) this.#sort([]);
  }

  /** Chooses how often to sort from some step on. The conductor must have settled. */
  review(step: number): void {
    this.skin.choosePeriod(this.space.dimensions);
    this.conductor.globals.set(FIRST_SORT, step - this.skin.period);
  }

  /** The tape halts if a walk would be slow, and the sets are then sorted out of turn. */
  check(): void {
    if (this.#searched.size > 0) this.conductor.play(this.#haltIfOverdue);
  }

  /** Before a pass with loops. */
  beforeWalking(): void {
    this.conductor.play(this.#haltIfUnsorted);
    this.check();
    this.conductor.play(this.skin.beforeWalking);
  }

  /** Gives the lists the memory that they lacked. The conductor must have settled. */
  async tend(): Promise<void> {
    if ((await this.lists.grow()) && this.#isFitted) this.#list();
  }

  /** Puts anchors in the place of positions that are not finite, so that an error can say where a particle was. */
  async recover(columns: readonly Column[], positions: Float64Array): Promise<Float64Array> {
    const tracked = this.#searched.get(columns[0].set ?? '')?.tracked;
    if (!tracked) return positions;
    const anchors = await this.store.read(tracked.anchor);
    return positions.map((x, k) => (Number.isFinite(x) ? x : this.frame.origin[k % columns.length] + anchors[k]));
  }

  get #isFitted(): boolean {
    return this.conductor.globals.get(GRID_RADIUS) > 0;
  }

  #sortAfresh(sets: readonly string[], step: number, counts?: ReadonlyMap<string, number>): void {
    const [{ globals }, { radius }] = [this.conductor, this.skin];
    const ratio = radius / globals.get(GRID_RADIUS);
    const fits = ratio < REFIT && ratio > 1 / REFIT;
    if (!fits) globals.set(GRID_RADIUS, radius);
    globals.set(FIRST_SORT, step);
    this.conductor.hear();
    if (!fits) this.#cells.fit(TYPICAL_REACH * radius, this.frame);
    this.#sort(fits ? sets : [...this.#searched.keys()], counts);
  }

  #sort(others: readonly string[], counts: ReadonlyMap<string, number> = new Map()): void {
    this.store.forget();
    this.conductor.play(this.skin.beforeSorting);
    this.conductor.play(this.skin.beforeWalking);
    this.#sorter.sort([...this.#restless, ...others]);
    for (const [set, count] of counts) this.store.setCount(set, count);
    this.lists.build(this.#builder);
  }

  /** Lists that are made between sorts are those of the last, since they go by the anchors. */
  #list(): void {
    this.conductor.play(this.skin.beforeWalking);
    this.lists.build(this.#builder);
  }
}
