// Particles that do not move with the fluid, and the terms for the fluid that then passes between them.
import {
  acceleration,
  accumulate,
  assign,
  density,
  densityRate,
  fill,
  FLUID,
  mass,
  position,
  propertyOf,
  rateField,
  scalar,
  scalarField,
  sequence,
  sumOverNeighbours,
  velocity,
  volume,
  type KernelShape,
  type Operator,
  type Pair,
  type Particle,
  type Property,
  type Quantity,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { shiftVelocity } from './shifting.js';

/** V_j u·∇W_ij, for the velocity u of one of the two particles. */
const flux = (kernel: KernelShape, u: Vector, j: Particle, pair: Pair): Scalar =>
  u.dot(pair.offset).times(pair.gradientFactor(kernel)).times(j(volume));

/** Σ_j V_j [f_i (u_i·∇W_ij) + f_j (u_j·∇W_ij)] for one pair, which is ∇·(f ⊗ u) and conserves f. */
const carried = (
  kernel: KernelShape,
  f: Quantity<Vector>,
  u: Quantity<Vector>,
  i: Particle,
  j: Particle,
  pair: Pair,
): Vector =>
  i(f)
    .times(flux(kernel, i(u), j, pair))
    .plus(j(f).times(flux(kernel, j(u), j, pair)));

/** dr_i/dt = v_i + δu_i. Particles follow their velocity without it, unless a term such as `xsph` adds to that rate. */
export const advection = (): Operator =>
  accumulate(rateField(position), (i) => i(velocity).plus(i(shiftVelocity))).named('advection');

/**
 * dr_i/dt += ε Σ_j V_j (v_j − v_i) W_ij, with ε = 0.25 by default. It goes with `advection`. Monaghan (1989), J. Comput.
 * Phys. 82, 1.
 */
export const xsph = (kernel: KernelShape, { epsilon = 0.25 }: { readonly epsilon?: ScalarLike } = {}): Operator =>
  sumOverNeighbours(rateField(position), (_, j, pair) =>
    pair.difference(velocity).times(pair.weight(kernel).times(j(volume)).times(scalar(epsilon).negate())),
  ).named('XSPH');

export interface ShiftedFlow {
  /** The sets that are fluid. Any other is a wall, through which nothing is carried. */
  readonly fluids?: readonly string[];
  /** Leaves out −v ∇·δu, as δ⁺-SPH does, so that momentum is conserved. No by default. */
  readonly conservative?: boolean;
  /** The sets of walls that count at half weight, as in the paper. None by default. */
  readonly halved?: readonly string[];
  /** What limits the carrying to some pairs, such as `withinPhase`. */
  readonly limited?: (terms: Operator) => Operator;
}

/**
 * What shifting adds to the rates: ∇·(ρδu) − ρ∇·δu to that of density, and ∇·(v ⊗ δu) − v∇·δu to that of velocity.
 * Sun et al. (2019), Comput. Methods Appl. Mech. Eng. 348, 912; Antuono, Sun, Marrone and Colagrossi (2021), Comput.
 * Fluids 216, 104806.
 */
export function aleTerms(kernel: KernelShape, options: ShiftedFlow = {}): Operator {
  const { fluids = [FLUID], conservative = false, halved = [], limited = (terms): Operator => terms } = options;
  const momentum = (particle: Particle): Vector => particle(velocity).times(particle(density));
  const crowding = (weight: number): Operator =>
    sumOverNeighbours(densityRate, (i, j, pair) =>
      flux(kernel, i(shiftVelocity), j, pair).times(i(density).times(weight)),
    );
  const carrying = sequence([
    sumOverNeighbours(densityRate, (_, j, pair) =>
      flux(kernel, j(shiftVelocity), j, pair).times(pair.difference(density).negate()),
    ),
    sumOverNeighbours(acceleration, (i, j, pair) =>
      conservative
        ? carried(kernel, momentum, shiftVelocity, i, j, pair).over(i(density))
        : carried(kernel, velocity, shiftVelocity, i, j, pair).plus(
            i(velocity).times(flux(kernel, pair.difference(shiftVelocity), j, pair)),
          ),
    ),
  ]);
  return sequence([
    crowding(2),
    ...(halved.length > 0 ? [crowding(-1).from(...halved)] : []),
    limited(carrying).from(...fluids),
  ]).named('ALE terms');
}

const cellVolume = scalarField('cellVolume', { initial: 0 });

/** Keeps each particle's volume at its first mass over ρ₀, by letting its mass follow its density. */
export const fixedVolumes = ({ restDensity }: { readonly restDensity: Property }): Operator =>
  sequence([
    assign(cellVolume, (i) =>
      i(cellVolume)
        .greaterThan(0)
        .select(i(cellVolume), i(mass).over(propertyOf(i, restDensity))),
    ),
    assign(mass, (i) => i(density).times(i(cellVolume))),
  ]).named('fixed volumes');

/**
 * Holds particles still, and adds −v·∇ρ to `continuity` and −∇·(v ⊗ v) to the acceleration. With `fixedVolumes` it
 * conserves mass on a lattice. Ricci (2023), PhD dissertation, NJIT, eqs. 3.49 and 3.50.
 */
export const eulerianTerms = (kernel: KernelShape): Operator =>
  sequence([
    fill(rateField(position), 0),
    sumOverNeighbours(densityRate, (_, j, pair) => flux(kernel, j(velocity), j, pair).times(pair.difference(density))),
    sumOverNeighbours(acceleration, (i, j, pair) => carried(kernel, velocity, velocity, i, j, pair).negate()),
  ]).named('Eulerian terms');
