import { combine, isScratch, type Column, type Globals, type Peers, type Side } from '@spume/core/backend';
import type { Heap } from '../memory/heap.js';
import type { Pool } from '../pool/pool.js';
import { LEFT_OUT, type CompiledSweep } from './compile.js';

/** What compiled code runs on. */
export interface Runtime {
  readonly heap: Heap;
  readonly pool: Pool;
  readonly globals: Globals;
  /** Present where other ranks hold the rest of the particles. */
  readonly peers?: Peers;
}

/** Folds a sweep's partial results into their global fields. Returns a column that stopped being finite, if one did. */
function collect({ sweep, task, partials, alarm }: CompiledSweep, { heap, globals }: Runtime): Column | undefined {
  const undefinedTotals = sweep.reductions.filter(({ column, reducer }, k) => {
    const values = heap.doubles(partials[k], 2 * task.chunks());
    globals.set(
      column,
      values.reduce((total, value) => combine(reducer, total, value), globals.get(column)),
    );
    return values.includes(NaN);
  });
  const suspects = heap.words(alarm, 1)[0] ? sweep.assignments.filter(({ column }) => !isScratch(column)) : [];
  const fault = suspects.find(({ column }) => heap.column(column).some((value) => !Number.isFinite(value)));
  return (fault ?? undefinedTotals.find(({ column }) => !isScratch(column)))?.column;
}

/** Works out the formulas of global fields that some code reads. */
export function setUniforms(sweeps: readonly Pick<CompiledSweep, 'uniforms'>[], { heap, globals }: Runtime): void {
  const memory = new DataView(heap.memory.buffer);
  for (const [formula, address] of sweeps.flatMap(({ uniforms }) => [...uniforms])) {
    const value = globals.evaluate(formula);
    memory.setFloat64(address, value, true);
    memory.setFloat32(address + 8, value, true);
  }
}

/** Runs the sweeps of one pass. Returns a column that stopped being finite, if one did. */
export function runSweeps(
  all: readonly CompiledSweep[],
  runtime: Runtime,
  side: Side = 'all',
  poll?: () => boolean,
): Column | undefined {
  const sweeps = side === 'border' ? all.filter(({ readsHalo }) => readsHalo) : all;
  setUniforms(sweeps, runtime);
  // Tickets are drawn from the last task back, and the first sweep is most often the longest.
  runtime.pool.run(sweeps.map(({ task }) => ({ ...task, argument: LEFT_OUT[side] })).reverse(), poll);
  return sweeps.map((sweep) => collect(sweep, runtime)).find(Boolean);
}
