// Leaky dielectrics: Saville (1997), Annu. Rev. Fluid Mech. 29, 27. In SPH: Shadloo (2013), PhD thesis, Sabancı
// University, and Almasi et al. (2019), Comput. Math. Appl., doi 10.1016/j.camwa.2019.10.029.
import { stretchToSurface } from '@spume/boundaries/internal';
import {
  acceleration,
  accumulate,
  assign,
  byPhase,
  density,
  FLUID,
  nominal,
  scalar,
  scalarField,
  sequence,
  vectorField,
  volume,
  WALL,
  type Centre,
  type Field,
  type KernelShape,
  type Operator,
  type Particle,
  type Quantity,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { gradientAt, laplacianWeight } from '@spume/operators';
import { solveElliptic, type EllipticOptions } from '@spume/pressure';
import { mixed } from './colour.js';

export interface Dielectric {
  /** ε, in F/m. */
  readonly permittivity: ScalarLike;
  /** σ, in S/m. It is above 0 in every phase, or else 0 in all, for perfect dielectrics. */
  readonly conductivity: ScalarLike;
}

/** φ, in V. */
export const electricPotential: Field<Scalar> = scalarField('electricPotential', { initial: 0 });
/** E = −∇φ, in V/m. */
export const electricField: Field<Vector> = vectorField('electricField', { initial: 0 });
/** The density of free charge, in C/m³. */
export const charge: Field<Scalar> = scalarField('charge', { initial: 0 });
/** f, in N/m³. */
export const electricForce: Field<Vector> = vectorField('electricForce', { initial: 0 });
/** 1 for a wall particle that holds its `electricPotential`, and 0 for one that insulates. */
export const electrode: Field<Scalar> = scalarField('electrode', { initial: 0 });

/** Each is over that of the phase with the most, so that single precision holds any units. */
const [permittivity, conductivity] = ['permittivity', 'conductivity'].map((name) => scalarField(`relative ${name}`));

/** In spacings. A particle nearer to an electrode counts as this far from it. */
const NEAREST = 0.25;

/** Σ_w c_iw f_w over the electrodes. Behind one, φ runs on in a straight line from the particle through its surface. */
const overElectrodes = (i: Centre, kernel: KernelShape, f: (w: Particle) => Scalar): Scalar =>
  i
    .sum(
      (w, pair) =>
        laplacianWeight(kernel, w, pair)
          .times(stretchToSurface(i, w, pair, NEAREST))
          .times(w(electrode).times(f(w))),
      { from: [WALL] },
    )
    .times(i(volume).times(i(conductivity)).negate());

/**
 * Solves ∇·(σ∇φ) = 0 between the electrodes, with ε in place of σ for perfect dielectrics. Then it sets E = −∇φ, q =
 * ∇·(εE) and f = qE − ½E²∇ε. As σE has no divergence, q is found as E·(∇ε − ε∇σ/σ), which needs no second derivative of φ.
 */
export function findElectricForce(
  kernel: KernelShape,
  phases: readonly Dielectric[],
  solver?: EllipticOptions,
): Operator {
  const permittivities = phases.map((each) => each.permittivity);
  const leaks = phases.some((each) => typeof each.conductivity !== 'number' || each.conductivity > 0);
  const conductivities = leaks ? phases.map((each) => each.conductivity) : permittivities;
  if (![...permittivities, ...conductivities].every((value) => nominal(value) > 0))
    throw new RangeError('Every permittivity must be above 0, and so must every conductivity unless all are 0');
  const greatest = (values: readonly ScalarLike[]): Scalar => values.map(scalar).reduce((a, b) => a.max(b));
  const relative = (values: readonly ScalarLike[], into: Field<Scalar>): Operator =>
    mixed(kernel, byPhase(values.map((value) => scalar(value).over(greatest(values)))), into);
  const slope = (i: Centre, f: Field<Scalar>): Vector => gradientAt(i, kernel, f, { renormalised: true });
  const resistivity = (particle: Particle): Scalar => scalar(1).over(particle(conductivity));
  const unit = greatest(permittivities);
  return sequence([
    relative(permittivities, permittivity),
    relative(conductivities, conductivity),
    solveElliptic(
      electricPotential,
      [
        {
          coupling: (i) =>
            i.sum((j, pair) => laplacianWeight(kernel, j, pair).times(i(volume).negate()).over(pair.mean(resistivity))),
          own: (i) => overElectrodes(i, kernel, () => scalar(1)),
          source: (i) => overElectrodes(i, kernel, (w) => w(electricPotential)),
        },
      ],
      solver,
    ),
    assign(electricField, (i) => slope(i, electricPotential).negate()),
    assign(charge, (i) =>
      slope(i, permittivity)
        .minus(slope(i, conductivity).times(i(permittivity).over(i(conductivity))))
        .dot(i(electricField))
        .times(unit),
    ),
    assign(electricForce, (i) =>
      i(electricField)
        .times(i(charge))
        .minus(slope(i, permittivity).times(i(electricField).squaredNorm().times(unit.over(2)))),
    ),
  ])
    .from(FLUID)
    .named('electric field');
}

/** dv/dt = f/ρ, after `findElectricForce`. Beside a gas, give it a `mixed` density. */
export const electricAcceleration = (inertia: Quantity<Scalar> = density): Operator =>
  accumulate(acceleration, (i) => i(electricForce).over(i(inertia)))
    .from(FLUID)
    .named('electric force');
