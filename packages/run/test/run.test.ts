import { assign, scalarField, time, valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { Run } from '@spume/run';
import { expect, test } from 'vitest';
import { box, setUp } from '../../cases/test/tank.js';

/** A block of water in free fall. */
const falling = (change) =>
  setUp({
    walls: [],
    domain: box([-1, -1], [2, 2]).box,
    probes: [{ total: 'momentum' }],
    time: { end: 0.2, outputEvery: 0.1, probeEvery: 0.05 },
    ...change,
  });

async function recordOf(setup, control, from) {
  const got = { rows: [], frames: [], losses: [] };
  const sink = {
    row: (table, values) => table === 'probes' && got.rows.push(values),
    frame: (state, at) => got.frames.push([at, valuesOf(state, velocity)[1]]),
    losses: (losses) => got.losses.push(...losses),
    checkpoint: async (_, save) => void (got.saved = structuredClone(await save())),
  };
  const run = await Run.start(await setup, cpu, sink, from);
  const outcome = await run.toEnd(control);
  run.dispose();
  return { ...got, ...outcome, findings: run.findings };
}

test('the sink gets a row and a frame whenever one is due', async () => {
  const { status, rows, frames } = await recordOf(falling());
  expect([status, rows.map(([at]) => at), frames.map(([at]) => at)]).toEqual([
    'done',
    [0, 0.05, 0.1, 0.15, 0.2].map((at) => expect.closeTo(at, 2)),
    [0, 0.1, 0.2].map((at) => expect.closeTo(at, 2)),
  ]);
  for (const [at, , momentum] of rows) expect(momentum / 500).toBeCloseTo(-9.81 * at, 2);
});

test('a run that is interrupted and resumed records what an unbroken one does', async () => {
  const [setup, stop] = [await falling(), new AbortController()];
  let steps = 0;
  const aroundStep = (step) => (++steps === 37 && stop.abort(), step());
  const first = await recordOf(setup, { signal: stop.signal, aroundStep });
  const [rest, whole] = [await recordOf(setup, {}, first.saved), await recordOf(setup)];
  const kept = first.rows.filter(([at]) => at <= first.saved.recorded.lastRowTime);
  expect([first.status, rest.status]).toEqual(['interrupted', 'done']);
  expect([[...kept, ...rest.rows], rest.frames.at(-1)]).toEqual([whole.rows, whole.frames.at(-1)]);
});

test('fluid that leaves the domain reaches the sink, and the findings', async () => {
  const { losses, findings } = await recordOf(falling({ time: { end: 0.7 } }));
  expect(new Set(losses.map(({ id }) => id)).size).toBe(50);
  expect(findings).toEqual([expect.stringContaining('50 of 50 fluid particles were lost')]);
});

test('a number that is not finite ends the run with its cause, and is not saved', async () => {
  const rot = assign(scalarField('rot'), (i) => i(time).times(-1).plus(0.05).sqrt());
  const { status, saved, frames } = await recordOf(
    falling({ operators: [rot], output: { fields: [scalarField('rot')] } }),
  );
  expect([status, saved.snapshot.steps, frames.length]).toEqual(['diverged', 0, 1]);
});
