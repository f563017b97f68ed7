import { awaited, type Grouping, type Pattern, type Places } from '@spume/core/linear';
import { Occupied } from './occupied.js';
import { multigrid, type Cycle, type Preconditioner } from './preconditioner.js';

/** Three whole coordinates for each row, of which the first is −1 for a row in no cell; and the cells in each period. */
interface Cells {
  readonly coordinates: Int32Array;
  readonly turns: readonly (number | undefined)[];
}

const FARTHEST_CELL = 2 ** 30;

/** Sets every third number. A `turn` of 0 means that the cells do not repeat. */
function binInto(cells: Int32Array, places: Float64Array, perCell: number, turn: number): void {
  let low = Infinity;
  for (let row = 0; row < places.length; row++) if (places[row] < low) low = places[row];
  for (let row = 0; row < places.length; row++) {
    const exact = (places[row] - low) * perCell;
    const cell = exact < FARTHEST_CELL ? exact | 0 : FARTHEST_CELL;
    cells[3 * row] = exact >= 0 ? (turn > 0 ? cell % turn : cell) : -1;
  }
}

function cellsOf({ coordinates, radius, periods }: Places): Cells {
  const cells = new Int32Array(3 * coordinates[0].length);
  const turns = periods.map((period) => period && Math.max(1, Math.floor(period / radius)));
  coordinates.forEach((places, axis) => {
    const turn = turns[axis];
    binInto(cells.subarray(axis), places, turn ? turn / (periods[axis] as number) : 1 / radius, turn ?? 0);
  });
  return { coordinates: cells, turns: coordinates.map((_, axis) => turns[axis]) };
}

const halved = ({ coordinates, turns }: Cells): Cells => ({
  coordinates: coordinates.map((cell) => cell >> 1),
  turns: turns.map((turn) => turn && Math.ceil(turn / 2)),
});

function touching(occupied: Occupied, turns: Cells['turns']): Pattern {
  const [starts, columns] = [new Int32Array(occupied.count + 1), [] as number[]];
  for (let group = 0; group < occupied.count; group++) {
    const [xs, ys, zs] = [0, 1, 2].map((axis) => {
      const [cell, turn] = [occupied.coordinates[3 * group + axis], turns[axis]];
      return axis >= turns.length
        ? [0]
        : [...new Set([-1, 0, 1].map((step) => (turn ? (cell + step + turn) % turn : cell + step)))];
    });
    const near = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => occupied.find(x, y, z))));
    starts[group + 1] = columns.push(...near.filter((other) => other >= 0 && other !== group));
  }
  return { starts, columns: Int32Array.from(columns) };
}

function groupsOf({ coordinates, turns }: Cells): Grouping & Cells {
  const parents = new Int32Array(coordinates.length / 3);
  const occupied = new Occupied(parents.length / 4);
  for (let row = 0, at = 0; row < parents.length; row++, at += 3)
    parents[row] = coordinates[at] < 0 ? -1 : occupied.add(coordinates[at], coordinates[at + 1], coordinates[at + 2]);
  const { count } = occupied;
  return {
    parents,
    count,
    turns,
    adjacent: () => touching(occupied, turns),
    coordinates: occupied.coordinates.subarray(0, 3 * count),
  };
}

/** A level with more than this share of the unknowns of the one before, as among drops, is passed over. */
const TOO_FEW_MERGED = 0.75;

/** Gives the groups of each level in turn: cells as wide as the kernel's radius, and then cells of 2ᵈ cells. */
export function cellLevels(places: Places): () => Grouping {
  const finest = groupsOf(cellsOf(places));
  let level: (Grouping & Cells) | undefined;
  return () => {
    if (!level) return (level = finest);
    for (let cells = halved(level); ; cells = halved(cells)) {
      const coarser = groupsOf(cells);
      if (coarser.count <= Math.max(1, TOO_FEW_MERGED * level.count)) return (level = coarser);
    }
  };
}

/**
 * Multigrid over background cells. Osaki, Morikawa and Asai, "ISPH with a geometric multigrid preconditioning solver
 * using background cells in GPU environment". Their MGCG(m, s) is `{ levels: m, sweeps: s, smoothing: 'additive',
 * damping: 1, overcorrection: 1 }`.
 */
export const cellMultigrid = ({
  levels = Infinity,
  sweeps = 2,
  smoothing = 'both',
  damping = 0.9,
  overcorrection = 1.7,
}: Cycle = {}): Preconditioner =>
  multigrid('multigrid', { levels, sweeps, smoothing, damping, overcorrection }, function* (system) {
    const next = cellLevels(yield* awaited(system.places()));
    return () => awaited(next());
  });
