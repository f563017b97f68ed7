// node ranks.js FILE CHOICES: tries some choices as a rank, and saves how they end.
import { writeFileSync } from 'node:fs';
import { cpu } from '@spume/cpu';
import { connect, mpi } from '@spume/mpi';
import { trialOf } from './trial.js';

const [file, json] = process.argv.slice(2);
const world = await connect();
const trials = [];
for (const choice of JSON.parse(json))
  trials.push(await trialOf(choice, mpi(world, cpu.with({ precision: 'double' })), { team: world }));
if (world.rank === 0) writeFileSync(file, JSON.stringify(trials));
world.end();
