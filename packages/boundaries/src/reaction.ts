import {
  acceleration,
  accumulate,
  assign,
  centreWith,
  fill,
  FLUID,
  mass,
  PlanError,
  scalarField,
  sequence,
  vectorField,
  WALL,
  type KernelShape,
  type Operator,
  type Rule,
  type Rules,
  type Vector,
} from '@spume/core';
import { added, loopsAmong, plainContact, type Contact } from './contact.js';
import { wallForce } from './fields.js';
import type { WallSets } from './walls.js';

/** Some terms, and the contact through which they see the wall. Each that accelerates must be a sum over neighbours. */
export interface Load {
  readonly terms: Rules;
  /** The wall's particles as they are, by default. */
  readonly contact?: Contact;
}

const refuse = (): never => {
  throw new PlanError('is no plain sum over neighbours, so it has no reaction');
};

const direct = ({ formula }: Rule, { see }: Contact): Operator =>
  accumulate(wallForce, (w) =>
    w.sum((f, pair) => {
      const seen = see(f, w, pair.between(f, w, pair.offset.negate()));
      const facing = centreWith(f, {
        sum: (term) => added(seen.map((each) => term(...each))),
        min: refuse,
        max: refuse,
      });
      return (formula(facing) as Vector).times(f(mass)).negate();
    }),
  );

const pushed = vectorField('push of images');
const wallWeight = scalarField('weight of the wall');

/** Images are no wall particles, so their force is shared among those that are near. */
const shared = (
  { formula }: Rule,
  contact: Contact,
  kernel: KernelShape,
  { wall, fluids }: Required<WallSets>,
): Operator =>
  sequence([
    assign(wallWeight, (f) => f.sum((_, pair) => pair.weight(kernel), { from: [wall] })).on(...fluids),
    assign(pushed, (f) => {
      const push = formula(centreWith(f, loopsAmong(f, [contact], []))) as Vector;
      return push.times(
        f(wallWeight)
          .greaterThan(0)
          .select(f(mass).over(f(wallWeight)), 0),
      );
    }).on(...fluids),
    accumulate(wallForce, (w) => w.sum((f, pair) => f(pushed).times(pair.weight(kernel)).negate())),
  ]);

/**
 * F_w = −Σ_f m_f a_f←w, by Newton's third law, where a_f←w is what wall particle w adds to the accelerations. The force
 * is then exactly the momentum that the wall gives the fluid.
 */
export const wallReaction = (
  kernel: KernelShape,
  loads: readonly Load[],
  { wall = WALL, fluids = [FLUID] }: WallSets = {},
): Operator =>
  sequence([
    fill(wallForce, 0),
    ...loads.flatMap(({ terms, contact = plainContact(wall) }) =>
      terms.rules
        .filter(({ target, from }) => target.name === acceleration.name && !from)
        .map((rule) =>
          contact.from.includes(wall) ? direct(rule, contact) : shared(rule, contact, kernel, { wall, fluids }),
        ),
    ),
  ])
    .on(wall)
    .from(...fluids)
    .named('force on the walls');
