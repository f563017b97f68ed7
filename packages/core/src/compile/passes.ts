import type { Graph } from '../graph/graph.js';
import { optimise } from '../optimise/optimise.js';
import type { Statement } from '../plan/program.js';
import { prepareNeighbours } from './prepare.js';
import { schedule, type Pass } from './schedule.js';

/** Fuses and optimises statements. */
export function passesOf(statements: readonly Statement[], graph: Graph): Pass[] {
  const passes = schedule(statements, graph).map((pass) => ({
    ...pass,
    sweeps: pass.sweeps.map((sweep) => optimise(sweep, graph)),
  }));
  return prepareNeighbours(passes, graph);
}
