import {
  columnKey,
  columnsOf,
  doublesTest,
  type Graph,
  isCondition,
  read,
  scratchColumn,
  variation,
  VARIES,
  type Assignment,
  type Node,
} from '@spume/core/backend';
import { mapFormulas, type Pass } from './schedule.js';

/** The pass with one more assignment, which sees the state as the pass leaves it. */
function extended(pass: Pass, { column, value }: Assignment, graph: Graph): Pass {
  const set = column.set ?? '';
  const sweep = pass.sweeps.find((each) => each.set === set) ?? { set, labels: [], assignments: [], reductions: [] };
  const written = new Map(sweep.assignments.map((assignment) => [columnKey(assignment.column), assignment.value]));
  const asOwn = graph.rewriter((node) =>
    node.op === 'neighbour' ? (written.get(columnKey(node.column)) ?? read('own', node.column)) : undefined,
  );
  const assignments = [...sweep.assignments, { column, value: asOwn(value) }];
  return { ...pass, sweeps: [...pass.sweeps.filter((each) => each !== sweep), { ...sweep, assignments }] };
}

/**
 * Moves whatever depends on the neighbour alone, such as m_j/ρ_j, out of the loops and into the pass before. It is
 * then worked out once for each particle, not once for each pair.
 */
export function prepareNeighbours(passes: readonly Pass[], graph: Graph): Pass[] {
  const isPrecise = doublesTest();
  const result: Pass[] = [{ globals: [], sweeps: [] }];
  passes.forEach((pass, level) => {
    const prepared: Assignment[] = [];
    const hoist = graph.rewriter((node: Node) => {
      if (variation(node) !== VARIES.neighbour || node.args.length === 0 || isCondition(node)) return undefined;
      const [{ set }] = columnsOf([node]);
      const precise = isPrecise(node);
      const slot = prepared.filter(({ column }) => column.set === set).length;
      // A pass reads one bank of columns while it fills the other for the next pass.
      const column = scratchColumn(set, `prepared ${level % 2}${precise ? ' precise' : ''}`, slot, precise);
      prepared.push({ column, value: node });
      return read('neighbour', column);
    });
    const sweeps = pass.sweeps.map((sweep) => mapFormulas(sweep, hoist));
    result[level] = prepared.reduce((before, assignment) => extended(before, assignment, graph), result[level]);
    result.push({ ...pass, sweeps });
  });
  return result.filter(({ globals, sweeps }) => globals.length + sweeps.length > 0);
}
