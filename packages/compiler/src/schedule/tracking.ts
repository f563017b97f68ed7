// What a compiled neighbour search must know of each particle, as formulas that a back end compiles like any others.
import { position, Scalar, smoothingLength, vector, type Particles } from '@spume/core';
import { type Graph, range, read, scratchColumn, type Assignment, type Column } from '@spume/core/backend';
import type { Sweep } from './schedule.js';

export type Space = Pick<Particles, 'dimensions' | 'periodic'>;

/** What the search keeps for one set. Local positions and anchors are measured from the origin. */
export interface Tracked {
  readonly set: string;
  readonly position: readonly Column[];
  /** The position in the run's own precision. Pair offsets are differences of these. */
  readonly local: readonly Column[];
  /** The local position when the set was sorted, inside any periodic box. */
  readonly anchor: readonly Column[];
  /** The greatest squared distance from an anchor. */
  readonly moved: Column;
  /** The greatest smoothing length. */
  readonly longest: Column;
}

const ORIGIN = range(3).map((axis) => scratchColumn(null, 'origin', axis, true));
export const originColumn = (axis: number): Column => ORIGIN[axis];
export const localColumn = (set: string, axis: number): Column => scratchColumn(set, 'local', axis);

export function trackedOf(set: string, dimensions: number): Tracked {
  const axes = range(dimensions);
  return {
    set,
    position: axes.map((component) => ({ set, field: position.name, component, precise: true })),
    local: axes.map((axis) => localColumn(set, axis)),
    anchor: axes.map((axis) => scratchColumn(set, 'anchor', axis)),
    moved: scratchColumn(null, `moved of ${set}`, 0, true),
    longest: scratchColumn(null, `longest of ${set}`, 0, true),
  };
}

/** A particle's own value of a column, or a global one. */
export const scalarOf = (column: Column): Scalar => new Scalar(read(column.set === null ? 'global' : 'own', column));

/** x, moved by whole periods into [start, start + period). */
const wrapped = (x: Scalar, start: number, period: number): Scalar =>
  x.minus(x.minus(start).over(period).floor().times(period));

/** A particle's position, inside any periodic box. */
export const placeInBox = (tracked: Tracked, { periodic }: Space): Scalar[] =>
  tracked.position.map(scalarOf).map((x, axis) => {
    const box = periodic[axis];
    return box ? wrapped(x, box[0], box[1] - box[0]) : x;
  });

/** Drops a set's anchors where its particles now are. */
export const anchoring = (tracked: Tracked, space: Space, graph: Graph): Assignment[] =>
  placeInBox(tracked, space).flatMap((x, axis) => {
    const value = graph.share(x.minus(scalarOf(originColumn(axis))).node);
    return [tracked.local[axis], tracked.anchor[axis]].map((column) => ({ column, value }));
  });

/** The sweep, extended to keep the search informed of any position or smoothing length that it writes. */
export function withTracking(sweep: Sweep, tracked: Tracked, { periodic }: Space, graph: Graph): Sweep {
  const written = (name: string): Assignment[] => sweep.assignments.filter(({ column }) => column.field === name);
  const assignments = [...sweep.assignments];
  const reductions = [...sweep.reductions];
  const moves = written(position.name).map(({ column: { component: axis }, value }) => {
    const [anchor, box] = [scalarOf(tracked.anchor[axis]), periodic[axis]];
    const local = new Scalar(value).minus(scalarOf(originColumn(axis)));
    // Lists hold the periodic images that were near at the anchor, so the local position stays with the anchor.
    const move = box ? wrapped(local.minus(anchor), (box[0] - box[1]) / 2, box[1] - box[0]) : local.minus(anchor);
    assignments.push({ column: tracked.local[axis], value: graph.share((box ? anchor.plus(move) : local).node) });
    return move;
  });
  if (moves.length > 0)
    reductions.push({ column: tracked.moved, reducer: 'max', value: graph.share(vector(moves).squaredNorm().node) });
  for (const { value } of written(smoothingLength.name))
    reductions.push({ column: tracked.longest, reducer: 'max', value });
  return { ...sweep, assignments, reductions };
}
