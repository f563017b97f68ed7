import { join } from 'node:path';
import { columnsOfBasin, gridOfBasin, headingsOf, rowOfBasin } from '@spume/cases/internal';
import type { BasinState } from '@spume/discharge';
import type { BasinSetup } from '@spume/discharge/internal';
import { csvHeader, csvRow, vtkCollection, writeVtkGrid, type FrameEntry } from '@spume/io';
import { FILES, frameFile } from '@spume/io/internal';
import { plots, section, type Html } from '@spume/report';
import { writeWhole } from '../output/write.js';

const READINGS = [
  ['rise', 'K'],
  ['rate', 'K/s'],
] as const;

/** Writes a basin's frames and probes. It keeps the greatest rise of temperature, and its greatest rate, off the boundaries. */
export class BasinRecorder {
  readonly greatest: { rise: number; rate: number } = { rise: 0, rate: 0 };
  readonly #frames: FrameEntry[] = [];
  readonly #rows: number[][] = [];
  readonly #names: readonly string[];

  constructor(
    private readonly folder: string,
    private readonly setup: BasinSetup,
  ) {
    this.#names = (setup.description.probes ?? []).map(({ name }) => name);
  }

  watch({ temperature, warming }: BasinState): void {
    const [[columns, rows, layers], { greatest, setup }] = [temperature.shape, this];
    for (let i = 1; i < columns - 1; i++)
      for (let j = 1; j < rows - 1; j++)
        for (let k = 1; k < layers; k++) {
          greatest.rise = Math.max(greatest.rise, temperature.get(i, j, k) - setup.description.basin.temperature);
          greatest.rate = Math.max(greatest.rate, warming.get(i, j, k));
        }
  }

  row(state: BasinState): void {
    this.#rows.push([state.time, ...rowOfBasin(this.setup, state)]);
  }

  frame(state: BasinState): void {
    const file = frameFile('grid', this.#frames.length);
    writeWhole(join(this.folder, file), (write) => writeVtkGrid(gridOfBasin(this.setup, state), write));
    this.#frames.push({ time: state.time, file });
    writeWhole(join(this.folder, FILES.grid), vtkCollection(this.#frames));
  }

  writeProbes(): void {
    const header = csvHeader(headingsOf(columnsOfBasin(this.setup)));
    writeWhole(join(this.folder, FILES.probes), header + this.#rows.map(csvRow).join(''));
  }

  plots(): Html[] {
    const column = (k: number): number[] => this.#rows.map((row) => row[k]);
    const all = READINGS.map(([reading, unit], n) => ({
      title: `The ${reading} of temperature`,
      xLabel: 'time, s',
      yLabel: unit,
      curves: this.#names.map((label, k) => ({ label, x: column(0), y: column(1 + 2 * k + n) })),
    }));
    return this.#names.length > 0 ? [section('Probes', plots(all))] : [];
  }
}
