// A speed of sound that follows the flow, and what else goes between the density and the pressure.
import {
  assign,
  density,
  densityRate,
  pressure,
  propertyOf,
  reduce,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  vector,
  vectorField,
  type Field,
  type Operator,
  type Particle,
  type Property,
  type Scalar,
  type ScalarLike,
} from '@spume/core';
import { bareness, firmness, ventedness } from '@spume/operators';

/** The present speed of sound over that of the equation of state. */
export const soundFactor: Field<Scalar> = scalarField('soundFactor', { global: true, initial: 1 });
const lastFactor = scalarField('soundFactor before', { global: true });
/** Σ1, Σs and Σs², for the strain s = ρ/ρ₀ − 1. */
const strainSums = vectorField('sums of strain', { global: true, size: () => 3 });

/** The RMS strain of a density that rises evenly to 1 % over its rest value. */
export const ALLOWED_STRAIN: number = 0.01 / Math.sqrt(3);
/** Below this share of that, c is lowered, by this share in each call. */
const [CALM, EASING] = [0.5, 0.003];
/** The most that c rises in one call, and in all. */
const [MOST_RISE, MOST_FACTOR] = [0.15, 30];

/**
 * The RMS strain, from the means of s and s². Without a free surface the mean pressure means nothing, so it is twice the deviation,
 * which is the same for an even rise.
 */
export const strainOf = (mean: Scalar, meanSquare: Scalar, freeSurface: boolean): Scalar =>
  (freeSurface ? meanSquare : meanSquare.minus(mean.squared()).max(0).times(4)).sqrt();

export interface SoundWatch {
  readonly restDensity: Property;
  /** Yes by default. */
  readonly freeSurface?: boolean;
  /** 1 for the particles that count, and 0 for a gas. All by default. */
  readonly watched?: Property;
}

/**
 * Raises `soundFactor` while the density strays past about 1 %, by as large a share as the excess of strain, and lowers it towards 1
 * when the flow is calm. It scales ρ − ρ₀ so that no pressure changes. Call it about as often as sound crosses five particles.
 */
export function watchSound({ restDensity, freeSurface = true, watched = 1 }: SoundWatch): Operator {
  return sequence([
    reduce(strainSums, 'sum', (i) => {
      const strain = i(density).over(propertyOf(i, restDensity)).minus(1);
      return vector([1, strain, strain.squared()]).times(propertyOf(i, watched));
    }),
    assign(lastFactor, (i) => i(soundFactor)),
    assign(soundFactor, (i) => {
      const [, mean, meanSquare] = i(strainSums).over(i(strainSums).at(0).max(1)).components;
      const strain = strainOf(mean, meanSquare, freeSurface);
      const rise = strain.minus(ALLOWED_STRAIN).max(0).min(MOST_RISE);
      const change = strain.lessThan(CALM * ALLOWED_STRAIN).select(-EASING, rise);
      return i(soundFactor).times(change.plus(1)).max(1).min(MOST_FACTOR);
    }),
    assign(density, (i) => {
      const lost = scalar(1).minus(i(lastFactor).over(i(soundFactor)).squared());
      return i(density).minus(i(density).minus(propertyOf(i, restDensity)).times(lost));
    }),
  ]).named('speed of sound');
}

/** p ← `soundFactor`² p, after an equation of state with no background pressure. */
export const stiffened = (): Operator =>
  assign(pressure, (i) => i(pressure).times(i(soundFactor).squared())).named('speed of sound');

export interface BulkViscosity {
  readonly soundSpeed: Property;
  /** κ. */
  readonly strength: ScalarLike;
}

/**
 * p ← p + κch (1 − φ) dρ/dt, with the last rate of density and φ the `bareness`. It damps sound as `acousticDamper` does, and takes no
 * loop. A bare particle answers its own pressure so fast that the term would overshoot there.
 */
export const bulkViscosity = ({ soundSpeed, strength }: BulkViscosity): Operator =>
  assign(pressure, (i) =>
    i(pressure).plus(
      i({ ...densityRate, initial: 0 })
        .times(i(smoothingLength))
        .times(propertyOf(i, soundSpeed).times(strength))
        .times(scalar(1).minus(i(bareness))),
    ),
  ).named('bulk viscosity');

export interface Relief {
  readonly restDensity: Property;
  readonly soundSpeed: Property;
  /** Whether a bare particle may have any pressure, as in a meniscus. No by default. */
  readonly suction?: boolean;
}

/** The strain of ρU², for the fastest flow. The air beside a bare particle lets it keep no more, so a drop strikes with no water hammer. */
const MOST_BARE_STRAIN = 0.01;

/**
 * The pressure of some operators, with no tension where the air can reach, at most ρU² in a bare particle, and 0 in a loose one. The density is reset too, or
 * fluid that had been stretched would later close up unopposed. It goes after `findVents`.
 */
export function relievedAtSurface(state: Operator, { restDensity, soundSpeed, suction }: Relief): Operator {
  const relieved = (field: Field<Scalar>, rest: Property, perStrain: (i: Particle) => Scalar): Operator =>
    assign(field, (i) => {
      const excess = i(field).minus(propertyOf(i, rest));
      const least = i(ventedness).greaterThan(0.5).select(excess.max(0), excess);
      const bounded = i(bareness)
        .greaterThan(0.5)
        .select(least.min(i(perStrain).times(MOST_BARE_STRAIN)), least);
      const kept = suction ? excess : bounded;
      return i(field).minus(excess.minus(kept.times(i(firmness))));
    }).named('relief at the surface');
  return sequence([
    relieved(density, restDensity, (i) => propertyOf(i, restDensity)),
    state,
    relieved(pressure, 0, (i) => propertyOf(i, soundSpeed).squared().times(propertyOf(i, restDensity))),
  ]);
}
