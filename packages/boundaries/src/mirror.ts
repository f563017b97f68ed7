import {
  assign,
  density,
  FLUID,
  mass,
  pressure,
  scalar,
  scalarField,
  sequence,
  smoothingLength,
  spacing,
  vectorField,
  velocity,
  volume,
  WALL,
  within,
  type Centre,
  type Condition,
  type Field,
  type KernelShape,
  type Operator,
  type Pair,
  type PairTerm,
  type Particle,
  type Scalar,
  type Value,
  type Vector,
} from '@spume/core';
import { weightedMean } from '@spume/operators';
import { added, seenAs, type Contact, type Seen } from './contact.js';
import { toSurface, wallNormal } from './fields.js';
import { conditionOf, ghostVelocity, slidingVelocity } from './slip.js';
import { apparentGravity, wallPressure, type WallMaterial, type WallOptions, type Walls } from './walls.js';

/** A plane that stands for the wall near a fluid particle. Its normal is zero where there is none. */
interface Mirror {
  readonly normal: Field<Vector>;
  /** How far the particle is in front of it. */
  readonly gap: Field<Scalar>;
  readonly velocity: Field<Vector>;
  /** (g − a_w)·n. */
  readonly pull: Field<Scalar>;
  readonly condition: Field<Scalar>;
}

const MIRRORS: readonly Mirror[] = [0, 1, 2].map((k) => ({
  normal: vectorField(`normal of mirror ${k}`),
  gap: scalarField(`gap to mirror ${k}`),
  velocity: vectorField(`velocity of mirror ${k}`),
  pull: scalarField(`pull at mirror ${k}`),
  condition: scalarField(`condition at mirror ${k}`),
}));

/** The factor by which images are thinned where, as at a jutting corner, they would fill more than the wall does. */
const imageShare = scalarField('share of images');

/** Disorder alone seldom makes them fill more than this. */
const OVERFILL = 1.2;

/** From the wall particle's point of the surface to the fluid particle. */
const fromSurface = (j: Particle, pair: Pair): Vector => pair.offset.minus(j(toSurface));

/** Within 2 % of 1, and another number for each face of a box. Two faces that tied would give one slanted plane. */
const leaning = (j: Particle): Scalar =>
  j(wallNormal).components.reduce((sum, part, axis) => sum.plus(part.times(0.006 * (axis + 1))), scalar(1));

/** The plane of the nearest wall particle that makes a hollow corner with the planes before. */
function findMirror(number: number, { support }: KernelShape, options: WallOptions): Operator {
  const mirror = MIRRORS[number];
  const nearest = <T extends Value>(i: Centre, value: PairTerm<T>): T => {
    const fits = (j: Particle, pair: Pair): Condition =>
      MIRRORS.slice(0, number).reduce(
        (all, { normal, gap }) => {
          const isInFront = i(gap)
            .minus(fromSurface(j, pair).dot(i(normal)))
            .greaterThan(i(spacing).times(0.1));
          return all.and(isInFront).and(j(wallNormal).dot(i(normal)).lessThan(0.5));
        },
        fromSurface(j, pair).dot(j(wallNormal)).greaterThan(i(spacing).negate()),
      );
    const far = i(smoothingLength)
      .times(2 * support)
      .squared();
    // Round a jutting corner, the nearest wall particle may stand for a face that the fluid has passed.
    const detour: PairTerm<Scalar> = (j, pair) =>
      fromSurface(j, pair).dot(j(wallNormal)).lessThan(0).select(i(spacing).squared().times(4), 0);
    const away: PairTerm<Scalar> = (j, pair) =>
      fits(j, pair).select(pair.squaredDistance.plus(detour(j, pair)).times(leaning(j)), far.times(2));
    const least = i.min(far, away, { support });
    return weightedMean(
      within(i, { support }),
      (j, pair) => away(j, pair).atMost(least.times(1.001)).select(1, 0),
      value,
    );
  };
  // A formula is traced for each number of dimensions, and a plane has no third mirror.
  const set = <T extends Value>(
    field: Field<T>,
    value: (i: Particle, j: Particle, pair: Pair) => T,
    then = (mean: T): T => mean,
  ): Operator =>
    assign<Value>(field, (i) =>
      number < i.dimensions
        ? then(nearest(i, (j, pair) => value(i, j, pair)))
        : field.assemble(field.shape(i.dimensions).length > 0 ? i(velocity).times(0).components : [scalar(0)]),
    );
  return sequence([
    set(mirror.gap, (_, j, pair) => fromSurface(j, pair).dot(j(wallNormal))),
    set(mirror.velocity, (_, j) => j(velocity)),
    set(mirror.pull, (_, j) => apparentGravity(j, options.gravity).dot(j(wallNormal))),
    set(
      mirror.condition,
      (_, j) => conditionOf(j, options),
      (mean) => mean.plus(0.5).floor(),
    ),
    set(
      mirror.normal,
      (_, j) => j(wallNormal),
      (mean) => mean.unit(),
    ),
  ]);
}

interface Image {
  readonly offset: Vector;
  readonly mass: Scalar;
  readonly pressure: Scalar;
  readonly velocity: Vector;
}

/** The images of a neighbour in each of a particle's mirrors, and the images of those. */
function imagesOf(i: Particle, j: Particle, pair: Pair, isViscous: boolean): Image[] {
  const itself = { offset: pair.offset, mass: j(mass), pressure: j(pressure), velocity: j(velocity) };
  const reflected = (image: Image, mirror: Mirror): Image => {
    const [normal, wall] = [i(mirror.normal), i(mirror.velocity)];
    const height = i(mirror.gap).minus(image.offset.dot(normal));
    return {
      offset: image.offset.plus(normal.times(height.times(2))),
      mass: height.greaterThan(0).select(image.mass, 0),
      pressure: image.pressure.minus(j(density).times(i(mirror.pull)).times(height.times(2))),
      velocity: isViscous
        ? ghostVelocity(i(mirror.condition), image.velocity, wall, normal)
        : slidingVelocity(image.velocity, wall, normal),
    };
  };
  return MIRRORS.slice(0, i.dimensions)
    .reduce((images: Image[], mirror) => [...images, ...images.map((image) => reflected(image, mirror))], [itself])
    .slice(1);
}

/**
 * Mirrored ghosts. A fluid particle sees its neighbours' images in the nearest plane of the wall, and in up to d planes
 * at a hollow corner. The wall particles only say where the planes are. Libersky et al. (1993), J. Comput. Phys. 109,
 * 67; with gravity and free slip, Colagrossi and Landrini (2003), J. Comput. Phys. 191, 448.
 */
export function mirrorWalls(
  kernel: KernelShape,
  material: Pick<WallMaterial, 'backgroundPressure'>,
  options: WallOptions = {},
): Walls {
  const { wall = WALL, fluids = [FLUID] } = options;
  const contactFor = (isViscous: boolean): Contact => ({
    from: fluids,
    see: (i, j, pair) =>
      imagesOf(i, j, pair, isViscous).map((image): Seen =>
        seenAs(i, j, pair.between(i, j, image.offset), {
          mass: image.mass.times(i(imageShare)),
          velocity: image.velocity,
          pressure: wallPressure(image.pressure.minus(material.backgroundPressure), material, options),
        }),
      ),
  });
  const thinning = assign(imageShare, (i) => {
    const solid = i.sum((j, pair) => j(volume).times(pair.weight(kernel)), { from: [wall] });
    const images = i.sum(
      (j, pair) =>
        added(
          imagesOf(i, j, pair, false).map((image) => pair.between(i, j, image.offset).weight(kernel).times(image.mass)),
        ).over(j(density)),
      { from: fluids },
    );
    return images.greaterThan(solid.times(OVERFILL)).select(solid.times(OVERFILL).over(images), 1);
  });
  return {
    state: sequence([...MIRRORS.map((_, k) => findMirror(k, kernel, options).from(wall)), thinning]).named(
      'mirror walls',
    ),
    rates: sequence([]),
    contact: contactFor(false),
    friction: contactFor(true),
  };
}
