import {
  assign,
  pressure,
  scalar,
  scalarField,
  sequence,
  vectorField,
  volume,
  within,
  type Centre,
  type Field,
  type KernelShape,
  type Neighbourhood,
  type Operator,
  type PairTerm,
  type Particle,
  type Scalar,
  type Vector,
} from '@spume/core';
import type { Equation } from '@spume/core/internal';
import { laplacianWeight, volumeWeight } from '@spume/operators';
import { fitFactorsAt, fitWeight } from '@spume/operators/internal';
import { LEAST_SHARE, LEAST_SPREAD } from './node-values.js';

/** p = base + factor · (the fluid's pressure at a node, carried from there to the particle along a slope). */
export interface Tie {
  readonly around: Required<NonNullable<Neighbourhood['around']>>;
  /** ρ(g − a), with the density of the fluid particle j. */
  slope(i: Particle, j: Particle): Vector;
  base(i: Particle): Scalar;
  factor(i: Particle): Scalar;
  /** 1 for a particle that takes part, and 0 for one that keeps a pressure of 0. */
  share(i: Particle): Scalar;
}

/** How a set that is no fluid takes part in the equation for pressure. */
export interface Tied {
  /** Finds the weights of the fit. It follows each move. */
  readonly prepare: Operator;
  /** Its rows of the matrix. */
  readonly equation: Equation;
  /** The same rule, applied to a pressure that is already known. */
  readonly extrapolate: Operator;
}

const fitFactors: Field<Vector> = vectorField('fitFactors', { size: (d) => d + 1 });
/** What the fluid's rows hold of the particle. A row of that weight makes the matrix nearly symmetric. */
const rowWeight: Field<Scalar> = scalarField('rowWeight');

export const fitWeightOf = (i: Particle, kernel: KernelShape): PairTerm<Scalar> => fitWeight(i, kernel, i(fitFactors));
export const hasFluidAtNode = (i: Particle): Scalar => i(fitFactors).at(0).equals(0).select(0, 1);

/** p_b − f Σ_j ψ_j p_j = base + f Σ_j ψ_j slope·(r_b − r_j), with the weights ψ of a linear fit at the node. */
export function tied(kernel: KernelShape, tie: Tie, set: string, fluids: readonly string[]): Tied {
  const node = (i: Centre): Centre => within(i, { around: tie.around });
  const carried = (i: Centre, value: (j: Particle) => Scalar): Scalar => {
    const toNode = i(tie.around.field).times(tie.around.times);
    const fitted = node(i).sum((j, pair) =>
      fitWeightOf(i, kernel)(j, pair).times(value(j).plus(tie.slope(i, j).dot(pair.offset.minus(toNode)))),
    );
    return tie.base(i).plus(tie.factor(i).times(fitted));
  };
  const guess = { ...pressure, initial: 0 };
  return {
    prepare: sequence([
      assign(fitFactors, (i) =>
        fitFactorsAt(
          node(i),
          kernel,
          node(i).sum(volumeWeight(kernel)).greaterThan(LEAST_SHARE).select(LEAST_SPREAD, 1e9),
        ),
      ),
      assign(rowWeight, (i) =>
        i.sum((j, pair) => laplacianWeight(kernel, j, pair)).times(i(volume).times(tie.share(i)).negate()),
      ),
      assign(guess, (i) => i(rowWeight).greaterThan(0).select(i(guess), tie.base(i))),
    ])
      .on(set)
      .from(...fluids),
    equation: {
      coupling: (i) =>
        node(i).sum((j, pair) => fitWeightOf(i, kernel)(j, pair).times(i(rowWeight).times(tie.factor(i)))),
      own: (i) =>
        scalar(1)
          .minus(tie.factor(i).times(hasFluidAtNode(i)))
          .times(i(rowWeight)),
      source: (i) => carried(i, () => scalar(0)).times(i(rowWeight)),
      on: [set],
      from: fluids,
    },
    extrapolate: assign(pressure, (i) => carried(i, (j) => j(guess)).times(tie.share(i)))
      .on(set)
      .from(...fluids),
  };
}
