import {
  density,
  FLUID,
  mass,
  pressure,
  scalar,
  sequence,
  spacing,
  velocity,
  type KernelShape,
  type Pair,
  type Particle,
  type Scalar,
  type Vector,
} from '@spume/core';
import { added, seenAs, type Contact, type Seen } from './contact.js';
import { FLANKS, findPlanes, heightOver, MIRRORS, type Plane } from './planes.js';
import { ghostVelocity, slidingVelocity } from './slip.js';
import { wallPressure, type WallMaterial, type WallOptions, type Walls } from './walls.js';

interface Image {
  readonly offset: Vector;
  readonly mass: Scalar;
  readonly pressure: Scalar;
  readonly velocity: Vector;
}

/**
 * The share of a tangent's image that counts, among the tangents round a bulge. Each that the particle is in front of could
 * fill the wall alone, so they share by their gaps. An image counts only behind the others, where the wall is.
 */
function shareOf(i: Particle, plane: Plane, offset: Vector): Scalar {
  const bulge = [MIRRORS[0], ...FLANKS.slice(0, i.dimensions)];
  const claim = (each: Plane): Scalar =>
    heightOver(i, each)
      .over(i(spacing))
      .max(each === MIRRORS[0] ? 1e-3 : 0)
      .squared();
  const behind = (each: Plane): Scalar =>
    scalar(1)
      .minus(i(each.normal).squaredNorm().times(0.5))
      .minus(heightOver(i, each, offset).over(i(spacing)))
      .max(0)
      .min(1);
  return bulge
    .filter((other) => other !== plane)
    .reduce((share, other) => share.times(behind(other)), claim(plane).over(added(bulge.map(claim))));
}

/** The images of a neighbour in the tangents round a bulge, and then those of all these at a hollow corner. */
function imagesOf(i: Particle, j: Particle, pair: Pair, isViscous: boolean): Image[] {
  const itself = { offset: pair.offset, mass: j(mass), pressure: j(pressure), velocity: j(velocity) };
  const reflected = (image: Image, plane: Plane): Image => {
    const [normal, wall] = [i(plane.normal), i(plane.velocity)];
    const height = heightOver(i, plane, image.offset);
    return {
      offset: image.offset.plus(normal.times(height.times(2))),
      mass: height.greaterThan(0).select(image.mass, 0),
      pressure: image.pressure.minus(j(density).times(i(plane.pull)).times(height.times(2))),
      velocity: isViscous
        ? ghostVelocity(i(plane.condition), image.velocity, wall, normal)
        : slidingVelocity(image.velocity, wall, normal),
    };
  };
  const shared = (plane: Plane): Image => {
    const image = reflected(itself, plane);
    return { ...image, mass: image.mass.times(shareOf(i, plane, image.offset)) };
  };
  const [nearest, ...hollow] = MIRRORS.slice(0, i.dimensions);
  const [, ...corner] = hollow.reduce(
    (images: Image[], plane) => [...images, ...images.map((image) => reflected(image, plane))],
    [itself, shared(nearest)],
  );
  return [...corner, ...FLANKS.slice(0, i.dimensions).map(shared)];
}

/**
 * Mirrored ghosts. A fluid particle sees its neighbours' images in several tangents of the wall: the nearest, up to d more
 * round a bulge, and d − 1 more at a hollow corner. The wall particles only say where these are. Libersky et al. (1993), J.
 * Comput. Phys. 109, 67; with gravity and free slip, Colagrossi and Landrini (2003), J. Comput. Phys. 191, 448.
 */
export function mirrorWalls(
  kernel: KernelShape,
  material: Pick<WallMaterial, 'backgroundPressure'>,
  options: WallOptions = {},
): Walls {
  const { fluids = [FLUID] } = options;
  const contactFor = (isViscous: boolean): Contact => ({
    from: fluids,
    where: (i) => i(MIRRORS[0].normal).squaredNorm().greaterThan(0),
    see: (i, j, pair) =>
      imagesOf(i, j, pair, isViscous).map((image): Seen =>
        seenAs(i, j, pair.between(i, j, image.offset), {
          mass: image.mass,
          velocity: image.velocity,
          pressure: wallPressure(image.pressure.minus(material.backgroundPressure), material, options),
        }),
      ),
  });
  return {
    state: findPlanes(kernel, options).named('mirror walls'),
    rates: sequence([]),
    contact: contactFor(false),
    mirrors: true,
    friction: contactFor(true),
  };
}
