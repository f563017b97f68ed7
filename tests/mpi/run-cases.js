// node run-cases.js FILE OPTIONS NAME…: runs some cases, alone or as a rank, and saves how they end.
import { writeFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import { checkCase, probesOf, Simulation } from '@spume/cases';
import { ALONE, gathered } from '@spume/core/team';
import { cpu } from '@spume/cpu';
import { connect, mpi } from '@spume/mpi';
import { launchOf } from '@spume/mpi/internal';
import { CASES } from './cases.js';

const [file, json, ...names] = process.argv.slice(2);
const { threads = 1, overlap } = JSON.parse(json);
const world = launchOf() && (await connect());
const [team, local] = [world ?? ALONE, cpu.with({ precision: 'double', threads })];

async function outcomeOf(name) {
  const { steps = 100, tolerance: _tolerance, ...input } = CASES[name];
  const checked = await checkCase({ ...input, time: { end: 1 } }, { team });
  if (checked.left) throw new Error(JSON.stringify(checked.left));
  const simulation = await Simulation.start(checked.right, world ? mpi(world, local, { overlap }) : local);
  const [probes, readings, losses] = [probesOf(checked.right), [], []];
  const idsOf = ({ sets: { fluid } }) => new Set(fluid.fields.id?.values);
  const first = idsOf(await simulation.read());
  for (let step = 1; step <= steps; step++) {
    await simulation.step();
    losses.push(...(await simulation.tidy()));
    if (step % 50 === 0 || step === steps) readings.push(probes.read(await simulation.read(), simulation.time));
  }
  const share = await simulation.read();
  const [arrivals] = team.combine('sum', [[...idsOf(share)].filter((id) => !first.has(id)).length]);
  const state = gathered(team, share, (set) => Array(share.sets[set].count).keys());
  const counts = team.collect(share.sets.fluid.count);
  simulation.dispose();
  return { state, readings, losses, arrivals, counts, solves: simulation.solves };
}

const outcomes = {};
for (const name of names) outcomes[name] = await outcomeOf(name);
if (team.rank === 0) writeFileSync(file, serialize(outcomes));
world?.end();
