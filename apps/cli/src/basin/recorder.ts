import { join } from 'node:path';
import type { BasinSetup } from '@spume/cases';
import { csvHeader, csvRow, vtkCollection, writeVtkGrid, type FrameEntry } from '@spume/io';
import { plots, section, type Html } from '@spume/report';
import { flowsOfBasin, nodesAlong, type BasinState } from '@spume/thermal/discharge';
import { FILES, frameFile } from '../output/names.js';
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

  #readingAt({ temperature, warming }: BasinState, node: readonly number[]): number[] {
    return [temperature.get(...node) - this.setup.description.basin.temperature, warming.get(...node)];
  }

  watch(state: BasinState): void {
    const [columns, rows, layers] = state.temperature.shape;
    for (let i = 1; i < columns - 1; i++)
      for (let j = 1; j < rows - 1; j++)
        for (let k = 1; k < layers; k++) {
          const [rise, rate] = this.#readingAt(state, [i, j, k]);
          Object.assign(this.greatest, {
            rise: Math.max(this.greatest.rise, rise),
            rate: Math.max(this.greatest.rate, rate),
          });
        }
  }

  row(state: BasinState): void {
    const { basin } = this.setup.description;
    const { outflow, outletTemperature } = flowsOfBasin(basin, state);
    const readings = this.setup.nodes.flatMap((node) => this.#readingAt(state, node));
    this.#rows.push([state.time, ...readings, outflow, outletTemperature - basin.temperature]);
  }

  /** The top nodes are drawn on the surface. */
  frame({ time, velocity, pressure, temperature, warming, thickness }: BasinState): void {
    const { cells, temperature: first } = this.setup.description.basin;
    const [[x, y, z], top] = [[cells.x, cells.y, cells.z].map(nodesAlong), cells.z.length - 1];
    const file = frameFile('grid', this.#frames.length);
    writeWhole(join(this.folder, file), (write) =>
      writeVtkGrid(
        {
          counts: temperature.shape,
          placeAt: (i, j, k) => [x[i], y[j], z[k] + (k === top ? thickness.get(i, j) - cells.z[top] / 2 : 0)],
          fields: {
            velocity: (...node) => velocity.map((part) => part.get(...node)),
            pressure: (...node) => [pressure.get(...node)],
            temperature: (...node) => [temperature.get(...node)],
            rise: (...node) => [temperature.get(...node) - first],
            rate: (...node) => [warming.get(...node)],
          },
        },
        write,
      ),
    );
    this.#frames.push({ time, file });
    writeWhole(join(this.folder, FILES.grid), vtkCollection(this.#frames));
  }

  writeProbes(): void {
    const titles = this.#names.flatMap((name) => READINGS.map(([reading]) => `${name}.${reading}`));
    writeWhole(
      join(this.folder, FILES.probes),
      csvHeader(['time', ...titles, 'outflow', 'outletRise']) + this.#rows.map(csvRow).join(''),
    );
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
