// The host sends many steps ahead, so it cannot sort when the lists run out. It sorts every so many steps, and the device
// makes the skin thick enough to last that long. Lists that still run out give way to the cells.
import { scalar, type Condition, type Scalar } from '@spume/core';
import { scalarOf, scratchColumn, searchRadius, type Column, type Reach, type Tracked } from '@spume/compiler';
import type { ShaderText } from '../code/shader.js';
import type { Conductor } from '../conductor/conductor.js';
import type { Routine } from '../conductor/routine.js';

const column = (name: string): Column => scratchColumn(null, name, 0, true);
const [SORTED_RADIUS, SKIN, AGE, PERIOD] = [
  'radius at the sort',
  'skin',
  'steps since the sort',
  'steps between sorts',
].map(column);
/** How much of the skin a step has used up, as a share of the radius. */
const PACE = column('pace');

/** As shares of the radius: the bounds on the skin, and how far a walk through the cells may reach past the radius. */
const [LEAST_SKIN, MOST_SKIN, MOST_USED] = [0.02, 0.3, 0.6];
/** The skin allows for a pace that is this much faster than the last. */
const MARGIN = 1.25;
/** The cost of sorting and listing, in steps. */
const SORT_COST = 1;
const [FIRST_PACE, FIRST_PERIOD, LONGEST_PERIOD] = [0.016, 5, 25];
/** Cells are made for a typical skin. */
export const TYPICAL_REACH = 1.1;

/** How far the lists reach, and for how long they hold. */
export class Skin {
  readonly beforeWalking: Routine;
  readonly beforeSorting: Routine;
  readonly afterStep: Routine;
  /** Whether the cells are too far out of date for a walk through them to be quick. */
  readonly isOverdue: Condition;
  /** Whether there are particles, and no sort has yet found a radius for them. */
  readonly isUnsorted: Condition;
  readonly #isSteady: boolean;
  readonly #words: Readonly<Record<'reach' | 'holds' | 'skin', number>>;

  /** `rounding` is the error of a place. */
  constructor(
    private readonly conductor: Conductor,
    private readonly search: Reach,
    private readonly tracked: readonly Tracked[],
    rounding: number,
  ) {
    const { globals } = conductor;
    this.#isSteady = search.isGraded || [...search.smoothingLengths.values()].every((each) => typeof each === 'number');
    this.#words = { reach: conductor.word(), holds: conductor.word(), skin: conductor.word() };
    const greatest = (columns: readonly Column[]): Scalar =>
      columns.map(scalarOf).reduce((a, b) => a.max(b), scalar(-Infinity));
    const [sorted, skin, age, period, pace] = [SORTED_RADIUS, SKIN, AGE, PERIOD, PACE].map(scalarOf);
    const longest = greatest(tracked.map((each) => each.longest));
    const radius = longest.max(0).times(search.support);
    const used = greatest(tracked.map(({ moved }) => moved))
      .sqrt()
      .times(2)
      .plus(radius.minus(sorted));
    this.isOverdue = used.atMost(sorted.times(MOST_USED)).not();
    this.isUnsorted = sorted.equals(0).and(longest.greaterThan(-Infinity));
    this.beforeWalking = conductor.routine((writer) => {
      const slack = skin.max(used).plus(sorted.times(1e-3)).plus(rounding);
      writer.add('publish', { to: this.#words.reach, a: sorted.plus(slack).node });
      writer.add('publish', { to: this.#words.skin, a: slack.node });
      writer.add('publish', { to: this.#words.holds, a: used.atMost(skin).select(1, 0).node });
    });
    this.beforeSorting = conductor.routine((writer) => {
      const next = age
        .greaterThan(0)
        .and(sorted.greaterThan(0))
        .select(used.max(0).over(age.times(sorted)), pace);
      const share = next.times(period).times(MARGIN).max(LEAST_SKIN).min(MOST_SKIN);
      const values: [Column, Scalar][] = [
        [PACE, next],
        [SKIN, share.times(radius)],
        [SORTED_RADIUS, radius],
        ...[AGE, ...tracked.map(({ moved }) => moved)].map((each): [Column, Scalar] => [each, scalar(0)]),
      ];
      writer.assign(values.map(([each, value]) => ({ column: each, value: value.node })));
    });
    this.afterStep = conductor.routine((writer) => writer.assign([{ column: AGE, value: age.plus(1).node }]));
    globals.set(PACE, FIRST_PACE);
    globals.set(PERIOD, FIRST_PERIOD);
    for (const each of [AGE, SKIN, SORTED_RADIUS, ...tracked.map(({ moved }) => moved)]) globals.set(each, 0);
  }

  /** The distance within which an anchor may be that of a neighbour. */
  reach(text: ShaderText): string {
    return text.single(this.#words.reach);
  }

  /** Whether the lists still have every pair. */
  holds(text: ShaderText): string {
    return `${text.word(this.#words.holds)} != 0u`;
  }

  /** The distance within which a pair of some smoothing length is listed. */
  listed(text: ShaderText, length: string): string {
    return this.#isSteady
      ? `${text.number(this.search.support)} * ${length} + ${text.single(this.#words.skin)}`
      : this.reach(text);
  }

  /** The greatest smoothing length of any particle. */
  get longest(): number {
    return Math.max(...this.tracked.map(({ longest }) => this.conductor.globals.get(longest)));
  }

  /** The radius that holds every neighbour. */
  get radius(): number {
    return searchRadius(this.search, [this.longest]);
  }

  get period(): number {
    return this.conductor.globals.get(PERIOD);
  }

  /** A skin s costs about s·d of each step, and lasts s/pace steps. The sum of that and the sorts is least at this period. */
  choosePeriod(dimensions: number): void {
    const { globals } = this.conductor;
    const pace = MARGIN * globals.get(PACE);
    const best = Math.min(Math.round(Math.sqrt(SORT_COST / (dimensions * pace))), Math.floor(MOST_SKIN / pace));
    globals.set(PERIOD, Math.max(1, Math.min(LONGEST_PERIOD, best)));
  }

  /** Hears that the cells were overdue before their time. */
  hasten(): void {
    const { globals } = this.conductor;
    if (globals.get(SORTED_RADIUS) > 0) globals.set(PERIOD, Math.max(1, Math.min(this.period, globals.get(AGE) >> 1)));
  }

  /** Leaves the cells overdue as soon as any particle has a smoothing length. */
  postpone(): void {
    this.conductor.globals.set(SORTED_RADIUS, 0);
  }
}
