// Walls that are thinner than the kernel's radius. Each face has its own layers of particles, and nothing is seen through the wall.
import {
  assign,
  copyOf,
  density,
  FLUID,
  mass,
  position,
  sequence,
  sharedOptions,
  smoothingLength,
  WALL,
  within,
  type Centre,
  type KernelShape,
  type Neighbourhood,
  type Operator,
  type PairTerm,
  type Particle,
  type Plan,
  type Rules,
  type Scalar,
  type Value,
} from '@spume/core';
import { weightedMean } from '@spume/operators';
import { heightOver, isBacking, SCREENS, sees, withinScreens, type Screen } from '@spume/operators/internal';
import { seenAs, type Contact } from './contact.js';
import { isOfThinBody, motionNumber, wallNormal } from './fields.js';
import { gap } from './guard.js';

export interface ThinWalls {
  readonly screens: readonly Screen[];
  readonly smoothingRatio: number;
  /** Whether particles differ in size. Each level then has its own wall particles, and fluid may have come beside them since the last step. */
  readonly hasLevels: boolean;
  /** Whether some of the plates are those of bodies, which may come to lie on other walls. */
  readonly hasThinBodies: boolean;
}

type Near = Neighbourhood & Pick<ThinWalls, 'smoothingRatio'>;

/** The lattice's spacing. A particle that is cut to fit a plate has a smaller one of its own. */
const cellOf = (i: Particle, { smoothingRatio }: Near): Scalar => i(smoothingLength).over(smoothingRatio);

/** In spacings squared, for each axis: a little over the way to the corner of a cell. */
const CORNER = 0.33;
/** The weight falls so fast with the squared distance, in spacings, that only the nearest particle counts. */
const SHARPNESS = 40;

/**
 * A fluid particle lies among the wall particles of the other side, and takes their plane, turned round. So from any place, each
 * part of the kernel is filled once: by fluid, or by the wall.
 */
function findScreen(near: Near, screens: readonly Screen[], rank: number): Operator {
  const [nearer, [screen, next]] = [screens.slice(0, rank), screens.slice(rank)];
  const ofNearest = <T extends Value>(i: Centre, term: PairTerm<T>): T => {
    const weight: PairTerm<Scalar> = (w, { offset, squaredDistance }) => {
      const squared = squaredDistance.over(cellOf(i, near).squared());
      const isOwn = w(screen.normal)
        .squaredNorm()
        .minus(next ? w(next.normal).squaredNorm() : 0)
        .greaterThan(0.5);
      // Outside a corner, the second plate is behind the first.
      const isThere = nearer.reduce(
        (all, each) => all.and(heightOver(each, w, offset).atLeast(0)),
        isOwn.and(heightOver(screen, w, offset).lessThan(0)).and(squared.lessThan(CORNER * i.dimensions)),
      );
      return isThere.select(squared.times(-SHARPNESS).exp(), 0);
    };
    return weightedMean(within(i, sharedOptions(near)), weight, term);
  };
  return sequence([
    assign(screen.normal, (i) => ofNearest(i, (w) => w(screen.normal).negate())),
    assign(screen.height, (i) => ofNearest(i, (w, { offset }) => heightOver(screen, w, offset).negate())),
  ]);
}

/** In spacings: the gap that a particle keeps from a face, the most that it is put back by, and how near the face's particles must be. */
const [CLEAR, MOST_BACK, NEAR] = [0.05, 0.3, 1.1];

/** The cosine from which a face is the one that a particle was beside. */
const OWN_SIDE = 0.8;

/**
 * Puts a particle back on the side that its screens had in the last step. Shifting and interpolation move it whatever its velocity.
 * A thick wall would push it back later, but it would pass a thin one.
 */
const keepToSides = (near: Near, screens: readonly Screen[]): Operator =>
  assign(position, (i) => {
    const lack: PairTerm<Scalar> = (w, pair) => cellOf(i, near).times(CLEAR).minus(gap(w, pair));
    const holds: PairTerm<Scalar> = (w, pair) =>
      lack(w, pair)
        .greaterThan(0)
        .and(lack(w, pair).lessThan(cellOf(i, near).times(MOST_BACK)))
        .and(pair.squaredDistance.lessThan(cellOf(i, near).times(NEAR).squared()))
        .and(screens.map(({ normal }) => i(normal).dot(wallNormal(w)).greaterThan(OWN_SIDE)).reduce((a, b) => a.or(b)))
        .select(w(isBacking), 0);
    return i(position).plus(
      weightedMean(within(i, sharedOptions(near)), holds, (w, pair) => wallNormal(w).times(lack(w, pair))),
    );
  });

const wholeMass = copyOf(mass, 'out of other walls');
/** The share that a buried particle keeps. It still tells the fluid of its plate. */
const TRACE = 1e-6;

/** Where a body's layers reach into a thick wall, that fills their room. */
const yieldToWalls = (near: Near): Operator =>
  assign(mass, (w) => {
    const depth = w(wholeMass)
      .over(w(density))
      .over(cellOf(w, near).pow(w.dimensions - 1));
    const buried: PairTerm<Scalar> = (j, pair) =>
      j(isBacking)
        .equals(0)
        .and(j(motionNumber).equals(w(motionNumber)).not())
        .and(pair.squaredDistance.lessThan(cellOf(w, near).times(NEAR).squared()))
        .select(gap(j, pair).over(depth).ramp(0.5, -0.5), 0);
    const where = w(isBacking).times(w(isOfThinBody)).greaterThan(0);
    return w(wholeMass).times(
      within(w, { ...sharedOptions(near), where })
        .max(0, buried)
        .negate()
        .plus(1)
        .max(TRACE),
    );
  });

/** The fluid round an outer corner that sees a plate in a particle's place. Its push on that particle has no reaction but the wall's. */
export const unseeingFluid: Contact = {
  from: [FLUID],
  see: (i, j, pair) => [seenAs(i, j, pair, { mass: sees(SCREENS, j, i, pair.offset.negate()).select(0, j(mass)) })],
};

/** A plan in which nothing is seen through a thin wall. */
export function amongThinWalls(
  { support }: KernelShape,
  plan: Plan,
  { screens, smoothingRatio, hasLevels, hasThinBodies }: ThinWalls,
): Plan {
  const near: Near = { support, smoothingRatio, sizes: hasLevels ? 'alike' : undefined };
  const find = sequence(screens.map((_, rank) => findScreen(near, screens, rank)))
    .on(FLUID)
    .from(WALL)
    .named('screens');
  const screened = (rules: Rules = sequence([])): Operator => withinScreens(screens, rules);
  const keep = keepToSides(near, screens).on(FLUID).from(WALL).named('screens');
  const onBodies = (...operators: Operator[]): Operator =>
    sequence(hasThinBodies ? operators : [])
      .on(WALL)
      .from(WALL)
      .named('screens');
  const afresh = hasLevels ? [find] : [];
  return {
    ...plan,
    start: sequence([
      onBodies(
        assign(wholeMass, (w) => w(mass)),
        yieldToWalls(near),
      ),
      find,
      screened(plan.start),
    ]),
    step: sequence([...afresh, screened(plan.step), keep, find, onBodies(yieldToWalls(near))]),
    observe: sequence([...afresh, screened(plan.observe)]),
    renewal:
      hasLevels && plan.renewal
        ? {
            ...plan.renewal,
            reads: [...(plan.renewal.reads ?? []), ...screens.flatMap(({ normal, height }) => [normal, height])],
          }
        : plan.renewal,
  };
}
