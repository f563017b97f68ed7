// Finds the few particles that a renewal needs: those that may split or merge, and the neighbours that they look at. The
// plan marks what follows from fields, and sieves add what follows from the regions.
import {
  assign,
  FLUID,
  scalar,
  scalarField,
  type Condition,
  type Field,
  type Operator,
  type Particle,
  type Particles,
  type Scalar,
} from '@spume/core';
import type { Sieve } from '@spume/neighbours/internal';
import { oversized } from '../criteria.js';
import { level, spacingAt, type Refining, type Region } from '../levels.js';
import { MERGING, reachOf, reachOfCriteria } from './grading.js';
import { sievesRound, wholeSieve } from './region-sieve.js';

export interface Bordering extends Refining {
  readonly regions?: readonly Region[];
  readonly merges?: boolean;
}

/** `NEEDED`, or else twice a particle's level, and 1 more if no criterion keeps it from merging. */
export const standing: Field<Scalar> = scalarField('standing for refinement');
const NEEDED = -1;

/**
 * In spacings of a level, with room to spare: how far from a parent lies the neighbour that turns its children, and how far
 * from a finer particle, or from that one's parent, lies the host that it may join.
 */
const AROUND = 2.5;
/** In spacings. It allows for rounding in single precision. */
const SLACK = 0.05;

const splittingLevels = ({ finest }: Refining): number[] => Array.from({ length: finest }, (_, number) => number);

/** Sets `standing`, from `oversized` and each particle's distance to a criterion. */
export function markBorders(options: Bordering, distance: Field<Scalar>): Operator {
  const { kernel, merges } = options;
  /** A value for each level that can split. It is 0 for any other. */
  const byLevel = (own: Scalar, valueAt: (number: number) => number): Scalar =>
    splittingLevels(options).reduce((rest, number) => own.equals(number).select(valueAt(number), rest), scalar(0));
  const lineOf = (own: Scalar, spacings: number): Scalar =>
    byLevel(own, (number) => reachOfCriteria(options, number) + spacings * spacingAt(options, number));
  return assign(standing, (i) => {
    const [own, line] = [i(level), lineOf(i(level), SLACK)];
    const splits = (j: Particle): Condition => j(oversized).greaterThan(0).or(j(distance).lessThan(line));
    const needsIt = (j: Particle): Condition => {
      const isParent = j(level).equals(own).and(splits(j));
      return merges ? isParent.or(j(level).equals(own.plus(1))) : isParent;
    };
    const around = byLevel(own, (number) => AROUND * spacingAt(options, number));
    const nearest = i.min(splits(i).select(0, around), (j, pair) => needsIt(j).select(pair.distance, around), {
      support: kernel.support,
    });
    const isFree = i(distance).greaterThan(lineOf(own.minus(1), MERGING.free - SLACK));
    return nearest.lessThan(around).select(NEEDED, own.times(2).plus(isFree.select(1, 0)));
  })
    .from(FLUID)
    .named('borders');
}

type SieveIn = (globals: Particles) => Sieve;

const everywhere =
  (value: number): SieveIn =>
  ({ dimensions }) => ({ ...wholeSieve(dimensions), values: [value, value] });

/** For one level: those of it in or near a region, and those of the next that every region lets go. */
function sievesOfLevel(options: Bordering, number: number): SieveIn[] {
  const [spacing, asking] = [spacingAt(options, number), (options.regions ?? []).filter((each) => each.level > number)];
  const round = (side: 'nearer' | 'further', spacings: number, more: Partial<Sieve>): SieveIn[] =>
    asking.map(({ shape, level: finer, poseIn }) => {
      const sieveIn = sievesRound(shape, side, reachOf(options, number, finer) + spacings * spacing, spacing);
      return (globals) => ({ ...sieveIn(poseIn?.(globals)), ...more });
    });
  const [near, free] = [round('nearer', AROUND, { values: [2 * number, 2 * number + 1] }), 2 * (number + 1) + 1];
  if (!options.merges) return near;
  return [...near, ...round('further', MERGING.free, { values: [free, free], needsNext: true }), everywhere(free)];
}

/** The sieves that go by `standing`. Their marks are made when they are first wanted, since a plan may never run. */
export function borderSieves(options: Bordering): (globals: Particles) => Sieve[] {
  let all: SieveIn[] | undefined;
  return (globals) => {
    all ??= [everywhere(NEEDED), ...splittingLevels(options).flatMap((number) => sievesOfLevel(options, number))];
    return all.map((sieveIn) => sieveIn(globals));
  };
}
