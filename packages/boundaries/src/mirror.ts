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
  type Matrix,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { velocityGradient } from '@spume/operators';
import { added, seenAs, type Contact, type Seen } from './contact.js';
import { ENDS, FLANKS, findPlanes, hasPlane, heightOver, MIRRORS, type Place, type Plane } from './planes.js';
import { ghostGradient, ghostVelocity, slidingVelocity } from './slip.js';
import { wallPressure, type WallMaterial, type WallOptions, type Walls } from './walls.js';

interface Image {
  readonly offset: Vector;
  readonly mass: Scalar;
  readonly pressure: Scalar;
  readonly velocity: Vector;
  readonly gradient: Matrix;
}

/** 1 for the place r_i − offset well behind a plane, or where there is no plane, and 0 well in front. */
const behind = (i: Particle, plane: Place, offset: Vector): Scalar =>
  scalar(1)
    .minus(i(plane.normal).squaredNorm().times(0.5))
    .minus(heightOver(i, plane, offset).over(i(spacing)))
    .max(0)
    .min(1);

/** An image that counts only behind some planes, where the wall is. */
const confined = (i: Particle, image: Image, planes: readonly Place[], share: ScalarLike = 1): Image => ({
  ...image,
  mass: planes.reduce((part, plane) => part.times(behind(i, plane, image.offset)), image.mass.times(share)),
});

/** Some of a neighbour's images. */
type Images = (i: Particle, itself: Image, reflected: (image: Image, plane: Plane) => Image) => Image[];

/** In some of the tangents round a bulge. Each that the particle is in front of could fill the wall alone, so they share by their gaps. */
const inBulge =
  (planes: readonly Plane[]): Images =>
  (i, itself, reflected) => {
    const bulge = [MIRRORS[0], ...FLANKS.slice(0, i.dimensions)];
    const claim = (each: Plane): Scalar =>
      heightOver(i, each)
        .over(i(spacing))
        .max(each === MIRRORS[0] ? 1e-3 : 0)
        .squared();
    return planes.map((plane) =>
      confined(
        i,
        reflected(itself, plane),
        bulge.filter((other) => other !== plane),
        claim(plane).over(added(bulge.map(claim))),
      ),
    );
  };

/** In one of `MIRRORS`. At a hollow corner, each further plane mirrors the neighbour and all its images so far. */
const inMirror = (number: number): Images =>
  number === 0
    ? inBulge([MIRRORS[0]])
    : (i, itself, reflected) =>
        [itself, ...MIRRORS.slice(0, number).flatMap((_, k) => inMirror(k)(i, itself, reflected))].map((image) =>
          confined(i, reflected(image, MIRRORS[number]), ENDS[number]),
        );

function reflection(i: Particle, j: Particle, image: Image, plane: Plane, isViscous: boolean): Image {
  const [normal, height] = [i(plane.normal), heightOver(i, plane, image.offset)];
  // The wall's velocity midway between the neighbour and its image.
  const wall = i(plane.velocity).plus(
    i(plane.spin).times(i(plane.reach).minus(image.offset).minus(normal.times(height))),
  );
  return {
    offset: image.offset.plus(normal.times(height.times(2))),
    mass: height.greaterThan(0).select(image.mass, 0),
    pressure: image.pressure.minus(j(density).times(i(plane.pull)).times(height.times(2))),
    velocity: isViscous
      ? ghostVelocity(i(plane.condition), image.velocity, wall, normal)
      : slidingVelocity(image.velocity, wall, normal),
    gradient: ghostGradient(i(plane.condition), image.gradient, normal),
  };
}

/**
 * Mirrored ghosts. A fluid particle sees its neighbours' images in several tangents of the wall: the nearest, up to d more
 * round a bulge, and d − 1 more at a hollow corner. The wall particles only say where these are. Libersky et al. (1993), J.
 * Comput. Phys. 109, 67; with gravity and free slip, Colagrossi and Landrini (2003), J. Comput. Phys. 191, 448.
 */
export function mirrorWalls(
  kernel: KernelShape,
  material: Pick<WallMaterial<ScalarLike>, 'backgroundPressure'>,
  options: WallOptions = {},
): Walls {
  const { fluids = [FLUID] } = options;
  // What a wall withholds of a pair's suction is halved between the two, or a clump would pull itself along the wall.
  const pressureOf = (i: Particle, image: Image): Scalar => {
    const [own, other] = [i(pressure), image.pressure].map((each) =>
      wallPressure(each.minus(material.backgroundPressure), material, options).minus(each),
    );
    return options.suction ? image.pressure : image.pressure.plus(own.plus(other).times(0.5));
  };
  const contactFor = (isViscous: boolean): Contact => {
    const showing = (images: Images, needed: Plane): Contact => ({
      from: fluids,
      where: (i) => hasPlane(i, needed),
      see: (i, j, pair) =>
        images(
          i,
          {
            offset: pair.offset,
            mass: j(mass),
            pressure: j(pressure),
            velocity: j(velocity),
            gradient: i(velocityGradient),
          },
          (image, plane) => reflection(i, j, image, plane, isViscous),
        ).map((image): Seen =>
          seenAs(i, j, pair.between(i, j, image.offset), {
            mass: image.mass,
            velocity: image.velocity,
            [velocityGradient.name]: image.gradient,
            pressure: pressureOf(i, image),
          }),
        ),
    });
    return {
      ...showing(inMirror(0), MIRRORS[0]),
      more: ({ dimensions }) => [
        ...MIRRORS.slice(1, dimensions).map((plane, k) => showing(inMirror(k + 1), plane)),
        showing(inBulge(FLANKS.slice(0, dimensions)), FLANKS[0]),
      ],
    };
  };
  return {
    state: findPlanes(kernel, options).named('mirror walls'),
    rates: sequence([]),
    contact: contactFor(false),
    mirrors: true,
    friction: contactFor(true),
  };
}
