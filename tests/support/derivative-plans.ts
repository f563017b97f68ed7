// Plans whose derivatives are known exactly, for any back end.
import {
  assign,
  createParticles,
  derivativeOf,
  lattice,
  mass,
  onHost,
  parameter,
  position,
  reduce,
  scalarField,
  sequence,
  valuesOf,
  withDerivatives,
  withFields,
} from '@spume/core';
import { wendlandC2 } from '@spume/kernels';
import { poisson } from '@spume/pressure';

export const a = parameter('a', 0.7);
export const result = scalarField('result', { initial: 0 });
const [inner, total] = [scalarField('inner', { initial: 0 }), scalarField('total', { global: true, initial: 0 })];
const xOf = (i) => i(position).at(0);
const XS = lattice([20], 0.05);
export const row = createParticles(1, { fluid: { position: XS, mass: 0.05, density: 1, smoothingLength: 0.065 } });
const [first, last] = [XS[0], XS.at(-1)];
const squares = assign(inner, (i) => xOf(i).times(a).squared());
const over = (reducer) => sequence([squares, reduce(total, reducer, (i) => i(inner)), assign(result, (i) => i(total))]);
const formula = (of) => assign(result, (i) => of(xOf(i).times(a)));
const near = (x) => Array.from(XS).filter((other) => Math.abs(other - x) < 0.13);

/** Each plan, and ∂result/∂a at x after one step. */
export const PLANS = {
  'products and quotients': [formula((y) => y.over(y.plus(1))), (x) => x / (1 + 0.7 * x) ** 2],
  'roots and powers': [
    formula((y) => y.sqrt().plus(y.pow(y))),
    (x) => Math.sqrt(x / 0.7) / 2 + x * (0.7 * x) ** (0.7 * x) * (Math.log(0.7 * x) + 1),
  ],
  'elementary functions': [
    formula((y) => y.sin().minus(y.cos()).plus(y.exp()).plus(y.log())),
    (x) => x * (Math.cos(0.7 * x) + Math.sin(0.7 * x) + Math.exp(0.7 * x)) + 1 / 0.7,
  ],
  corners: [
    formula((y) => y.minus(0.35).abs().plus(y.min(0.14)).plus(y.max(0.56)).plus(y.lessThan(0.28).select(y, 1))),
    (x) => x * (Math.sign(x - 0.5) + (x < 0.2) + (x > 0.8) + (x < 0.4)),
  ],
  'a total': [over('sum'), () => 1.4 * XS.reduce((sum, x) => sum + x * x, 0)],
  'a greatest value': [over('max'), () => 1.4 * last ** 2],
  'a least value': [over('min'), () => 1.4 * first ** 2],
  'a sum over neighbours': [
    sequence([squares, assign(result, (i) => i.sum((j, pair) => pair.weight(wendlandC2).times(j(inner))))]),
    (x) => near(x).reduce((sum, other) => sum + 1.4 * other ** 2 * wendlandC2.value(Math.abs(other - x), 0.065, 1), 0),
  ],
  'the greatest neighbour': [
    sequence([squares, assign(result, (i) => i.max(0, (j) => j(inner), { support: 2 }))]),
    (x) => 1.4 * near(x).at(-1) ** 2,
  ],
  'work on the host': [
    sequence([
      squares,
      onHost({
        reads: [inner, mass],
        writes: [result],
        work: (state) => withFields(state, { result: valuesOf(state, inner).map(Math.atan) }),
      }),
    ]),
    (x) => (1.4 * x * x) / (1 + (0.7 * x) ** 4),
  ],
  // ∇·(a∇y) = 0 holds for any straight line, so that of the ends is the solution.
  'a solve with the parameter in its matrix and its boundary': [
    poisson(wendlandC2, result, {
      source: () => 0,
      coefficient: () => a,
      dirichlet: { where: (i) => xOf(i).minus(0.5).abs().greaterThan(0.35), value: (i) => xOf(i).times(a).times(a) },
    }),
    (x) => 1.4 * x,
  ],
};

/** The greatest error of the derivative, over its greatest size. */
export async function derivativeError(name, backend) {
  const [plan, exact] = PLANS[name];
  const solver = await backend.compile(withDerivatives(plan, [a]), row);
  try {
    await solver.step();
    const [found, wanted] = [valuesOf(await solver.read(), derivativeOf(result, a)), Array.from(XS, exact)];
    return Math.max(...wanted.map((each, k) => Math.abs(found[k % found.length] - each))) / Math.max(...wanted);
  } finally {
    solver.dispose();
  }
}
