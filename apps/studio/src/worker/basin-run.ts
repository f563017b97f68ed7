import type { BasinSetup } from '@spume/discharge/internal';
import { boundsOf } from '@spume/geometry/internal';
import { writeVtkGrid } from '@spume/io/unchecked';
import { BASIN_REMEDY, BasinRun, columnsOfBasin, gridOfBasin } from '@spume/run/internal';
import { arraysIn } from './results.js';
import { blobOf, type Run } from './run.js';

/** A run is slowed to last at least this many milliseconds. */
const SHORTEST = 8000;

/** The grid model of thermal discharge, with a ball at each node. */
export function basinRun(setup: BasinSetup): Run {
  const { basin, probes = [] } = setup.description;
  const run = new BasinRun(setup);
  const file = (): Blob => blobOf((write) => writeVtkGrid(gridOfBasin(setup, run.now.state), write));

  const { counts, placeAt } = gridOfBasin(setup, run.now.state);
  const extent = boundsOf([placeAt(0, 0, 0), placeAt(counts[0] - 1, counts[1] - 1, counts[2] - 1)]);
  const [size, lowest] = [Math.min(...basin.cells.x, ...basin.cells.y), Math.min(...basin.cells.z)];
  return {
    scene: {
      kind: 'basin',
      dimensions: 3,
      bounds: extent,
      sizes: [size],
      stretch: Math.max(1, Math.round(size / lowest)),
    },
    probes: { columns: columnsOfBasin(setup), rows: run.rows },
    pace: SHORTEST / Math.max(1, run.now.count),
    status: () => ({
      time: run.now.state.time,
      steps: run.now.steps,
      progress: run.progress,
      machine: 'grid model, double precision, 1 thread',
      lost: 0,
      stop: run.error === undefined ? undefined : { error: `${run.error}.`, remedy: BASIN_REMEDY },
    }),
    step: async () => run.step(),
    frame: async () => ({
      arrays: await arraysIn(file(), 'The grid'),
      fluid: counts.reduce((a, b) => a * b),
      markers: probes.map(({ name, at }) => ({ label: name, point: at })),
    }),
    vtk: async () => ({ name: `step-${run.now.steps}.vts`, content: file() }),
  };
}
