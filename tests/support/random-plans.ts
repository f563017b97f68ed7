import {
  accumulate,
  assign,
  density,
  mapScalars,
  position,
  pressure,
  reduce,
  scalar,
  scalarField,
  sequence,
  velocity,
  withFields,
} from '@spume/core';
import { cubicSpline, wendlandC2 } from '@spume/kernels';
import { agreement, randomParticles } from '@spume/verify';
import fc from 'fast-check';

const SETS = ['fluid', 'other'];
const FIELDS = ['a', 'b', 'c'].map((name) => scalarField(name));
const precise = scalarField('precise', { precise: true });
const total = scalarField('total', { global: true });

// Every operation is continuous and tame, so that rounding stays rounding.
const UNARY = {
  negate: (x) => x.negate(),
  abs: (x) => x.abs(),
  square: (x) => x.squared(),
  clamp: (x) => x.min(0),
  sqrt: (x) => x.abs().plus(0.5).sqrt(),
  exp: (x) => x.min(2).exp(),
  log: (x) => x.abs().plus(0.5).log(),
  sin: (x) => x.sin(),
  cos: (x) => x.cos(),
  power: (x) => x.abs().plus(0.5).pow(-1.3),
  floor: (x) =>
    x
      .minus(x.floor())
      .times(2 * Math.PI)
      .cos()
      .times(0.2),
};
const BINARY = {
  plus: (x, y) => x.plus(y),
  minus: (x, y) => x.minus(y),
  times: (x, y) => x.times(y),
  shared: (x, y) => x.times(y).times(0.7).minus(x.times(-0.4)),
  over: (x, y) => x.over(y.abs().plus(1).times(-2)),
  min: (x, y) => x.min(y),
  max: (x, y) => x.max(y),
  select: (x, y) => x.lessThan(y).select(y, x),
  logic: (x, y) => x.atLeast(0).and(y.greaterThan(0)).or(x.equals(0)).not().select(0, x.times(y)),
};

const OWN = {
  a: ({ i }) => i(FIELDS[0]),
  b: ({ i }) => i(FIELDS[1]),
  precise: ({ i }) => i(precise),
  x: ({ i }) => i(position).at(0),
  global: ({ i }) => i(total),
  half: () => scalar(0.5),
  negative: () => scalar(-1.5),
  zero: () => scalar(0),
};
const PAIR = {
  ja: ({ j }) => j(FIELDS[0]),
  jc: ({ j }) => j(FIELDS[2]),
  jPrecise: ({ j }) => j(precise),
  offset: ({ pair }) => pair.offset.at(-1).over(pair.smoothingLength),
  q: ({ pair }) => pair.distance.over(pair.smoothingLength),
  approach: ({ pair }) => pair.difference(velocity).dot(pair.direction),
};
const LEAVES = { ...OWN, ...PAIR };

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const tree = (leaf, depth) =>
  depth === 0
    ? leaf
    : fc.oneof(leaf, fc.tuple(keyOf(UNARY), tree(leaf, depth - 1)), {
        weight: 3,
        arbitrary: fc.tuple(keyOf(BINARY), tree(leaf, depth - 1), tree(leaf, depth - 1)),
      });

const loop = fc.record({
  loop: fc.constantFrom('sum', 'sum', 'min', 'max'),
  cubic: fc.boolean(),
  term: tree(fc.oneof(keyOf(OWN), keyOf(PAIR), keyOf(PAIR)), 3),
});
const statement = fc.record({
  kind: fc.constantFrom('assign', 'accumulate', 'accumulate', 'precise', 'reduce', 'move', 'global'),
  on: fc.shuffledSubarray(SETS, { minLength: 1 }),
  from: fc.shuffledSubarray(SETS, { minLength: 1 }),
  target: fc.nat(2),
  formula: tree(fc.oneof(keyOf(OWN), loop), 2),
});

function build(node, scope) {
  if (typeof node === 'string') return LEAVES[node](scope);
  if (Array.isArray(node))
    return { ...UNARY, ...BINARY }[node[0]](...node.slice(1).map((child) => build(child, scope)));
  const { i } = scope;
  const kernel = node.cubic ? cubicSpline : wendlandC2;
  const term = (j, pair) =>
    build(node.term, { i, j, pair }).times(pair.weight(kernel)).times(pair.smoothingLength.pow(i.dimensions));
  return node.loop === 'sum' ? i.sum(term) : i[node.loop](0, term);
}

/** Results stay between 2 and 4, so that a relative error means something. */
function operatorFor({ kind, target, formula }) {
  const value = (i) => build(formula, { i });
  const bounded = (i) => value(i).sin().plus(3);
  if (kind === 'reduce')
    return reduce(total, ['sum', 'min', 'max'][target], (i) => bounded(i).over(target === 0 ? 100 : 1));
  if (kind === 'global') return assign(total, (i) => i(total).sin().plus(2));
  if (kind === 'move') return assign(position, (i) => mapScalars(i(position), (x) => x.plus(bounded(i).times(0.01))));
  if (kind === 'accumulate') return accumulate(FIELDS[target], value);
  return assign(kind === 'precise' ? precise : FIELDS[target], bounded);
}

function particlesFor(dimensions, periodic) {
  const [first, second] = [1, 2].map((seed) => {
    const base = randomParticles({ dimensions, periodic, seed, count: [31, 7, 5][dimensions - 1] + 1 - seed });
    const from = (field, scale) => base.sets.fluid.fields[field.name].values.map((x) => x * scale);
    return withFields(base, {
      a: from(pressure, 1e-3),
      b: from(density, 1e-3),
      c: ([x]) => Math.sin(9 * x),
      precise: ([x]) => 1 - x,
    });
  });
  return { ...first, sets: { fluid: first.sets.fluid, other: second.sets.fluid }, globals: { total: [0.3] } };
}

/** A reduction starts by emptying its total, so it cannot also read it. */
const isSound = ({ kind, formula }) => kind !== 'reduce' || !JSON.stringify(formula).includes('global');

export const randomPlans = fc.record({
  statements: fc.array(statement.filter(isSound), { minLength: 1, maxLength: 4 }),
  dimensions: fc.integer({ min: 1, max: 3 }),
  periodic: fc.boolean(),
});

export const agreementOn = (backend, { statements, dimensions, periodic }) =>
  agreement(
    sequence(
      statements.map((each) =>
        operatorFor(each)
          .on(...each.on)
          .from(...each.from),
      ),
    ),
    backend,
    particlesFor(dimensions, periodic),
  );
