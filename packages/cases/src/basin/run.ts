// A run of a basin, and what is read from it.
import type { StructuredGrid } from '@spume/io';
import { basinStepper, flowsOfBasin, nodesAlong, startOfBasin, type BasinState } from '@spume/thermal/discharge';
import type { ProbeColumns } from '../run/probe-columns.js';
import type { BasinSetup } from './setup.js';

export interface BasinMoment {
  readonly state: BasinState;
  /** The steps so far, and those of the whole run. */
  readonly steps: number;
  readonly count: number;
  /** Whether a row of the probes is due, and a frame. */
  readonly hasRow: boolean;
  readonly hasFrame: boolean;
}

/** The start, and the state after each step. It throws a `BasinError` if the run diverges. */
export function* momentsOfBasin({ description: { basin, time } }: BasinSetup): Generator<BasinMoment, void> {
  const advance = basinStepper(basin);
  const count = Math.ceil(time.end / time.step - 1e-9);
  for (let steps = 0, state = startOfBasin(basin); ; steps++) {
    const [hasRow, hasFrame] = [time.probeEvery, time.outputEvery].map(
      (every) => steps === count || steps % Math.max(1, Math.round(every / time.step)) === 0,
    );
    yield { state, steps, count, hasRow, hasFrame };
    if (steps === count) return;
    state = advance(state, Math.min(time.step, time.end - state.time));
  }
}

const column = (name: string, quantity: string, unit: string): ProbeColumns => ({
  name,
  quantity,
  unit,
  titles: [name],
  components: [''],
  points: [],
  isLine: false,
});

export const columnsOfBasin = ({ description: { probes = [] } }: BasinSetup): ProbeColumns[] => [
  ...probes.flatMap(({ name }) => [
    column(`${name}.rise`, 'rise of temperature', 'K'),
    column(`${name}.rate`, 'rate of warming', 'K/s'),
  ]),
  column('outflow', 'flow', 'm³/s'),
  column('outletRise', 'rise of temperature', 'K'),
];

/** A number for each of those columns. */
export function rowOfBasin({ description: { basin }, nodes }: BasinSetup, state: BasinState): number[] {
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
