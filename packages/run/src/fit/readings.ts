import { probesOf, Simulation, type Setup } from '@spume/cases';
import { timeStep, type Backend } from '@spume/core';
import { collapseOf } from '../stop.js';

/** A case's probes at some rising times, each from the steps before and after it. */
export async function readingsAt(setup: Setup, backend: Backend, times: ArrayLike<number>): Promise<number[][]> {
  const [simulation, probes] = [await Simulation.start(setup, backend), probesOf(setup)];
  const read = async (): Promise<number[]> => [
    simulation.time,
    ...probes.read(await simulation.read(), simulation.time),
  ];
  try {
    const rows: number[][] = [];
    let [before, after] = [await read(), await read()];
    for (const time of Array.from(times)) {
      const near = (): number => time - 2 * (simulation.solver.steps > 0 ? simulation.solver.global(timeStep) : 0);
      while (simulation.time < time) {
        await simulation.march(simulation.solver.steps > 0 ? Infinity : 1, near());
        const stop = await collapseOf(simulation);
        if (stop) throw new RangeError(`The run diverged: ${stop.error}`);
        await simulation.tidy();
        if (simulation.time >= near()) [before, after] = [after, await read()];
      }
      const share = after[0] > before[0] ? (time - before[0]) / (after[0] - before[0]) : 0;
      rows.push(after.map((value, k) => before[k] + share * (value - before[k])).slice(1));
    }
    return rows;
  } finally {
    simulation.dispose();
  }
}
