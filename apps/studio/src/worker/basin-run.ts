import { columnsOfBasin, gridOfBasin, rowOfBasin } from '@spume/cases/internal';
import { BasinError } from '@spume/discharge';
import { momentsOfBasin, type BasinMoment, type BasinSetup } from '@spume/discharge/internal';
import { boundsOf } from '@spume/geometry/internal';
import { writeVtkGrid } from '@spume/io';
import type { Status } from '../protocol.js';
import { arraysIn } from './results.js';
import { blobOf, type Run } from './run.js';
import type { Table } from './table.js';

/** A run is slowed to last at least this many milliseconds. */
const SHORTEST = 8000;

/** The grid model of thermal discharge, with a ball at each node. */
export function basinRun(setup: BasinSetup): Run {
  const { basin, probes = [] } = setup.description;
  const [moments, table] = [momentsOfBasin(setup), { columns: columnsOfBasin(setup), rows: [] } as Table];
  let now = moments.next().value as BasinMoment;
  let stop: Status['stop'];
  const record = (): void => {
    if (now.hasRow) table.rows.push([now.state.time, ...rowOfBasin(setup, now.state)]);
  };
  const file = (): Blob => blobOf((write) => writeVtkGrid(gridOfBasin(setup, now.state), write));
  record();

  const { counts, placeAt } = gridOfBasin(setup, now.state);
  const extent = boundsOf([placeAt(0, 0, 0), placeAt(counts[0] - 1, counts[1] - 1, counts[2] - 1)]);
  const [size, lowest] = [Math.min(...basin.cells.x, ...basin.cells.y), Math.min(...basin.cells.z)];
  const { count } = now;
  return {
    scene: {
      kind: 'basin',
      dimensions: 3,
      bounds: extent,
      sizes: [size],
      stretch: Math.max(1, Math.round(size / lowest)),
    },
    probes: table,
    pace: SHORTEST / Math.max(1, count),
    status: () => ({
      time: now.state.time,
      steps: now.steps,
      progress: count > 0 ? now.steps / count : 1,
      machine: 'grid model, double precision, 1 thread',
      lost: 0,
      stop,
    }),
    async step() {
      try {
        now = moments.next().value ?? now;
        record();
      } catch (error) {
        if (!(error instanceof BasinError)) throw error;
        stop = { error: `${error.message}.`, remedy: 'A shorter time.step, or a thicker top cell, may help.' };
      }
    },
    frame: async () => ({
      arrays: await arraysIn(file(), 'The grid'),
      fluid: counts.reduce((a, b) => a * b),
      markers: probes.map(({ name, at }) => ({ label: name, point: at })),
    }),
    vtk: async () => ({ name: `step-${now.steps}.vts`, content: file() }),
  };
}
