import { cos, sin } from '@spume/elementary';
import type { Basin } from './basin.js';
import type { Edge, Mesh } from './mesh.js';

/** Sets the velocity on the boundaries, in place. */
export function boundVelocity(basin: Basin, mesh: Mesh, velocity: readonly Float64Array[]): void {
  const { river = 0, jet, slip } = basin;
  const angle = ((jet?.degrees ?? 90) * Math.PI) / 180;
  const imposed = {
    wall: [0, 0, 0],
    river: [river, 0, 0],
    jet: [cos(angle), sin(angle), 0].map((part) => part * (jet?.speed ?? 0)),
  };
  for (const { node, axis, inward, kind } of mesh.edges)
    velocity.forEach((part, along) => {
      const isFree = kind === 'outlet' || (kind === 'wall' && slip && axis < 2 && along !== axis);
      part[node] = isFree ? part[node + inward] : imposed[kind][along];
    });
}

/** The same for the temperature, at a time. */
export function boundTemperature({ temperature, jet }: Basin, mesh: Mesh, values: Float64Array, time: number): void {
  const valueAt = (edge: Edge): number => {
    if (edge.kind === 'outlet') return values[edge.node + edge.inward];
    if (edge.kind === 'wall') return edge.held ?? mesh.valueAt(values, edge, 0);
    return edge.kind === 'jet' && jet && time >= (jet.warmFrom ?? 0) ? jet.temperature : temperature;
  };
  for (const edge of mesh.edges) values[edge.node] = valueAt(edge);
}

/** The same for the surface layer. It keeps its first thickness at an inlet, and as published at a wall too. */
export function boundThickness({ form }: Basin, mesh: Mesh, thickness: Float64Array): void {
  for (const { node, inward, kind } of mesh.edges)
    if (mesh.index(node, 2) === mesh.counts[2] - 1 && (kind === 'outlet' || (kind === 'wall' && form !== 'published')))
      thickness[mesh.columnOf(node)] = thickness[mesh.columnOf(node + inward)];
}
