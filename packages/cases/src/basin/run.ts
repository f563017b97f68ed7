// A run of a basin, and what is read from it.
import { flowsOfBasin, nodesAlong, type BasinState } from '@spume/discharge';
import type { BasinSetup } from '@spume/discharge/internal';
import type { StructuredGrid } from '@spume/io';
import type { ProbeColumns } from '../run/probe-columns.js';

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
