import { programOf } from '../plan/program.js';
import type { Rules } from '../plan/rule.js';
import { checkState, solverOf, stateOf, type Backend } from '../plan/solver.js';
import type { Particles } from '../state/particles.js';
import { ReferenceMachine } from './machine.js';

/** Plain JavaScript in double precision, one operator at a time: for debugging, and the oracle for other back ends. */
export const reference: Backend = {
  name: 'reference',
  async compile(plan, particles) {
    const program = programOf(plan, particles);
    checkState(program, particles);
    return solverOf(new ReferenceMachine(program, particles), program, particles);
  },
};

/** Applies rules once. Fields that they write are new arrays, NaN and all; the rest are shared with the input. */
export function applyRules(rules: Rules, particles: Particles): Particles {
  const program = programOf(rules, particles);
  const machine = new ReferenceMachine(program, particles);
  for (const statement of program.phases.step) machine.execute(statement);
  return stateOf(
    machine,
    particles,
    program.variables.filter(({ written }) => written),
  );
}
