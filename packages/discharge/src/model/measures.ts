// The limits on a basin's step and cells, and what flows through it.
import { gravityOf, type Basin, type BasinState } from './basin.js';
import { Mesh, nodesAlong } from './mesh.js';

/** In s: the longest steps that diffusion, advection and gravity waves allow. */
export interface BasinLimits {
  readonly diffusion: number;
  readonly advection: number;
  readonly waves: number;
  /** The greatest |u| δ/D of the level axes. Above 2, the grid is too coarse for central differences. */
  readonly peclet: number;
}

/** The bounds on a basin's time step. */
export function limitsOfBasin(basin: Basin): BasinLimits {
  const { cells, viscosity, diffusivity = viscosity, river = 0, jet } = basin;
  const [x, y, z] = [cells.x, cells.y, cells.z].map((widths) =>
    widths.slice(1).map((width, k) => (width + widths[k]) / 2),
  );
  const [dx, dy, dz] = [x, y, z].map((gaps) => Math.min(...gaps));
  const speed = Math.max(river, jet?.speed ?? 0);
  const rates = [viscosity, diffusivity].map(
    ({ horizontal, vertical }) => 2 * (horizontal / dx ** 2 + horizontal / dy ** 2 + vertical / dz ** 2),
  );
  return {
    diffusion: 1 / Math.max(...rates),
    advection: 1 / (speed / dx + speed / dy),
    waves: viscosity.horizontal / (gravityOf(basin) * nodesAlong(cells.z)[cells.z.length - 1]),
    peclet: (speed * Math.max(...x, ...y)) / Math.min(viscosity.horizontal, diffusivity.horizontal),
  };
}

/** In m³/s, through the cells' faces; and the mean temperature of what leaves. */
export interface BasinFlows {
  readonly inflow: number;
  readonly outflow: number;
  readonly outletTemperature: number;
}

/** What passes into and out of a basin. */
export function flowsOfBasin(basin: Basin, { velocity, temperature, thickness }: BasinState): BasinFlows {
  const mesh = new Mesh(basin);
  let [inflow, outflow, heat] = [0, 0, 0];
  for (const { node, axis, kind } of mesh.edges) {
    if (kind === 'wall') continue;
    const height =
      mesh.index(node, 2) === mesh.counts[2] - 1 ? thickness.data[mesh.columnOf(node)] : mesh.widthAt(node, 2);
    const flow = velocity[axis].data[node] * height * mesh.widthAt(node, 1 - axis);
    if (kind === 'outlet') [outflow, heat] = [outflow + flow, heat + flow * temperature.data[node]];
    else inflow += flow;
  }
  return { inflow, outflow, outletTemperature: heat / outflow };
}

/** How many nodes the jet has, and how many are heated. */
export function partsOfBasin(basin: Basin): { jet: number; heated: number } {
  const { edges } = new Mesh(basin);
  return { jet: edges.filter(({ kind }) => kind === 'jet').length, heated: edges.filter(({ held }) => held).length };
}
