// Which fields can depend on a variable. Only those get a derivative, which keeps its cost down.
import { isConstant, type Column, type Node } from '../graph/node.js';
import { originalOf } from '../language/field.js';
import { position, timeStep } from '../language/standard-fields.js';
import { isSolve, PHASES, type HostStep, type Program } from '../plan/program.js';
import type { Variation } from '../plan/rule.js';
import { formulasOfBlock, type SolveStep } from '../plan/solve-step.js';
import { givenData, type Particles } from '../state/particles.js';
import { tangentColumn, tangentName } from './fields.js';
import { tangentAlong, type Direction } from './tangent.js';

const keyOf = (set: string | null, name: string): string => JSON.stringify([set, name]);

export const stepsOf = ({ phases }: Program): (HostStep | SolveStep)[] =>
  PHASES.flatMap((phase) => phases[phase]).filter((part) => typeof part !== 'number');

/** The steps stay as they are. A derivative is then one at a given time, and not after a given count of steps. */
const isHeld = (name: string): boolean => originalOf(name) === timeStep.name;

export function directionOf(
  program: Program,
  twin: Program,
  particles: Particles,
  { name, step, plan }: Variation,
): Direction {
  const [active, { variables, renewal }] = [new Set<string>(), program];
  const isRenewed = (set: string | null): boolean => set !== null && Boolean(renewal?.sets.includes(set));
  const activate = (set: string | null, field: string): void => {
    if (!isHeld(field))
      for (const home of isRenewed(set) ? (renewal?.sets ?? []) : [set]) active.add(keyOf(home, field));
  };
  const isRenewalVaried = plan ?? renewal?.parameters?.some((each) => each.name === name);
  for (const { set, name: field, written } of variables) {
    const isSeeded = givenData(particles, set, tangentName(field, name)) || (set === null && field === name);
    // Another plan's renewal may give new particles other values of what no formula writes, such as their mass.
    if (isSeeded || (isRenewalVaried && isRenewed(set) && !written)) activate(set, field);
  }
  const columnOf = (column: Column): Column | undefined =>
    active.has(keyOf(column.set, column.field)) ? tangentColumn(column, name) : undefined;
  const [assignments, twins] = [program, twin].map(({ segments }) =>
    segments.flat().flatMap((each) => each.assignments),
  );
  for (let known = -1; known < active.size;) {
    known = active.size;
    const tangent = tangentAlong({ name, step, columnOf });
    const varies = (node: Node, other: Node): boolean => !isConstant(tangent(node, other).node, 0);
    assignments.forEach(({ column, value }, k) => varies(value, twins[k].value) && activate(column.set, column.field));
    stepsOf(program).forEach((part, k) => {
      if (isSolve(part)) {
        const others = (stepsOf(twin)[k] as SolveStep).blocks.flatMap(formulasOfBlock);
        if (part.blocks.flatMap(formulasOfBlock).some((node, n) => varies(node, others[n])))
          for (const { result } of part.blocks) if (result) activate(result.set, result.field);
        return;
      }
      const isRead = (set: string | null, field: string): boolean =>
        part.reads.some((each) => each.name === field) ||
        (field === position.name && part.writes.some((each) => each.set === set));
      if (plan || variables.some(({ set, name: field }) => isRead(set, field) && active.has(keyOf(set, field))))
        for (const {
          columns: [{ set, field }],
        } of part.writes)
          activate(set, field);
    });
  }
  return { name, step, columnOf };
}
