import { runNow } from '../algebra/steps.js';
import { solverOf } from '../plan/drive.js';
import { hostResults, solved } from '../plan/host.js';
import { checkState, stateOf } from '../plan/machine.js';
import { partsInOrder } from '../plan/order.js';
import { isSolve, type Program } from '../plan/program.js';
import type { Backend } from '../plan/solver.js';
import { programOf } from '../plan/trace-plan.js';
import type { Particles } from '../state/particles.js';
import { ReferenceMachine } from './machine.js';

/** Plain JavaScript in double precision, one operator at a time: for debugging, and the oracle for other back ends. */
export const reference: Backend = {
  name: 'reference',
  async compile(plan, particles) {
    const program = programOf(plan, particles);
    checkState(program, particles);
    return solverOf(async (...given) => new ReferenceMachine(...given), program, particles);
  },
};

/** Runs a program's step once. Fields that it writes are new arrays, NaN and all; the rest are shared with the input. */
export function applyProgram(program: Program, particles: Particles): Particles {
  const machine = new ReferenceMachine(program, particles);
  const written = program.variables.filter((variable) => variable.written);
  const state = (): Particles => stateOf(particles, written, machine.globals, ({ columns }) => machine.read(columns));
  for (const part of partsInOrder(program, 'step', machine.globals)) {
    if (typeof part === 'number') for (const statement of program.segments[part]) machine.execute(statement);
    else if (isSolve(part)) {
      const system = machine.assemble(part);
      runNow(solved(part, system, machine.globals));
      system.store();
    } else for (const [columns, values] of hostResults(part, state(), machine.globals)) machine.write(columns, values);
  }
  return state();
}
