/** Cells over a cloud of points. The outermost cells reach to infinity, so every point has a cell. */
export interface Grid {
  readonly min: readonly number[];
  readonly cellSize: readonly number[];
  readonly cells: readonly number[];
}

/** What `fitGrid` needs to know of the points. */
export interface Cloud {
  readonly count: number;
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly coordinate: (point: number, axis: number) => number;
}

const SAMPLES = 512;
const STRAY_FRACTION = 0.01;
/** Cells that hold this many times more than wanted still search well, so strays are not worth looking for. */
const TOLERABLE_GROWTH = 8;

/** The most cells that `fitGrid` gives a cloud of `count` points. */
export const cellLimit = (count: number): number => 4 * count + 4096;

/** The bounds of the bulk of the cloud, without the few points that have strayed far from it. */
function bulkOf(cloud: Cloud): Pick<Cloud, 'min' | 'max'> {
  const size = Math.min(cloud.count, SAMPLES);
  const strays = Math.floor(size * STRAY_FRACTION);
  const bounds = cloud.min.map((min, axis) => {
    const sample = Float64Array.from({ length: size }, (_, k) =>
      cloud.coordinate(Math.floor((k * cloud.count) / size), axis),
    ).sort();
    const [low, high] = [sample[strays], sample[size - 1 - strays]];
    const margin = (high - low) / 4;
    return [Math.max(min, low - margin), Math.min(cloud.max[axis], high + margin)];
  });
  return { min: bounds.map(([low]) => low), max: bounds.map(([, high]) => high) };
}

function cover({ min, max }: Pick<Cloud, 'min' | 'max'>, cellSize: readonly number[]): Grid {
  const spans = cellSize.map((size, axis) => (max[axis] - min[axis]) / size);
  return { min, cellSize, cells: spans.map((span) => (Number.isFinite(span) ? Math.floor(span) + 1 : 1)) };
}

/** The number of cells in a grid. */
export const cellCount = (grid: Grid): number => grid.cells.reduce((product, cells) => product * cells, 1);

/**
 * A grid with cells of the wanted size where memory allows, and otherwise larger ones. Before they grow much, stray
 * points are left to the outermost cells: one drop that flies far away must not slow the search for all the others.
 */
export function fitGrid(cloud: Cloud, cellSize: readonly number[]): Grid {
  const limit = cellLimit(cloud.count);
  if (cloud.count === 0) return { min: cellSize.map(() => 0), cellSize, cells: cellSize.map(() => 1) };
  let grid = cover(cloud, cellSize);
  const bulk = cellCount(grid) > TOLERABLE_GROWTH * limit ? bulkOf(cloud) : cloud;
  grid = cover(bulk, cellSize);
  while (cellCount(grid) > limit) {
    grid = cover(
      bulk,
      grid.cellSize.map((size) => size * 1.25),
    );
  }
  return grid;
}

/** The cell along one axis that holds a coordinate. */
export const cellAlong = (grid: Grid, axis: number, coordinate: number): number =>
  Math.max(0, Math.min(grid.cells[axis] - 1, Math.floor((coordinate - grid.min[axis]) / grid.cellSize[axis])));

/** Describes interleaved positions as a cloud. */
export function cloudOf(positions: ArrayLike<number>, dimensions: number): Cloud {
  const min = Array.from({ length: dimensions }, () => Infinity);
  const max = min.map(() => -Infinity);
  for (let k = 0; k < positions.length; k++) {
    const axis = k % dimensions;
    min[axis] = Math.min(min[axis], positions[k]);
    max[axis] = Math.max(max[axis], positions[k]);
  }
  const coordinate = (point: number, axis: number): number => positions[point * dimensions + axis];
  return { count: positions.length / dimensions, min, max, coordinate };
}
