// A x = b gives A ẋ = ḃ − Ȧ x. So the derivative of a solution is one more solve with the same matrix, however the first iterated.
import { isRead, read, type Column, type Node } from '../graph/node.js';
import { scratchColumn } from '../graph/scratch.js';
import { scalar, Scalar } from '../language/values.js';
import type { Statement } from '../plan/program.js';
import type { Block, SolveStep } from '../plan/solve-step.js';
import type { Differentiation } from './statements.js';
import { summed } from './tangent.js';

/** A set with no equation keeps its guess. */
function solutionOf({ result, guess }: Block, whose: 'own' | 'neighbour'): Scalar {
  const column = result ?? (isRead(guess) ? guess.column : undefined);
  return new Scalar(column ? read(whose, column) : guess);
}

function sourceOf(block: Block, twin: Block, blocks: readonly Block[], { tangent }: Differentiation): Scalar {
  const x = solutionOf(block, 'own');
  /** (A x)_i and the diagonal, given how to get d_i and c_ij from the two formulas of each. */
  function rowBy(partOf: (node: Node, twin: Node) => Scalar): [product: Scalar, diagonal: Scalar] {
    const own = partOf(block.own, twin.own);
    return block.couplings.reduce(
      ([product, diagonal], sum, k) => {
        const other = solutionOf(blocks.find(({ set }) => set === sum.source) as Block, 'neighbour');
        const coupling = partOf(sum.args[0], twin.couplings[k].args[0]);
        return [product.plus(summed(sum, coupling.times(x.minus(other)))), diagonal.plus(summed(sum, coupling))];
      },
      [own.times(x), own],
    );
  }
  const [[product, diagonal], [productSlope, diagonalSlope]] = [rowBy((node) => new Scalar(node)), rowBy(tangent)];
  // In a closed domain the solver has added a multiple of the diagonal to b. Elsewhere the residual is next to nothing.
  const multiple = diagonal.equals(0).select(scalar(0), product.minus(new Scalar(block.source)).over(diagonal));
  return tangent(block.source, twin.source).minus(productSlope).plus(multiple.times(diagonalSlope));
}

/** The statements that find the source of the derivative's system, and the solve of that. */
export function tangentSolve(step: SolveStep, twin: SolveStep, along: Differentiation): [Statement[], SolveStep] {
  const columnFor = (set: string): Column => scratchColumn(set, 'source of a derivative');
  const statements = step.blocks.flatMap((block, k): Statement[] => {
    const source = { column: columnFor(block.set), value: sourceOf(block, twin.blocks[k], step.blocks, along).node };
    return block.result ? [{ label: step.label, set: block.set, assignments: [source] }] : [];
  });
  const blocks = step.blocks.map((block, k) => ({
    ...block,
    source: block.result ? read('own', columnFor(block.set)) : block.source,
    guess: along.tangent(block.guess, twin.blocks[k].guess).node,
    result: block.result && along.columnOf(block.result),
  }));
  return [statements, { ...step, blocks, totals: [] }];
}
