import {
  createParticles,
  fill,
  FLUID,
  scalarField,
  sequence,
  subsetOf,
  timeOf,
  valuesOf,
  WALL,
  withFields,
  type Particles,
  type ParticleSet,
  type Plan,
} from '@spume/core';
import type { Point } from '@spume/geometry';
import { FAR, toCriterion, tracked, type Criterion } from '../criteria.js';
import { checkCount, distanceFrom, level, withOwnSizes, type Region } from '../levels.js';
import { childrenOf, patternOf, spacingsOf } from '../split.js';
import { eachPlace, indicesWhere, replaced } from '../transfer.js';
import type { BlockGrid } from './block-grid.js';
import { bufferWidth, overlapping, rimWidth, role, ROLES, type Overlapping } from './buffers.js';

export const BLOCKS = 'blocks';

export interface Blocks extends Omit<Overlapping, 'finest'> {
  readonly grid: BlockGrid;
  /** What switches blocks on, beside wall particles that are `tracked`. */
  readonly regions?: readonly Region[];
  readonly criteria?: readonly Criterion[];
  /** Whether the block round a point must stay off, as beside an opening. */
  readonly isBarred?: (centre: Point) => boolean;
}

/** For how many renewals a block has been on, and for how many of them nothing has asked for it. */
const [age, idle] = ['age', 'idle'].map((name) => scalarField(`${name} of a block`));
/** A bit for each child of a coarse particle, which is set while that child's place is in a block that is on. */
const spawned = scalarField('spawned');

/** In renewals. New particles are shifted for this long before they become active, and a block outlasts its cause by this long. */
const [SETTLING, LINGERING] = [3, 8];

const twoLevels = (options: Omit<Blocks, 'grid' | 'speed'>): Omit<Overlapping, 'speed'> => ({ ...options, finest: 1 });

/** The fine buffer, in whole coarse cells, so that the levels tile a lattice. */
const stripOf = (options: Omit<Blocks, 'grid' | 'speed'>): number =>
  options.spacing * Math.ceil(bufferWidth(twoLevels(options), 1) / options.spacing - 1e-9);

/** A cause switches on the blocks within this distance, so that its neighbours are all active. No block may be smaller. */
export const marginOfBlocks = (options: Omit<Blocks, 'grid' | 'speed'>): number => 2 * stripOf(options);

function askedFor(state: Particles, options: Blocks): Uint8Array {
  const [{ grid, regions = [] }, flags] = [options, new Uint8Array(options.grid.count)];
  const [margin, distances] = [marginOfBlocks(options), regions.map((region) => distanceFrom(region, state))];
  const [roles, gaps] = [role, toCriterion].map((field) => valuesOf(state, field));
  eachPlace(state, FLUID, (place, k) => {
    if (roles[k] === ROLES.active && (gaps[k] === 0 || distances.some((distanceAt) => distanceAt(place) < 0)))
      grid.flag(flags, place, margin);
  });
  if (!state.sets[WALL]?.fields[tracked.name]) return flags;
  const isTracked = valuesOf(state, tracked, WALL);
  eachPlace(state, WALL, (place, k) => isTracked[k] > 0 && grid.flag(flags, place, margin));
  return flags;
}

function switched(state: Particles, options: Blocks): Particles {
  const [flags, isFirst] = [askedFor(state, options), timeOf(state) === 0];
  const isAsked = (k: number): boolean => flags[k] > 0 && !options.isBarred?.(options.grid.centreOf(k));
  const idles = valuesOf(state, idle, BLOCKS).map((count, k) => (isAsked(k) ? 0 : Math.min(LINGERING, count + 1)));
  const ages = valuesOf(state, age, BLOCKS).map((count, k) =>
    idles[k] >= LINGERING ? 0 : isFirst ? SETTLING : Math.min(SETTLING, count + 1),
  );
  return withFields(state, { [age.name]: ages, [idle.name]: idles }, BLOCKS);
}

/** The coarse particles' new bits, and the children whose places have come into the blocks. */
function spawning(
  state: Particles,
  depthAt: (place: Point) => number,
  spacing: number,
): { bits: Float64Array; children: ParticleSet } {
  const [pattern, spacingOf] = [patternOf(state.dimensions), spacingsOf(state)];
  const [levels, before] = [level, spawned].map((field) => valuesOf(state, field));
  const [bits, parents, chosen] = [before.slice(), [] as number[], [] as number[]];
  const child = pattern[0].map(() => 0.5);
  eachPlace(state, FLUID, (place, k) => {
    if (levels[k] > 0) return;
    const [isDeep, size] = [depthAt(place) > spacing, spacingOf(k)];
    bits[k] = 0;
    for (let n = 0; n < pattern.length; n++) {
      for (let axis = 0; axis < child.length; axis++) child[axis] = place[axis] + size * pattern[n][axis];
      if (isDeep || depthAt(child) >= 0) bits[k] += 1 << n;
    }
    const fresh = bits[k] & ~before[k];
    if (!fresh) return;
    for (let n = 0; n < pattern.length; n++) if (fresh & (1 << n)) chosen.push(parents.length * pattern.length + n);
    parents.push(k);
  });
  const all = childrenOf(state, parents, { turned: false });
  return { bits, children: subsetOf({ ...state, sets: { [FLUID]: all } }, FLUID, chosen).sets[FLUID] };
}

function refreshed(given: Particles, options: Blocks): Particles {
  const state = switched(given, options);
  const ages = valuesOf(state, age, BLOCKS);
  const [inPresent, inSettled] = [1, SETTLING].map((least) => options.grid.depthIn((block) => ages[block] >= least));
  const { bits, children } = spawning(state, inPresent, options.spacing);
  const levels = valuesOf(state, level);
  const isGone = new Uint8Array(levels.length);
  eachPlace(state, FLUID, (place, k) => (isGone[k] = Number(levels[k] > 0 && inPresent(place) < 0)));
  const gone = indicesWhere(isGone.length, (k) => isGone[k] > 0);
  checkCount(levels.length - gone.length + children.count, twoLevels(options));
  const next = replaced(withFields(state, { [spawned.name]: bits }), gone, children);
  const [strip, rim] = [stripOf(options), rimWidth(twoLevels(options), 1)];
  const roles = valuesOf(next, level).slice();
  eachPlace(next, FLUID, (place, k) => {
    const [isFine, isRefined] = [roles[k] > 0, inSettled(place) > strip];
    roles[k] = isFine === isRefined ? ROLES.active : isFine && inPresent(place) < rim ? ROLES.rim : ROLES.buffered;
  });
  return withFields(next, { [role.name]: roles });
}

/** A state that `inBlocks` can take, from one in which both levels fill all of the fluid. */
export function withBlockFields(state: Particles, grid: BlockGrid): Particles {
  const position = Array.from({ length: grid.count }, (_, k) => grid.centreOf(k));
  const { sets } = createParticles(state.dimensions, {
    [BLOCKS]: { position, [age.name]: () => 0, [idle.name]: () => LINGERING },
  });
  const own = withOwnSizes({ ...state, sets: { ...state.sets, ...sets } });
  return withFields(own, {
    [role.name]: valuesOf(own, level).map((number) => (number > 0 ? ROLES.buffered : ROLES.active)),
    [spawned.name]: () => 2 ** (2 ** state.dimensions) - 1,
  });
}

/**
 * A plan with a second level, twice as fine, in those blocks of a grid that something asks for. The coarse particles stay throughout.
 * Gao, Qiu and Fu (2022), Comput. Methods Appl. Mech. Eng. 399, 115356.
 */
export const inBlocks = (plan: Plan, options: Blocks): Plan =>
  overlapping(
    plan,
    { degree: 1, ...options, finest: 1 },
    {
      sets: [FLUID, BLOCKS],
      sees: options.sets?.filter((set) => set === WALL),
      reads: [toCriterion, tracked],
      work: (state) => refreshed(state, options),
    },
    sequence([fill(toCriterion, FAR), ...(options.criteria ?? [])]),
  );
