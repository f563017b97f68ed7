import type { Edge, Mesh } from './mesh.js';

/** ρg times the depth, by the trapezoidal rule from the middle of the surface layer. */
export function hydrostatic(mesh: Mesh, weight: Float64Array, layer: Float64Array): Float64Array {
  const pressure = new Float64Array(mesh.size);
  for (let n = mesh.size - 1; n >= 0; n--)
    pressure[n] =
      mesh.index(n, 2) === mesh.counts[2] - 1
        ? (weight[n] * layer[n]) / 2
        : pressure[n + 1] + ((weight[n] + weight[n + 1]) / 2) * mesh.ahead(n, 2);
  return pressure;
}

export interface PressureProblem {
  /** ∇²p at the inner nodes. */
  readonly source: Float64Array;
  /** The value on a boundary, from those inside. */
  valueAt(edge: Edge, pressure: Float64Array): number;
  /** The greatest change, in Pa, of a sweep that counts as the last. */
  readonly tolerance: number;
}

const MOST_SWEEPS = 20_000;

/**
 * Successive over-relaxation, in place. It starts with ω = 1, and takes Young's best ω once the ratio λ² of successive changes has
 * settled. It says whether it converged.
 */
export function relaxed(mesh: Mesh, pressure: Float64Array, { source, valueAt, tolerance }: PressureProblem): boolean {
  const edges = mesh.edges.filter(({ node }) => mesh.index(node, 2) < mesh.counts[2] - 1);
  const stiffness = mesh.inner.map((n) =>
    [0, 1, 2].reduce((sum, axis) => sum + 2 / (mesh.behind(n, axis) * mesh.ahead(n, axis)), 0),
  );
  let [factor, lastTotal, lastRatio] = [1, NaN, NaN];
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    for (const edge of edges) pressure[edge.node] = valueAt(edge, pressure);
    let [total, greatest] = [0, 0];
    mesh.inner.forEach((n, k) => {
      const residual = mesh.bend(pressure, n, 0) + mesh.bend(pressure, n, 1) + mesh.bend(pressure, n, 2) - source[n];
      const change = (factor * residual) / stiffness[k];
      pressure[n] += change;
      total += Math.abs(change);
      greatest = Math.max(greatest, Math.abs(change));
    });
    if (!(greatest >= tolerance)) return greatest < tolerance;
    const ratio = total / lastTotal;
    if (factor === 1 && ratio < 1 && Math.abs(ratio - lastRatio) < 0.01) factor = 2 / (1 + Math.sqrt(1 - ratio));
    [lastTotal, lastRatio] = [total, ratio];
  }
  return false;
}
