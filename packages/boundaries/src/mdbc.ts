import {
  assign,
  density,
  determinant,
  FLUID,
  identity,
  inverse,
  pressure,
  sequence,
  smoothingLength,
  vector,
  velocity,
  volume,
  WALL,
  within,
  type Centre,
  type KernelShape,
  type Pair,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Vector,
} from '@spume/core';
import { plainContact, seenAs, type Contact } from './contact.js';
import { surfaceVelocity, toSurface, viscousVelocity, wallNormal, wallSpin } from './fields.js';
import { conditionOf, ghostVelocity, viscousValues } from './slip.js';
import type { WallMaterial, WallOptions, Walls } from './walls.js';

/** det A is 1 on full support. */
const LEAST_DETERMINANT = 1e-3;

const atNode = (i: Centre): Centre => within(i, { around: { field: toSurface, times: 2 } });

const share = (kernel: KernelShape, j: Particle, pair: Pair): Scalar => pair.weight(kernel).times(j(volume));

/** ρ_b − ρ₀. Lengths are in h, and ρ₀ is taken off first, to keep the digits of single precision. */
function excessDensity(i: Centre, kernel: KernelShape, restDensity: ScalarLike): Scalar {
  const [node, h] = [atNode(i), i(smoothingLength)];
  const weights = (j: Particle, pair: Pair): Vector =>
    vector([share(kernel, j, pair), ...pair.gradient(kernel).times(j(volume).times(h)).components]);
  const basis = (offset: Vector): Vector => vector([1, ...offset.over(h).negate().components]);
  const moments = node.sum((j, pair) => weights(j, pair).outer(basis(pair.offset)));
  const data = node.sum((j, pair) => weights(j, pair).times(j(density).minus(restDensity)));
  const fit = inverse(moments, { least: LEAST_DETERMINANT, fallback: identity(data.size) }).times(data);
  const shepard = moments
    .at(0, 0)
    .greaterThan(0)
    .select(data.at(0).over(moments.at(0, 0)), 0);
  return determinant(moments)
    .abs()
    .greaterThan(LEAST_DETERMINANT)
    .select(fit.dot(basis(i(toSurface).times(2))), shepard);
}

/**
 * Modified dynamic walls. Each particle's density is ρ_g + (r_b − r_g)·∇ρ_g, from a first-order fit to the fluid at its
 * mirror point g; with too few neighbours it is Shepard's mean, and with none ρ₀. English et al. (2022), Comput. Part.
 * Mech. 9, 911. For slip or no slip, viscous terms see the mirror image of Shepard's velocity at g.
 */
export function mdbcWalls(kernel: KernelShape, material: WallMaterial<ScalarLike>, options: WallOptions = {}): Walls {
  const { wall = WALL, fluids = [FLUID], suction } = options;
  const isStill = options.condition === 'zero-velocity';
  const extrapolated = assign(density, (i) => {
    const excess = excessDensity(i, kernel, material.restDensity);
    return (suction ? excess : excess.max(0)).plus(material.restDensity);
  });
  const mirrored = assign(viscousVelocity, (i) => {
    const total = atNode(i).sum((j, pair) => share(kernel, j, pair));
    const sum = atNode(i).sum((j, pair) =>
      j(velocity)
        .plus(i(wallSpin).times(pair.offset))
        .times(share(kernel, j, pair)),
    );
    const fluid = total.greaterThan(0).select(sum.over(total), i(velocity));
    return ghostVelocity(conditionOf(i, options), fluid, i(surfaceVelocity), i(wallNormal));
  });
  const friction: Contact = {
    from: [wall],
    see: (i, j, pair) => [seenAs(i, j, pair, viscousValues(i, j, j(viscousVelocity), options))],
  };
  return {
    state: sequence([
      extrapolated,
      assign(pressure, (i) => material.pressureAt(i(density))),
      ...(isStill ? [] : [mirrored]),
    ])
      .on(wall)
      .from(...fluids)
      .named('mDBC walls'),
    rates: sequence([]),
    contact: plainContact(wall),
    friction: isStill ? plainContact(wall) : friction,
  };
}
