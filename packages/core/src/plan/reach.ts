import { gathersOf } from '../graph/analysis.js';
import type { Column, Displacement, LoopSizes } from '../graph/node.js';
import { smoothingLength } from '../language/standard-fields.js';
import { givenData, type Particles } from '../state/particles.js';
import { particleFormulasOf, variableOf, type Program } from './program.js';

/** The particles of `target` look for neighbours among those of `source`. */
export interface Relation {
  readonly target: string;
  readonly source: string;
  readonly displacement?: Displacement;
  readonly sizes?: LoopSizes;
}

export const relationKey = ({ target, source, displacement, sizes }: Relation): string =>
  JSON.stringify([target, source, ...(displacement ? [displacement.name] : []), ...(sizes ? [sizes] : [])]);

/** What a program asks of the neighbour search. */
export interface Reach {
  readonly relations: readonly Relation[];
  /** The search radius is this many times the greatest smoothing length. */
  readonly support: number;
  /** For each set in a relation, its one smoothing length, or the column that holds them. */
  readonly smoothingLengths: ReadonlyMap<string, number | Column>;
  /** Whether particles have lengths of their own that no formula changes. A search can then keep each size apart. */
  readonly isGraded: boolean;
}

export function reachOf(program: Program, particles: Particles): Reach {
  const relations = new Map<string, Relation>();
  let support = 0;
  for (const { set: target, roots } of particleFormulasOf(program)) {
    for (const gather of gathersOf(roots)) {
      const relation = { target, source: gather.source, displacement: gather.displacement, sizes: gather.sizes };
      relations.set(relationKey(relation), relation);
      support = Math.max(support, gather.support);
    }
  }
  const lengthOf = (set: string): number | Column =>
    variableOf(program, set, smoothingLength.name)?.columns[0] ??
    givenData(particles, set, smoothingLength.name)?.values[0] ??
    0;
  const sets = [...relations.values()].flatMap(({ target, source }) => [target, source]);
  const held = sets.flatMap((set) => variableOf(program, set, smoothingLength.name) ?? []);
  return {
    isGraded: held.length > 0 && !held.some(({ written }) => written),
    relations: [...relations.values()],
    support,
    smoothingLengths: new Map(sets.map((set) => [set, lengthOf(set)])),
  };
}

/** The radius that holds every neighbour, given each set's greatest smoothing length. */
export function searchRadius(reach: Reach, lengths: readonly number[]): number {
  const greatest = Math.max(...lengths);
  // With no particles, any radius will do.
  if (greatest === -Infinity) return 1;
  if (!(greatest > 0 && greatest < Infinity)) {
    throw new RangeError(`"${smoothingLength.name}" must be above 0 and finite, not ${greatest}.`);
  }
  return reach.support * greatest;
}

/** How much less than the search radius a relation reaches. It is 0 unless each set has one fixed smoothing length. */
export function shortfallOf({ support, smoothingLengths }: Reach, { target, source, sizes }: Relation): number {
  const lengths = [...smoothingLengths.values()];
  if (!lengths.every((length) => typeof length === 'number')) return 0;
  const [own, other] = [target, source].map((set) => smoothingLengths.get(set) as number);
  const length = sizes === 'larger' ? Math.max(own, other) : sizes ? own : (own + other) / 2;
  return support * (Math.max(...lengths) - length);
}
