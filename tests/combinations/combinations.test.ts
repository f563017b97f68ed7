import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { reference } from '@spume/core';
import { cpu } from '@spume/cpu';
import { gpu } from '@spume/gpu';
import { describe, expect, test } from 'vitest';
import { lacksDriver, SOFTWARE_DRIVER } from '../gpu/places.js';
import { lacksMpi, launch } from '../mpi/launch.js';
import { IS_EXHAUSTIVE, sampled } from '../support/lacks.js';
import { pageOf } from './page.js';
import { allPairs, choicesCovering, keyOf } from './pairs.js';
import { trialOf } from './trial.js';

/** In m/s: the speed of a fall through the tank. Nothing in ten steps should come near it. */
const TOO_FAST = 3.7;
const pairs = await allPairs();
const titled = (choices) => choices.map((choice) => [Object.values(choice).join(', '), choice]);
const on = (backend) => (choice) => choice['back end'] === backend;

function expectSound({ whole, resumed }, tolerance = 0) {
  const fastest = whole.velocities.reduce((most, part) => Math.max(most, Math.abs(part)), 0);
  expect({ lost: whole.lost, isFinite: whole.force.every(Number.isFinite) }).toEqual({ lost: 0, isFinite: true });
  expect(whole.time).toBeGreaterThan(0);
  expect(fastest).toBeGreaterThan(0);
  expect(fastest).toBeLessThan(TOO_FAST);
  expect(resumed.velocities.length).toBe(whole.velocities.length);
  const gap = whole.velocities.reduce((most, part, k) => Math.max(most, Math.abs(part - resumed.velocities[k])), 0);
  expect(gap).toBeLessThanOrEqual(tolerance);
}

test('the docs say which pairs set-up takes, and why it refuses the others', async () => {
  expect(pairs.get(keyOf({ scheme: 'wcsph', walls: 'mdbc' })).objection).toBeUndefined();
  await expect(pageOf(pairs)).toMatchFileSnapshot('../../docs/combinations.md');
});

const onHost = await choicesCovering(pairs, (choice) => !on('gpu')(choice) && !on('mpi')(choice), ['cpu', 'reference']);
// CI takes them all. A run at one's desk must be over in minutes.
test.each(titled(process.env.SPUME_REQUIRE_ALL_TESTS ? onHost : sampled(onHost, 4)))('%s', async (_, choice) =>
  expectSound(await trialOf(choice, on('reference')(choice) ? reference : cpu)),
);

const onGpu = lacksDriver() ? [] : await choicesCovering(pairs, on('gpu'), ['gpu']);
describe.skipIf(onGpu.length === 0)('on a GPU', () => {
  // A software adapter takes up to a minute to compile each.
  const plainest = onGpu.find((choice) => Object.keys(choice).length === 2 && choice.scheme);
  test.for(titled(onGpu))('%s', async ([, choice], { skip }) => {
    skip(!IS_EXHAUSTIVE && choice !== plainest);
    Object.assign(process.env, SOFTWARE_DRIVER);
    expectSound(await trialOf(choice, gpu));
  });
});

test.skipIf(lacksMpi())('the options that MPI takes run on two ranks', async () => {
  const [choices, folder] = [
    sampled(await choicesCovering(pairs, on('mpi'), ['mpi']), 3, 1),
    mkdtempSync(join(tmpdir(), 'spume-pairs-')),
  ];
  const [script, file] = [fileURLToPath(new URL('ranks.js', import.meta.url)), join(folder, 'trials')];
  const { status, stderr } = await launch('MPICH', 2, ['--no-opt', script, file, JSON.stringify(choices)]);
  expect(status, stderr).toBe(0);
  const trials = JSON.parse(readFileSync(file, 'utf8'));
  rmSync(folder, { recursive: true });
  expect(trials.length).toBe(choices.length);
  // Ranks are dealt their particles afresh, so a solve stops elsewhere within its tolerance.
  for (const trial of trials) expectSound(trial, 1e-4);
});
