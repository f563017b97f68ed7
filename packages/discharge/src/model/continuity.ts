// The vertical velocity, and the rise of the surface.
import type { Mesh } from './mesh.js';

/** The arrays of a step. `layer` holds H at every node of its column. */
export interface Flow {
  readonly velocity: readonly Float64Array[];
  readonly layer: Float64Array;
}

const LEVEL = [0, 1];

/** As published: central differences up each column, and backward ones in the layer. The layer's w is dH/dt. */
export function publishedContinuity(mesh: Mesh, { velocity, layer }: Flow): void {
  const [u, v, w] = velocity;
  for (const n of mesh.inner) w[n] = w[n - 1] - (mesh.slope(u, n, 0) + mesh.slope(v, n, 1)) * mesh.behind(n, 2);
  const backward = (f: Float64Array, n: number, axis: number): number =>
    (f[n] - f[n - mesh.strides[axis]]) / mesh.behind(n, axis);
  for (const n of mesh.layer)
    w[n] = LEVEL.reduce(
      (rise, axis) =>
        rise - velocity[axis][n] * backward(layer, n, axis) - layer[n] * backward(velocity[axis], n, axis),
      w[n - 1],
    );
}

/** The speed through a face of a cell, along its axis: the boundary's own where there is one, and else the mean of two nodes. */
function throughFace(mesh: Mesh, speeds: Float64Array, node: number, axis: number, side: number): number {
  const other = node + side * mesh.strides[axis];
  return mesh.index(other, axis) % (mesh.counts[axis] - 1) === 0 ? speeds[other] : (speeds[node] + speeds[other]) / 2;
}

/** By the fluxes through the cells' faces, with H from upwind, which conserves the volume. */
export function repairedContinuity(mesh: Mesh, { velocity, layer }: Flow): void {
  const w = velocity[2];
  const outflow = (n: number, heightAt: (upwind: number) => number): number => {
    let sum = 0;
    for (const axis of LEVEL)
      for (const side of [-1, 1]) {
        const out = side * throughFace(mesh, velocity[axis], n, axis, side);
        sum += (out * heightAt(out > 0 ? n : n + side * mesh.strides[axis])) / mesh.widthAt(n, axis);
      }
    return sum;
  };
  for (const top of mesh.layer) {
    let rising = 0;
    for (let n = top - mesh.counts[2] + 2; n < top; n++) {
      const below = rising;
      rising -= outflow(n, () => mesh.widthAt(n, 2));
      w[n] = (below + rising) / 2;
    }
    w[top] = rising - outflow(top, (upwind) => layer[upwind]);
  }
}
