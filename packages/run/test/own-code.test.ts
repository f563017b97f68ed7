import { acceleration, accumulate, assign, mass, position, scalarField, sumOverNeighbours } from '@spume/core';
import { valuesOf, velocity } from '@spume/core';
import { cpu } from '@spume/cpu';
import { Run } from '@spume/run';
import { changesOfCode, fingerprintsOf } from '@spume/run/internal';
import { expect, test } from 'vitest';
import { box, setUp } from '../../cases/test/tank.js';

const falling = (change: object) => setUp({ walls: [], domain: box([-1, -1], [2, 2]).box, ...change });

test.each(['wcsph', 'isph'])('own fields are those of the frame, the first one too, with %s', async (name) => {
  const [height, twice, company, count] = ['height', 'twice', 'company', 'count'].map((each) =>
    scalarField(each, { initial: 0 }),
  );
  const setup = await falling({
    scheme: { name },
    operators: [
      assign(height, (i) => i(position).at(1)),
      assign(twice, (i) => i(height).times(2)),
      sumOverNeighbours(company, (i, j) => j(mass).over(i(mass)), { support: 0.1 }),
      assign(count, (i) => i(count).plus(1)),
    ],
    output: { fields: [twice, company, count] },
    time: { end: 0.02, outputEvery: 0.02 },
  });
  const frames: number[][] = [];
  const run = await Run.start(setup, cpu, {
    frame(state) {
      const [a, b, c] = [twice, company, count].map((field) => valuesOf(state, field)[0]);
      frames.push([a / valuesOf(state, position)[1], b, Math.sign(c)]);
    },
  });
  await run.toEnd();
  run.dispose();
  expect(frames).toEqual([0, 1].map((counted) => [expect.closeTo(2, 5), expect.closeTo(1, 5), counted]));
});

test("a case's fingerprints follow its code's numbers, and not its scheme or its labels", async () => {
  const described = async ({ drag = 1, dye = 0, speed = 1, label = 'drag', name = 'wcsph' }) =>
    (
      await setUp({
        scheme: { name },
        operators: [accumulate(acceleration, (i) => i(velocity).times(-drag)).named(label)],
        fields: { dye, noise: () => Math.random() },
        walls: [{ container: box([0, 0], [1, 1]), motion: { at: (t: number) => ({ translate: [speed * t, 0] }) } }],
      })
    ).description;
  const before = fingerprintsOf(await described({}));
  expect(changesOfCode(before, await described({ label: 'friction', name: 'isph' }))).toEqual([]);
  const changes = changesOfCode(before, await described({ drag: 1.001, dye: 1, speed: 2 }));
  expect(changes.map((change) => change.split(' ')[0])).toEqual(['operators[0]', 'fields.dye', 'walls[0].motion.at']);
});
