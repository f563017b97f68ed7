import { cellAlong, cellCount, cloudOf, fitGrid } from './grid.js';

/** Calls `visit` with each point nearer than the radius to `centre`. */
export type Finder = (centre: readonly number[], visit: (point: number) => void) => void;

/** Sorts points into cells by counting, and returns the function that searches them. */
export function cellList(positions: Float64Array, dimensions: number, radius: number): Finder {
  const cloud = cloudOf(positions, dimensions);
  const grid = fitGrid(
    cloud,
    cloud.min.map(() => radius / 2),
  );
  const cellOf = new Uint32Array(cloud.count);
  const start = new Uint32Array(cellCount(grid) + 2);
  for (let point = 0; point < cloud.count; point++) {
    for (let axis = dimensions - 1; axis >= 0; axis--) {
      cellOf[point] = cellOf[point] * grid.cells[axis] + cellAlong(grid, axis, cloud.coordinate(point, axis));
    }
    start[cellOf[point] + 2]++;
  }
  for (let cell = 2; cell < start.length; cell++) start[cell] += start[cell - 1];
  const sorted = new Uint32Array(cloud.count);
  for (let point = 0; point < cloud.count; point++) sorted[start[cellOf[point] + 1]++] = point;

  return (centre, visit) => {
    const low = [0, 0, 0];
    const high = [0, 0, 0];
    for (let axis = 0; axis < dimensions; axis++) {
      low[axis] = cellAlong(grid, axis, centre[axis] - radius);
      high[axis] = cellAlong(grid, axis, centre[axis] + radius);
    }
    for (let z = low[2]; z <= high[2]; z++) {
      for (let y = low[1]; y <= high[1]; y++) {
        const row = (z * (grid.cells[1] ?? 1) + y) * grid.cells[0];
        for (let slot = start[row + low[0]]; slot < start[row + high[0] + 1]; slot++) {
          const point = sorted[slot];
          let squared = 0;
          for (let axis = 0; axis < dimensions; axis++) {
            const offset = centre[axis] - positions[point * dimensions + axis];
            squared += offset * offset;
          }
          if (squared < radius * radius) visit(point);
        }
      }
    }
  };
}
