// The colour field, which smooths the jump between two phases over a kernel's width.
import {
  assign,
  counting,
  FLUID,
  phase,
  propertyOf,
  scalarField,
  sequence,
  smoothingLength,
  vectorField,
  zeroVector,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Property,
  type Scalar,
  type Vector,
} from '@spume/core';
import { centredOn } from '@spume/core/internal';
import { divergenceAt, gradientAt, shepard } from '@spume/operators';

/** The fields of the interface between two phases. */
export interface Interface {
  readonly phases: readonly [number, number];
  /** C, which is 0 in the first phase and 1 in the second. */
  readonly colour: Field<Scalar>;
  /** ∇C. Its length is the interface's area in a unit of volume. */
  readonly colourGradient: Field<Vector>;
  /** κ = −∇·n, which is positive round a drop of the second phase. */
  readonly curvature: Field<Scalar>;
}

/** The fields of the interface between two phases. */
export const interfaceOf = (a: number, b: number): Interface => ({
  phases: [a, b],
  colour: scalarField(`colour ${a}-${b}`),
  colourGradient: vectorField(`colourGradient ${a}-${b}`),
  curvature: scalarField(`curvature ${a}-${b}`),
});

/** Under this h|∇C|, a normal is noise. The 0.08 of Shadloo (2013) would drop 7 % of the force. */
const FAINTEST = 0.01;

const isIn = ({ phases: [a, b] }: Interface, particle: Particle): Condition =>
  particle(phase).equals(a).or(particle(phase).equals(b));

/** A property's mean over the kernel, χ = Σ_j V_j χ_j W_ij / Σ_j V_j W_ij. For two phases it is (1 − C) χ_a + C χ_b. */
export const mixed = (kernel: KernelShape, property: Property, into: Field<Scalar>): Operator =>
  shepard(kernel, (j) => propertyOf(j, property), into).named(`mixed ${into.name}`);

/**
 * Sets an interface's `colour`, by Shepard's mean, and its renormalised gradient. Other phases and walls take no part.
 * Morris (2000), Int. J. Numer. Meth. Fluids 33, 333.
 */
export const findColour = (kernel: KernelShape, between: Interface): Operator =>
  centredOn(
    sequence([
      mixed(kernel, (j) => j(phase).equals(between.phases[1]).select(1, 0), between.colour),
      assign(between.colourGradient, (i) =>
        isIn(between, i).select(
          gradientAt(i, kernel, between.colour, { renormalised: true }),
          zeroVector(i.dimensions),
        ),
      ),
    ]),
    (i) => counting(i, (j) => isIn(between, j)),
  )
    .from(FLUID)
    .named('colour');

/**
 * Sets `curvature`, after `findColour`. The divergence is renormalised over the neighbours that have a normal. Shadloo
 * (2013), "Improved Multiphase Smoothed Particle Hydrodynamics", PhD thesis, Sabancı University.
 */
export function findCurvature(kernel: KernelShape, { colourGradient, curvature }: Interface): Operator {
  const normal = vectorField(`normal of ${curvature.name}`);
  const hasNormal = (particle: Particle): Condition => particle(normal).squaredNorm().greaterThan(0.5);
  return sequence([
    assign(normal, (i) =>
      i(colourGradient)
        .unit()
        .times(i(colourGradient).norm().times(i(smoothingLength)).greaterThan(FAINTEST).select(1, 0)),
    ),
    assign(curvature, (i) =>
      hasNormal(i).select(divergenceAt(counting(i, hasNormal), kernel, normal, { renormalised: true }).negate(), 0),
    ),
  ])
    .from(FLUID)
    .named('curvature');
}
