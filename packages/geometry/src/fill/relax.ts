import { pow } from '@spume/elementary';

/** A kernel, as far as packing needs it. */
export interface PackingKernel {
  /** The radius of its support. */
  readonly radius: number;
  /** W′(r)/r. */
  gradientFactor(distance: number): number;
}

/** A particle must stay on its side of the plane n·r = surface. */
export interface Fence {
  readonly particle: number;
  readonly normal: readonly number[];
  readonly surface: number;
}

/** Particles that may move: `count` of them from `first` on, each with the next of every one of `neighbours`. */
export interface Stretch {
  readonly first: number;
  readonly count: number;
  readonly neighbours: Int32Array;
  readonly isFluid: boolean;
}

/** Lengths are in spacings, and positions have three components. */
export interface Packing {
  readonly positions: Float64Array;
  readonly volumes: Float64Array;
  readonly stretches: readonly Stretch[];
  readonly fences: readonly Fence[];
}

/**
 * First both sides settle into layers along the surface. Then the fluid alone finds its balance against the wall, as it
 * would in a run. `clearance` is how near to a surface a particle may come, in spacings.
 */
const STAGES = [
  { iterations: 8, clearance: 0.33, movesWalls: true },
  { iterations: 12, clearance: 0.2, movesWalls: false },
];
export const ITERATIONS: number = STAGES.reduce((total, { iterations }) => total + iterations, 0);
/** How far a particle may leave its cell's centre along each axis, in spacings. */
export const TETHER: number = 0.6;
const MOMENTUM = 0.65;
/** The longest move in one iteration, in spacings. */
const LONGEST = 0.1;
const TABLE = 1024;

/** W′/r against r², in spacings, and the step that keeps the stiffest wave of the relaxation stable. */
function tabulate(kernel: PackingKernel, spacing: number, dimensions: number): { table: Float64Array; step: number } {
  const radius = kernel.radius / spacing;
  const at = (k: number): number => radius * Math.sqrt(k / TABLE);
  const table = new Float64Array(TABLE + 1).map((_, k) =>
    k < TABLE ? kernel.gradientFactor(at(k) * spacing) * pow(spacing, dimensions + 2) : 0,
  );
  const moment = (power: number): number => table.reduce((total, value, k) => total + value * pow(at(k), power), 0);
  // The kernel's variance σ². The stiffest wave has about 2/(e σ²).
  const variance = moment(dimensions + 2) / (dimensions + 2) / moment(dimensions);
  return { table, step: 3 * variance };
}

/** Adds −step Σ_j V_j ∇W_ij to the moves of a stretch. */
function push(
  { positions, volumes }: Packing,
  stretch: Stretch,
  table: Float64Array,
  perSquare: number,
  step: number,
  moves: Float64Array,
): void {
  const { first, count, neighbours } = stretch;
  for (let k = 0; k < count; k++) {
    const i = 3 * (first + k);
    const x = positions[i], y = positions[i + 1], z = positions[i + 2]; // prettier-ignore
    let sumX = 0, sumY = 0, sumZ = 0; // prettier-ignore
    for (let n = 0; n < neighbours.length; n++) {
      const j = neighbours[n] + k;
      const dx = x - positions[3 * j], dy = y - positions[3 * j + 1], dz = z - positions[3 * j + 2]; // prettier-ignore
      const place = (dx * dx + dy * dy + dz * dz) * perSquare;
      if (place >= TABLE) continue;
      const entry = place | 0;
      const weight = volumes[j] * (table[entry] + (place - entry) * (table[entry + 1] - table[entry]));
      sumX += weight * dx;
      sumY += weight * dy;
      sumZ += weight * dz;
    }
    moves[i] = MOMENTUM * moves[i] - step * sumX;
    moves[i + 1] = MOMENTUM * moves[i + 1] - step * sumY;
    moves[i + 2] = MOMENTUM * moves[i + 2] - step * sumZ;
  }
}

/** Moves a stretch, but no particle further from its cell than its list of neighbours allows for. */
function advance({ positions }: Packing, { first, count }: Stretch, homes: Float64Array, moves: Float64Array): void {
  for (let k = 3 * first; k < 3 * (first + count); k++) {
    moves[k] = Math.max(-LONGEST, Math.min(LONGEST, moves[k]));
    positions[k] = Math.max(homes[k] - TETHER, Math.min(homes[k] + TETHER, positions[k] + moves[k]));
  }
}

/**
 * Moves particles, in place, until a uniform pressure would leave them at rest, Σ_j V_j ∇W_ij = 0, each on its own side
 * of a surface. Zhu, Zhang, Yu and Hu (2021), J. Hydrodyn. 33, 195, here with momentum and in two stages.
 */
export function relax(packing: Packing, kernel: PackingKernel, spacing: number, dimensions: number): void {
  const { positions } = packing;
  const { table, step } = tabulate(kernel, spacing, dimensions);
  const perSquare = TABLE / (kernel.radius / spacing) ** 2;
  const homes = positions.slice();
  for (const { iterations, clearance, movesWalls } of STAGES) {
    const moves = new Float64Array(positions.length);
    const stretches = packing.stretches.filter(({ isFluid }) => isFluid || movesWalls);
    for (let iteration = 0; iteration < iterations; iteration++) {
      for (const stretch of stretches) push(packing, stretch, table, perSquare, step, moves);
      for (const stretch of stretches) advance(packing, stretch, homes, moves);
      for (const { particle, normal, surface } of packing.fences) {
        const i = 3 * particle;
        const gap = normal[0] * positions[i] + normal[1] * positions[i + 1] + normal[2] * positions[i + 2] - surface;
        for (let axis = 0; gap < clearance && axis < 3; axis++) positions[i + axis] += (clearance - gap) * normal[axis];
      }
    }
  }
}
