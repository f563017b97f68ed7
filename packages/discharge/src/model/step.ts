import ndarray from 'ndarray';
import {
  gravityOf,
  referenceDensityOf,
  waterDensity,
  type Basin,
  type BasinState,
  type Eddies,
  type Grid,
} from './basin.js';
import { boundTemperature, boundThickness, boundVelocity } from './boundaries.js';
import { publishedContinuity, repairedContinuity, type Flow } from './continuity.js';
import { Mesh, type Edge } from './mesh.js';
import { hydrostatic, relaxed } from './pressure.js';

/** c of water in J/(kg K), and ρ of air. */
const [HEAT_CAPACITY, AIR] = [4186.8, 1.222];
/** In metres of water. */
const TOLERANCE = 1e-5;

/** A basin cannot be stepped any further. The message says why. */
export class BasinError extends Error {
  override readonly name: string = 'BasinError';
}

const spread = (mesh: Mesh, thickness: Float64Array): Float64Array =>
  new Float64Array(mesh.size).map((_, n) => thickness[mesh.columnOf(n)]);

/** −v·∇f + ∇·(D∇f) under the layer. */
const transport = (
  mesh: Mesh,
  { velocity }: Flow,
  f: Float64Array,
  n: number,
  { horizontal, vertical }: Eddies,
): number =>
  velocity.reduce(
    (sum, part, axis) =>
      sum - part[n] * mesh.slope(f, n, axis) + (axis < 2 ? horizontal : vertical) * mesh.bend(f, n, axis),
    0,
  );

/** The same for the mean over the layer. */
function inLayer(
  mesh: Mesh,
  { velocity, layer }: Flow,
  f: Float64Array,
  n: number,
  { horizontal, vertical }: Eddies,
): number {
  const along = (axis: number): number =>
    ((horizontal * mesh.slope(layer, n, axis)) / layer[n] - velocity[axis][n]) * mesh.slope(f, n, axis) +
    horizontal * mesh.bend(f, n, axis);
  return along(0) + along(1) - (vertical * (f[n] - f[n - 1])) / (layer[n] * mesh.behind(n, 2));
}

/** Q, the acceleration without the pressure. On a boundary it has only its normal part. */
function pushesOf(basin: Basin, mesh: Mesh, flow: Flow, weight: Float64Array): Float64Array[] {
  const [{ viscosity }, density] = [basin, referenceDensityOf(basin)];
  const pushes = [new Float64Array(mesh.size), new Float64Array(mesh.size), weight.map((own) => -own / density)];
  for (const n of mesh.inner)
    flow.velocity.forEach((part, axis) => (pushes[axis][n] += transport(mesh, flow, part, n, viscosity)));
  for (const { node, axis, inward, kind } of mesh.edges) {
    if (kind === 'outlet') pushes[axis][node] = pushes[axis][node + inward];
    if (kind === 'wall')
      pushes[axis][node] +=
        (axis < 2 ? viscosity.horizontal : viscosity.vertical) * mesh.bend(flow.velocity[axis], node + inward, axis);
  }
  return pushes;
}

function pressureOf(
  basin: Basin,
  mesh: Mesh,
  last: Float64Array,
  still: Float64Array,
  pushes: readonly Float64Array[],
): Float64Array {
  if (basin.hydrostatic) return still;
  const density = referenceDensityOf(basin);
  const pressure = last.map((own, n) => (mesh.index(n, 2) === mesh.counts[2] - 1 ? still[n] : own));
  const source = new Float64Array(mesh.size);
  for (const n of mesh.inner)
    source[n] = density * pushes.reduce((sum, part, axis) => sum + mesh.slope(part, n, axis), 0);
  // An inlet keeps its first pressure. So does the repaired outlet, since nothing else anchors the level.
  const valueAt = (edge: Edge): number =>
    edge.kind === 'wall'
      ? mesh.valueAt(pressure, edge, density * pushes[edge.axis][edge.node])
      : pressure[edge.node + (edge.kind === 'outlet' && basin.form === 'published' ? edge.inward : 0)];
  if (relaxed(mesh, pressure, { source, valueAt, tolerance: TOLERANCE * density * gravityOf(basin) })) return pressure;
  throw new BasinError('The pressure does not converge');
}

/** What the slope of the surface, the wind and the weather add to the rates of u, v and T in the layer. */
function forcingOf(
  basin: Basin,
  mesh: Mesh,
  { layer }: Flow,
  weight: Float64Array,
  n: number,
  kelvin: number,
): number[] {
  const { transferCoefficient = 0, ambient = 0, wind = [0, 0], skinCoefficient = 0.0026 } = basin.surface ?? {};
  const density = referenceDensityOf(basin);
  // The thesis takes the pressure at the layer's foot for its mean, which doubles gravity there.
  const share = basin.form === 'published' ? 1 : 0.5;
  const along = wind.map(
    (speed, axis) =>
      (AIR * skinCoefficient * speed * Math.abs(speed)) / (2 * layer[n]) -
      share * (layer[n] * mesh.slope(weight, n, axis) + 2 * weight[n] * mesh.slope(layer, n, axis)),
  );
  return [...along, (transferCoefficient * (ambient - kelvin)) / (HEAT_CAPACITY * layer[n])].map(
    (each) => each / density,
  );
}

/** A state from new arrays, with its boundary values and its vertical velocity. */
function completed(
  basin: Basin,
  mesh: Mesh,
  time: number,
  [u, v, temperature, thickness, pressure]: readonly Float64Array[],
  warming: Float64Array,
): BasinState {
  const velocity = [u, v, new Float64Array(mesh.size)];
  boundThickness(basin, mesh, thickness);
  mesh.setSurface(thickness);
  boundVelocity(basin, mesh, velocity);
  boundTemperature(basin, mesh, temperature, time);
  (basin.form === 'published' ? publishedContinuity : repairedContinuity)(mesh, {
    velocity,
    layer: spread(mesh, thickness),
  });
  boundVelocity(basin, mesh, velocity);
  const grid = (values: Float64Array): Grid => ndarray(values, [...mesh.counts]);
  return {
    time,
    velocity: [grid(u), grid(v), grid(velocity[2])],
    pressure: grid(pressure),
    temperature: grid(temperature),
    warming: grid(warming),
    thickness: ndarray(thickness, mesh.counts.slice(0, 2)),
  };
}

/** A basin at its one temperature, level, and with the river's speed throughout. */
export function startOfBasin(basin: Basin): BasinState {
  const mesh = new Mesh(basin);
  const filled = (value: number): Float64Array => new Float64Array(mesh.size).fill(value);
  const thickness = new Float64Array(mesh.counts[0] * mesh.counts[1]).fill(basin.cells.z[mesh.counts[2] - 1] / 2);
  mesh.setSurface(thickness);
  const still = hydrostatic(mesh, filled(waterDensity(basin.temperature) * gravityOf(basin)), spread(mesh, thickness));
  return completed(
    basin,
    mesh,
    0,
    [filled(basin.river ?? 0), filled(0), filled(basin.temperature), thickness, still],
    filled(0),
  );
}

/** Gives the function that takes a state one step of Euler's method on. It throws a `BasinError` when the run diverges. */
export function basinStepper(basin: Basin): (state: BasinState, step: number) => BasinState {
  const mesh = new Mesh(basin);
  const { viscosity, diffusivity = viscosity } = basin;
  return (state, step) => {
    const [velocity, temperature, thickness] = [
      state.velocity.map(({ data }) => data),
      state.temperature.data,
      state.thickness.data,
    ];
    mesh.setSurface(thickness);
    const flow = { velocity, layer: spread(mesh, thickness) };
    const weight = temperature.map((kelvin) => waterDensity(kelvin) * gravityOf(basin));
    const pushes = pushesOf(basin, mesh, flow, weight);
    const pressure = pressureOf(basin, mesh, state.pressure.data, hydrostatic(mesh, weight, flow.layer), pushes);
    const [unknowns, risen] = [[velocity[0], velocity[1], temperature], thickness.slice()];
    const rates = unknowns.map(() => new Float64Array(mesh.size));
    for (const n of mesh.inner) {
      for (const axis of [0, 1])
        rates[axis][n] = pushes[axis][n] - mesh.slope(pressure, n, axis) / referenceDensityOf(basin);
      rates[2][n] = transport(mesh, flow, temperature, n, diffusivity);
    }
    for (const n of mesh.layer) {
      forcingOf(basin, mesh, flow, weight, n, temperature[n]).forEach(
        (forced, k) => (rates[k][n] = forced + inLayer(mesh, flow, unknowns[k], n, k < 2 ? viscosity : diffusivity)),
      );
      risen[mesh.columnOf(n)] += step * velocity[2][n];
    }
    if (!risen.every((own) => own > 0)) throw new BasinError('The surface layer has run dry');
    const advanced = unknowns.map((values, k) => values.map((value, n) => value + step * rates[k][n]));
    return completed(basin, mesh, state.time + step, [...advanced, risen, pressure], rates[2]);
  };
}
