// The search's own per-particle work, written as formulas so that the same compiler turns it into code.
import { position, scalar, Scalar, smoothingLength, vector, type Particles } from '@spume/core';
import { range, read, type Assignment, type Column, type Graph, type Reduction, type Sweep } from '@spume/core/backend';
import { scratchColumn } from '../sweep/scratch.js';

export type Space = Pick<Particles, 'dimensions' | 'periodic'>;

/** What the search keeps for one set. Lengths in columns of particles are measured from the origin. */
export interface Tracked {
  readonly set: string;
  readonly position: readonly Column[];
  /** The position in the run's own precision. Pair offsets are differences of these. */
  readonly local: readonly Column[];
  /** The local position when the lists were built, inside any periodic box. */
  readonly anchor: readonly Column[];
  /** The cell's number, plus the fraction of the way through it. */
  readonly key: Column;
  readonly low: readonly Column[];
  readonly high: readonly Column[];
  readonly gridMin: readonly Column[];
  readonly cellSize: readonly Column[];
  readonly cells: readonly Column[];
  /** The greatest squared distance from an anchor. */
  readonly moved: Column;
  /** The greatest smoothing length. */
  readonly longest: Column;
}

export const originColumn = (axis: number): Column => scratchColumn(null, 'origin', axis, true);
export const localColumn = (set: string, axis: number): Column => scratchColumn(set, 'local', axis);

export function trackedOf(set: string, dimensions: number): Tracked {
  const axes = range(dimensions);
  const global = (name: string, axis = 0): Column => scratchColumn(null, `${name} of ${set}`, axis, true);
  const globals = (name: string): Column[] => axes.map((axis) => global(name, axis));
  return {
    set,
    position: axes.map((component) => ({ set, field: position.name, component, precise: true })),
    local: axes.map((axis) => localColumn(set, axis)),
    anchor: axes.map((axis) => scratchColumn(set, 'anchor', axis)),
    key: scratchColumn(set, 'key', 0, true),
    low: globals('low'),
    high: globals('high'),
    gridMin: globals('grid'),
    cellSize: globals('cell size'),
    cells: globals('cells'),
    moved: global('moved'),
    longest: global('longest'),
  };
}

const valueOf = (column: Column): Scalar => new Scalar(read(column.set === null ? 'global' : 'own', column));

/** x, moved by whole periods into [start, start + period). */
const wrapped = (x: Scalar, start: number, period: number): Scalar =>
  x.minus(x.minus(start).over(period).floor().times(period));

function inBox({ position: columns }: Tracked, { periodic }: Space): Scalar[] {
  return periodic.map((box, axis) =>
    box ? wrapped(valueOf(columns[axis]), box[0], box[1] - box[0]) : valueOf(columns[axis]),
  );
}

/** Finds a set's bounds and its greatest smoothing length. */
export function surveySweep(tracked: Tracked, space: Space, length: number | Column, graph: Graph): Sweep {
  const reductions = inBox(tracked, space).flatMap(({ node }, axis): Reduction[] => [
    { column: tracked.low[axis], reducer: 'min', value: graph.share(node) },
    { column: tracked.high[axis], reducer: 'max', value: graph.share(node) },
  ]);
  const value = graph.share(typeof length === 'number' ? scalar(length).node : valueOf(length).node);
  reductions.push({ column: tracked.longest, reducer: 'max', value });
  return { set: tracked.set, labels: ['survey'], assignments: [], reductions };
}

/** Cells are numbered like a snake, each row back along the last, so that consecutive particles are always close. */
function keyOf(tracked: Tracked, place: readonly Scalar[]): Scalar {
  const justUnder = 1 - 2 ** -16;
  return place.reduceRight((row, x, axis) => {
    const cells = valueOf(tracked.cells[axis]);
    const along = x.minus(valueOf(tracked.gridMin[axis])).times(scalar(1).over(valueOf(tracked.cellSize[axis])));
    const inside = along.min(cells.minus(1 - justUnder)).max(0);
    const cell = inside.floor();
    const backward = row.times(0.5).floor().times(2).lessThan(row);
    const whole = row.times(cells).plus(backward.select(cells.minus(1).minus(cell), cell));
    const fraction = inside.minus(cell).times(justUnder);
    return axis > 0 ? whole : whole.plus(backward.select(scalar(justUnder).minus(fraction), fraction));
  }, scalar(0));
}

/** Drops a set's anchors, and gives each particle its key for sorting. */
export function anchorSweep(tracked: Tracked, space: Space, graph: Graph): Sweep {
  const place = inBox(tracked, space);
  const assignments = place.flatMap((x, axis): Assignment[] => {
    const value = graph.share(x.minus(valueOf(originColumn(axis))).node);
    return [tracked.local[axis], tracked.anchor[axis]].map((column) => ({ column, value }));
  });
  assignments.push({ column: tracked.key, value: graph.share(keyOf(tracked, place).node) });
  return { set: tracked.set, labels: ['anchor'], assignments, reductions: [] };
}

/** The sweep, extended to keep the search informed of any position or smoothing length that it writes. */
export function withTracking(sweep: Sweep, tracked: Tracked, { periodic }: Space, graph: Graph): Sweep {
  const written = (name: string): Assignment[] => sweep.assignments.filter(({ column }) => column.field === name);
  const assignments = [...sweep.assignments];
  const reductions = [...sweep.reductions];
  const moves = written(position.name).map(({ column: { component: axis }, value }) => {
    const [anchor, box] = [valueOf(tracked.anchor[axis]), periodic[axis]];
    const local = new Scalar(value).minus(valueOf(originColumn(axis)));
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
