import type { Graph, Statement } from '@spume/core/backend';
import { optimise } from './optimise/optimise.js';
import { prepareNeighbours } from './schedule/prepare.js';
import { schedule, type Pass } from './schedule/schedule.js';

/** Fuses and optimises statements. */
export function passesOf(statements: readonly Statement[], graph: Graph): Pass[] {
  const passes = schedule(statements, graph).map((pass) => ({
    ...pass,
    sweeps: pass.sweeps.map((sweep) => optimise(sweep, graph)),
  }));
  return prepareNeighbours(passes, graph);
}
