import { join } from 'node:path';
import { headingsOf } from '@spume/cases/internal';
import type { BasinSetup } from '@spume/discharge/internal';
import { csvHeader, csvRow, writeVtkGrid } from '@spume/io/unchecked';
import { FILES, frameFile } from '@spume/io/internal';
import { plots, section, type Html } from '@spume/report';
import { type BasinRun, columnsOfBasin, gridOfBasin } from '@spume/run/internal';
import { Collection } from '../output/collection.js';
import { Log } from '../output/log.js';
import { writeWhole } from '../output/write.js';

const READINGS = [
  ['rise', 'K'],
  ['rate', 'K/s'],
] as const;

/** A basin's frames and probes. */
export class BasinFiles {
  readonly #collection: Collection;
  readonly #probes: Log;
  #frames = 0;
  #rows = 0;

  constructor(
    private readonly folder: string,
    private readonly setup: BasinSetup,
  ) {
    this.#collection = new Collection(join(folder, FILES.grid));
    this.#probes = new Log(join(folder, FILES.probes), csvHeader(headingsOf(columnsOfBasin(setup))));
  }

  addFrame({ now: { state }, rows }: BasinRun): void {
    const file = frameFile('grid', this.#frames++);
    writeWhole(join(this.folder, file), (write) => writeVtkGrid(gridOfBasin(this.setup, state), write));
    this.#collection.add({ time: state.time, file });
    this.writeProbes(rows);
  }

  /** Adds those of a run's rows that are new. */
  writeProbes(rows: BasinRun['rows']): void {
    this.#probes.append(rows.slice(this.#rows).map(csvRow).join(''));
    this.#rows = rows.length;
  }
}

export function plotsOfBasin({ description: { probes = [] } }: BasinSetup, { rows }: BasinRun): Html[] {
  const column = (k: number): number[] => rows.map((row) => row[k]);
  const all = READINGS.map(([reading, unit], n) => ({
    title: `The ${reading} of temperature`,
    xLabel: 'time, s',
    yLabel: unit,
    curves: probes.map(({ name: label }, k) => ({ label, x: column(0), y: column(1 + 2 * k + n) })),
  }));
  return probes.length > 0 ? [section('Probes', plots(all))] : [];
}
