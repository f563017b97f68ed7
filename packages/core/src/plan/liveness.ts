import { columnsOf, gathersOf } from '../graph/analysis.js';
import { position } from '../language/standard-fields.js';
import { isSolve, particleFormulasOf, PHASES, rootsOf, type Phase, type Program, type Variable } from './program.js';
import { formulasOfBlock } from './solve-step.js';

/** The variables that some phase reads before it writes them. All others are worked out afresh. */
export function liveVariables(program: Program, among: readonly Phase[] = PHASES): Variable[] {
  const { phases, repeats, segments, variables, renewal } = program;
  const keyOf = (set: string | null, name: string): string => JSON.stringify([set, name]);
  // The search reads where each loop is centred whenever it builds its lists.
  const centres = particleFormulasOf(program).flatMap(({ roots }) =>
    gathersOf(roots).flatMap(({ displacement }) => displacement?.components ?? []),
  );
  const live = new Set(columnsOf(centres).map(({ set, field }) => keyOf(set, field)));
  for (const phase of among) {
    let written = new Set<string>();
    const surely: Set<string>[] = [];
    const read = (key: string): unknown => written.has(key) || live.add(key);
    const skippable = repeats[phase].filter(({ maySkip }) => maySkip);
    for (const [k, part] of phases[phase].entries()) {
      // What a skipped part would have written is still that of an earlier step.
      for (const { end } of skippable) if (end === k) written = surely.pop() as Set<string>;
      for (const { first } of skippable) if (first === k) surely.push(new Set(written));
      if (isSolve(part)) {
        for (const { set, field } of columnsOf(part.blocks.flatMap(formulasOfBlock))) read(keyOf(set, field));
        continue;
      }
      if (typeof part !== 'number') {
        for (const { set, name } of variables) if (part.reads.some((f) => f.name === name)) read(keyOf(set, name));
        continue;
      }
      for (const statement of segments[part]) {
        for (const { set, field } of columnsOf(rootsOf(statement))) read(keyOf(set, field));
        for (const { column } of statement.assignments) written.add(keyOf(column.set, column.field));
      }
    }
  }
  // A renewal may move a particle to another set, which then needs what the first only wrote.
  const homesOf = (set: string): readonly string[] => (renewal?.sets.includes(set) ? renewal.sets : [set]);
  return variables.filter(
    ({ set, name }) =>
      set === null || name === position.name || homesOf(set).some((home) => live.has(keyOf(home, name))),
  );
}

/** The particles' variables that observing writes. */
export function derivedVariables({ phases, segments, variables }: Program): Variable[] {
  const written = phases.observe
    .flatMap((part) => (typeof part === 'number' ? segments[part] : []))
    .flatMap(({ assignments }) => assignments.map(({ column }) => column));
  return variables.filter(
    ({ set, name }) => set !== null && written.some((column) => column.set === set && column.field === name),
  );
}

/** Those of them that a step, or the next observing, needs as they were. */
export function disturbedVariables(program: Program): Variable[] {
  const derived = derivedVariables(program);
  return liveVariables({ ...program, renewal: undefined }, ['step', 'observe']).filter((each) =>
    derived.includes(each),
  );
}
