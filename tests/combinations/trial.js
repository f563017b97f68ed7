import { checkCase, probesOf, Simulation } from '@spume/cases';
import { valuesOf, velocity } from '@spume/core';
import { ALONE, gathered } from '@spume/core/team';
import { readCheckpoint, writeCheckpoint } from '@spume/io';
import { caseOf } from '../../scripts/generated/combinations/options.js';

const [STEPS, SAVED_AT] = [10, 6];

async function stepTo(simulation, steps) {
  while (simulation.solver.steps < steps) {
    await simulation.step();
    await simulation.tidy();
  }
}

/** Takes ten steps of a choice, and the last of them again from the bytes of a checkpoint. */
export async function trialOf(choice, backend, { team = ALONE, resumes = true } = {}) {
  const setup = (await checkCase(caseOf(choice), { team })).right;
  async function endOf(simulation) {
    await stepTo(simulation, STEPS);
    const lost = (await simulation.finish()).length;
    const share = await simulation.read();
    const force = probesOf(setup).read(share, simulation.time);
    const state = gathered(team, share, (set) => Array(share.sets[set].count).keys());
    simulation.dispose();
    return { lost, force, time: simulation.time, velocities: team.rank === 0 ? [...valuesOf(state, velocity)] : [] };
  }
  const unbroken = await Simulation.start(setup, backend);
  await stepTo(unbroken, SAVED_AT);
  const [{ snapshot, gone }, pieces] = [await unbroken.save(), []];
  writeCheckpoint({ snapshot, notes: {} }, (piece) => pieces.push(Buffer.from(piece)));
  const whole = await endOf(unbroken);
  if (!resumes) return { whole };
  const saved = { snapshot: readCheckpoint(Buffer.concat(pieces)).right.snapshot, gone };
  return { whole, resumed: await endOf(await Simulation.start(setup, backend, saved)) };
}
