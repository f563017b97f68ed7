import { join } from 'node:path';
import { headingsOf } from '@spume/cases/internal';
import type { BasinSetup } from '@spume/discharge/internal';
import { csvHeader, csvRow, vtkCollection, writeVtkGrid, type FrameEntry } from '@spume/io';
import { FILES, frameFile } from '@spume/io/internal';
import { plots, section, type Html } from '@spume/report';
import { type BasinRun, columnsOfBasin, gridOfBasin } from '@spume/run/internal';
import { writeWhole } from '../output/write.js';

const READINGS = [
  ['rise', 'K'],
  ['rate', 'K/s'],
] as const;

/** A basin's frames and probes. */
export class BasinFiles {
  readonly #frames: FrameEntry[] = [];

  constructor(
    private readonly folder: string,
    private readonly setup: BasinSetup,
  ) {}

  addFrame({ now: { state }, rows }: BasinRun): void {
    const file = frameFile('grid', this.#frames.length);
    writeWhole(join(this.folder, file), (write) => writeVtkGrid(gridOfBasin(this.setup, state), write));
    this.#frames.push({ time: state.time, file });
    writeWhole(join(this.folder, FILES.grid), vtkCollection(this.#frames));
    this.writeProbes(rows);
  }

  writeProbes(rows: BasinRun['rows']): void {
    writeWhole(
      join(this.folder, FILES.probes),
      csvHeader(headingsOf(columnsOfBasin(this.setup))) + rows.map(csvRow).join(''),
    );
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
