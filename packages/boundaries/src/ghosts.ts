import {
  assign,
  density,
  FLUID,
  pressure,
  sequence,
  velocity,
  WALL,
  within,
  type Field,
  type KernelShape,
  type Neighbourhood,
  type Operator,
  type Pair,
  type Particle,
  type Scalar,
  type ScalarLike,
  type Value,
  type Vector,
} from '@spume/core';
import { fieldLike } from '@spume/core/internal';
import { seenAs, type Contact } from './contact.js';
import { toSurface, viscousVelocity, wallVelocityAt } from './fields.js';
import { valueAt, velocityAt } from './node-values.js';
import { NODES } from './nodes.js';
import { conditionOf, ghostVelocity, slidingVelocity, viscousValues } from './slip.js';
import { apparentGravity, wallPressure, type WallMaterial, type WallOptions, type Walls } from './walls.js';

/** Where a ghost's node is, and the fields that hold the values which it gives the ghost. */
interface Node {
  readonly around: Required<NonNullable<Neighbourhood['around']>>;
  readonly pressure: Field<Scalar>;
  readonly density: Field<Scalar>;
  readonly sliding: Field<Vector>;
  readonly viscous: Field<Vector>;
}

function nodeOf(around: Node['around'], number: number): Node {
  const own = <T extends Value>(field: Field<T>): Field<T> =>
    number === 0 ? field : fieldLike(field, `${field.name} ${number}`);
  return {
    around,
    pressure: own(pressure),
    density: own(density),
    sliding: own(fieldLike(velocity, 'slidingVelocity')),
    viscous: own(viscousVelocity),
  };
}

function stateAt(node: Node, kernel: KernelShape, material: WallMaterial<ScalarLike>, options: WallOptions): Operator {
  const { around } = node;
  const toNode = (i: Particle): Vector => i(around.field).times(around.times);
  return sequence([
    assign(node.pressure, (i) => {
      const excess = valueAt(within(i, { around }), kernel, (j, { offset }) =>
        j(pressure)
          .minus(material.backgroundPressure)
          .plus(j(density).times(apparentGravity(i, options.gravity).dot(offset.minus(toNode(i))))),
      );
      return wallPressure(excess, material, options);
    }),
    assign(node.density, (i) => material.densityAt(i(node.pressure))),
    assign(node.sliding, (i) =>
      slidingVelocity(velocityAt(within(i, { around }), kernel), i(velocity), toNode(i).unit()),
    ),
    assign(node.viscous, (i) =>
      ghostVelocity(
        conditionOf(i, options),
        velocityAt(within(i, { around }), kernel),
        wallVelocityAt(i, toNode(i).times(0.5)),
        toNode(i).unit(),
      ),
    ),
  ]);
}

type Choice = <T extends Value>(values: readonly T[], j: Particle, pair: Pair) => T;

function wallsOf(
  nodes: readonly Node[],
  choose: Choice,
  ...[kernel, material, options = {}]: Parameters<typeof ghostWalls>
): Walls {
  const { wall = WALL, fluids = [FLUID] } = options;
  const contactWith = (moving: 'sliding' | 'viscous'): Contact => ({
    from: [wall],
    see(i, j, pair) {
      const chosen = <T extends Value>(fields: readonly Field<T>[]): T =>
        choose(
          fields.map((field) => j(field)),
          j,
          pair,
        );
      const ghost = chosen(nodes.map((node) => node[moving]));
      return [
        seenAs(i, j, pair, {
          pressure: chosen(nodes.map((node) => node.pressure)),
          density: chosen(nodes.map((node) => node.density)),
          ...(moving === 'viscous' ? viscousValues(i, j, ghost, options) : { velocity: ghost }),
        }),
      ];
    },
  });
  return {
    state: sequence(nodes.map((node) => stateAt(node, kernel, material, options)))
      .on(wall)
      .from(...fluids)
      .named('ghost walls'),
    rates: sequence([]),
    contact: contactWith('sliding'),
    mirrors: true,
    friction: contactWith('viscous'),
  };
}

/**
 * Fixed ghosts. Each takes the fluid's values at its mirror point n, by moving least squares: p = p_n + ρ (g − a_w)·(r −
 * r_n), and the mirror image of v_n. Marrone et al. (2011), Comput. Methods Appl. Mech. Eng. 200, 1526.
 */
export function ghostWalls(kernel: KernelShape, material: WallMaterial<ScalarLike>, options?: WallOptions): Walls {
  return wallsOf([nodeOf({ field: toSurface, times: 2 }, 0)], ([only]) => only, kernel, material, options);
}

/** The value of the node whose face the fluid particle is furthest in front of. */
const byFace: Choice = (values, j, { offset }) => {
  const heights = NODES.map(({ facing, depth }) => offset.dot(j(facing)).minus(j(depth)));
  return values.reduce((best, value, k) =>
    heights[k].greaterThan(heights.slice(0, k).reduce((a, b) => a.max(b))).select(value, best),
  );
};

/**
 * Fixed ghosts with a node beyond each nearby face, so that a thin wall shows each side its own values. `withNodes`
 * places them. Aristodemo, Meringolo and Veltri (2016), Coastal Eng. Proc.
 */
export const multiNodeWalls = (kernel: KernelShape, material: WallMaterial<ScalarLike>, options?: WallOptions): Walls =>
  wallsOf(
    NODES.map(({ toNode }, k) => nodeOf({ field: toNode, times: 1 }, k)),
    byFace,
    kernel,
    material,
    options,
  );
