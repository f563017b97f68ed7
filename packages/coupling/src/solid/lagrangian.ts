// Total-Lagrangian SPH. A particle's `position` is its place at rest, so all sums are over the first neighbours. Vignjevic,
// Reveles and Campbell (2006), Comput. Model. Eng. Sci. 14, 181; here as in Gao, Qiu and Fu (2022), Comput. Methods Appl. Mech.
// Eng. 399, 115356.
import {
  acceleration,
  assign,
  density,
  determinant,
  fill,
  identity,
  matrixField,
  scalar,
  sequence,
  sumOverNeighbours,
  vectorField,
  velocity,
  volume,
  type Field,
  type KernelShape,
  type Matrix,
  type Operator,
  type Particle,
  type ScalarLike,
} from '@spume/core';
import { div } from '@spume/core/real';
import { renormalisation, renormalisationMatrix, stressAcceleration } from '@spume/operators';
import { COUPLING_DEFAULTS } from '../defaults.js';
import { displacement, vonMisesStress } from '../structure.js';
import {
  cauchyStress,
  deviatorOf,
  kick,
  lameOf,
  outerForces,
  shearModulusOf,
  vonMisesOf,
  waveSpeedOf,
  type Elasticity,
  type Solid,
  type SolidModel,
} from './material.js';

/** F − I, which keeps the digits of a small strain. */
export const displacementGradient: Field<Matrix> = matrixField('displacementGradient');
const correctedStress = matrixField('P L');
/** The displacement in the run's own precision, for loops. */
const offset = vectorField('rounded displacement');

const deformationOf = (i: Particle): Matrix => i(displacementGradient).plus(identity(i.dimensions));

/**
 * F_i − I = Σ_j V_j (u_j − u_i) ⊗ L_i ∇W_ij. It is exact for an affine motion, also at an edge. It follows `renormalisation`.
 * With a `lead`, in s, u is taken so far ahead, which gives the stress the viscosity of Kelvin and Voigt.
 */
export const findDeformation = (kernel: KernelShape, lead: ScalarLike = 0): Operator =>
  sequence([
    assign(offset, (i) => (lead ? i(displacement).plus(i(velocity).times(lead)) : i(displacement))),
    assign(displacementGradient, (i) =>
      i
        .sum((j, pair) => pair.difference(offset).outer(pair.gradient(kernel).times(j(volume).negate())))
        .times(i(renormalisationMatrix)),
    ),
  ]).named('deformation gradient');

/** E = ½(FᵀF − I). */
function greenStrainOf(i: Particle): Matrix {
  const [gradient, turned] = [i(displacementGradient), i(displacementGradient).transpose()];
  return gradient.plus(turned).plus(turned.times(gradient)).times(0.5);
}

/** P = F (λ tr(E) I + 2μE), of St Venant and Kirchhoff. */
function piolaStressOf(i: Particle, material: Elasticity<ScalarLike>): Matrix {
  const strain = greenStrainOf(i);
  const swelling = identity(i.dimensions).times(strain.trace().times(lameOf(material)));
  return deformationOf(i).times(swelling.plus(strain.times(shearModulusOf(material).times(2))));
}

/** dv_i/dt = (1/ρ) Σ_j V_j (P_i L_i + P_j L_j) ∇W_ij. It conserves momentum and its moment, and follows `findDeformation`. */
export const elasticAcceleration = (kernel: KernelShape, material: Elasticity<ScalarLike>): Operator =>
  sequence([
    assign(correctedStress, (i) => piolaStressOf(i, material).times(i(renormalisationMatrix))),
    stressAcceleration(kernel, correctedStress),
  ]).named('elastic force');

/**
 * dv_i/dt = −(κE/2ρ) Σ_j V_j (W_ij/|X|²) [((F_i + F_j) X − 2x)·e] e, with X and x from i to j at rest and now, and e = x/|x|. It
 * resists the motions that F does not see, and follows `findDeformation`. Ganzenmüller (2015), Comput. Methods Appl. Mech. Eng.
 * 286, 87.
 */
export const hourglassControl = (
  kernel: KernelShape,
  { youngsModulus }: Elasticity<ScalarLike>,
  strength: ScalarLike = COUPLING_DEFAULTS.hourglass,
): Operator =>
  sumOverNeighbours(acceleration, (i, j, pair) => {
    const now = pair.offset.plus(pair.difference(offset));
    const error = pair.mean(displacementGradient).times(pair.offset).minus(pair.difference(offset));
    const squares = pair.squaredDistance.times(now.squaredNorm());
    const weight = squares.greaterThan(0).select(pair.weight(kernel).times(j(volume)).over(squares), 0);
    return now.times(error.dot(now).times(weight).times(scalar(strength).times(youngsModulus)).over(i(density)));
  }).named('hourglass control');

/** σ = P Fᵀ/det F. */
const findCauchyStress = (material: Elasticity<ScalarLike>): Operator =>
  sequence([
    assign(cauchyStress, (i) =>
      piolaStressOf(i, material)
        .times(deformationOf(i).transpose())
        .over(determinant(deformationOf(i))),
    ),
    assign(vonMisesStress, (i) => {
      const outOfPlane =
        i.dimensions === 3
          ? 0
          : greenStrainOf(i)
              .trace()
              .times(lameOf(material))
              .over(determinant(deformationOf(i)));
      return vonMisesOf(deviatorOf(i(cauchyStress), i(cauchyStress).trace().plus(outOfPlane)));
    }),
  ]);

export interface LagrangianSolid<T extends ScalarLike = number> extends Solid<T> {
  /** κ. 0.1 by default. */
  readonly hourglass?: ScalarLike;
}

/** In h/c. A wave of N smoothing lengths loses 1/N of its height in a period, so only the ringing of particles is damped. */
const LEAD = 0.05;

/** Half a drift, the forces, and half a drift, with Δt ≤ 0.5 h/c. */
export function lagrangianSolid(options: LagrangianSolid): SolidModel;
export function lagrangianSolid(options: LagrangianSolid<ScalarLike>): SolidModel<ScalarLike>;
export function lagrangianSolid(options: LagrangianSolid<ScalarLike>): SolidModel<ScalarLike> {
  const { kernel, hourglass, smoothingLength } = options;
  const soundSpeed = waveSpeedOf(lameOf(options).plus(shearModulusOf(options).times(2)), options);
  return {
    start: sequence([renormalisation(kernel), findDeformation(kernel), fill(acceleration, 0)]),
    advance(step) {
      const drift = assign(displacement, (i) => i(displacement).plus(i(velocity).times(i(step).times(0.5))));
      const forces = [
        elasticAcceleration(kernel, options),
        hourglassControl(kernel, options, hourglass),
        outerForces(options),
      ];
      return sequence([
        drift,
        findDeformation(kernel, div(LEAD * smoothingLength, soundSpeed)),
        fill(acceleration, 0),
        ...forces,
        kick(step),
        drift,
      ]);
    },
    findStress: findCauchyStress(options),
    longestStep: div(0.5 * smoothingLength, soundSpeed),
    staysAtRest: true,
  };
}
