// A run of the grid model of thermal discharge, and what is read from it.
import { loneColumn, type ProbeColumns } from '@spume/cases/internal';
import { BasinError, flowsOfBasin, nodesAlong, type BasinState } from '@spume/discharge/unchecked';
import { momentsOfBasin, type BasinMoment, type BasinSetup } from '@spume/discharge/internal';
import type { StructuredGrid } from '@spume/io';

export const columnsOfBasin = ({ description: { probes = [] } }: BasinSetup): ProbeColumns[] => [
  ...probes.flatMap(({ name }) => [
    loneColumn(`${name}.rise`, 'rise of temperature', 'K'),
    loneColumn(`${name}.rate`, 'rate of warming', 'K/s'),
  ]),
  loneColumn('outflow', 'flow', 'm³/s'),
  loneColumn('outletRise', 'rise of temperature', 'K'),
];

/** A number for each of those columns. */
function rowOfBasin({ description: { basin }, nodes }: BasinSetup, state: BasinState): number[] {
  const { outflow, outletTemperature } = flowsOfBasin(basin, state);
  return [
    ...nodes.flatMap((node) => [state.temperature.get(...node) - basin.temperature, state.warming.get(...node)]),
    outflow,
    outletTemperature - basin.temperature,
  ];
}

/** The top nodes are drawn on the surface. */
export function gridOfBasin({ description }: BasinSetup, state: BasinState): StructuredGrid {
  const [{ cells, temperature: first }, { velocity, pressure, temperature, warming, thickness }] = [
    description.basin,
    state,
  ];
  const [[x, y, z], top] = [[cells.x, cells.y, cells.z].map(nodesAlong), cells.z.length - 1];
  return {
    counts: temperature.shape,
    placeAt: (i, j, k) => [x[i], y[j], z[k] + (k === top ? thickness.get(i, j) - cells.z[top] / 2 : 0)],
    fields: {
      velocity: (...node) => velocity.map((part) => part.get(...node)),
      pressure: (...node) => [pressure.get(...node)],
      temperature: (...node) => [temperature.get(...node)],
      rise: (...node) => [temperature.get(...node) - first],
      rate: (...node) => [warming.get(...node)],
    },
  };
}

export const BASIN_REMEDY = 'A shorter time.step, or a thicker top cell, may help.';

/** A basin on its way to its end. */
export class BasinRun {
  /** The time, and a number for each of the basin's columns. */
  readonly rows: number[][] = [];
  /** The greatest rise of temperature so far, and its greatest rate, off the boundaries. */
  readonly greatest: { rise: number; rate: number } = { rise: 0, rate: 0 };
  now: BasinMoment;
  /** Why it has diverged, if it has. */
  error: string | undefined;
  readonly #moments: Iterator<BasinMoment, void>;

  /** `onFrame` is called at the start, and whenever a frame is due. */
  constructor(
    private readonly setup: BasinSetup,
    private readonly onFrame?: (run: BasinRun) => void,
  ) {
    this.#moments = momentsOfBasin(setup);
    this.now = this.#moments.next().value as BasinMoment;
    this.#record();
  }

  get progress(): number {
    return this.now.count > 0 ? this.now.steps / this.now.count : 1;
  }

  #record(): void {
    const [{ state, hasRow, hasFrame }, { greatest }, setup] = [this.now, this, this.setup];
    const [columns, rows, layers] = state.temperature.shape;
    for (let i = 1; i < columns - 1; i++)
      for (let j = 1; j < rows - 1; j++)
        for (let k = 1; k < layers; k++) {
          greatest.rise = Math.max(greatest.rise, state.temperature.get(i, j, k) - setup.description.basin.temperature);
          greatest.rate = Math.max(greatest.rate, state.warming.get(i, j, k));
        }
    if (hasRow) this.rows.push([state.time, ...rowOfBasin(setup, state)]);
    if (hasFrame) this.onFrame?.(this);
  }

  step(): void {
    try {
      this.now = this.#moments.next().value ?? this.now;
    } catch (error) {
      if (!(error instanceof BasinError)) throw error;
      this.error = error.message;
      return;
    }
    this.#record();
  }
}
