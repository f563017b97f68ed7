import {
  accumulate,
  fill,
  FLUID,
  mapScalars,
  mass,
  PlanError,
  sequence,
  WALL,
  type Centre,
  type Operator,
  type Pair,
  type Particle,
  type Rules,
  type Vector,
} from '@spume/core';
import { wallForce } from './fields.js';
import type { WallSets } from './walls.js';

const reversed = (pair: Pair): Pair => ({
  ...pair,
  offset: pair.offset.negate(),
  direction: pair.direction.negate(),
  gradient: (kernel) => pair.gradient(kernel).negate(),
  difference: (quantity) => mapScalars(pair.difference(quantity), (part) => part.negate()),
});

/** A fluid particle whose only neighbour is one wall particle. */
function facing(fluid: Particle, wall: Particle, pair: Pair): Centre {
  const refuse = (): never => {
    throw new PlanError('is no plain sum over neighbours, so it has no reaction');
  };
  const loops: Pick<Centre, 'sum' | 'min' | 'max'> = { sum: (term) => term(wall, pair), min: refuse, max: refuse };
  return Object.assign(((quantity) => fluid(quantity)) as Particle, { dimensions: fluid.dimensions }, loops);
}

/**
 * F_w = −Σ_f m_f a_f←w, by Newton's third law, where a_f←w is what wall particle w adds to some accelerations. Each of
 * them must be a sum over neighbours. The force is then exactly the momentum that the wall gives the fluid.
 */
export const wallReaction = (accelerations: Rules, { wall = WALL, fluids = [FLUID] }: WallSets = {}): Operator =>
  sequence([
    fill(wallForce, 0),
    ...accelerations.rules.map(({ formula }) =>
      accumulate(wallForce, (w) =>
        w.sum((f, pair) => (formula(facing(f, w, reversed(pair))) as Vector).times(f(mass)).negate()),
      ),
    ),
  ])
    .on(wall)
    .from(...fluids)
    .named('force on the walls');
