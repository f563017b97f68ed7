import { readdirSync } from 'node:fs';
import { Simulation } from '@spume/cases';
import { frameFieldsOf, sensedWallsOf } from '@spume/cases/internal';
import { cpu } from '@spume/cpu';
import { writeVtkFrame } from '@spume/io';
import { validationCases } from '@spume/validation';
import { publishedAnswers } from '@spume/validation/internal';
import { describe, expect, test } from 'vitest';
import { exhibitOf, EXHIBITS } from '../../apps/studio/src/gallery/catalogue.js';
import { projectOf } from '../../apps/studio/src/gallery/project.js';
import { answersFor } from '../../apps/studio/src/worker/answers.js';
import { load } from '../../apps/studio/src/worker/load.js';
import { lacksBrowser } from '../gpu/places.js';
import { useStudio } from './browser.js';
import { IS_EXHAUSTIVE } from '../support/sampling.js';

const setupOf = async (example) => (await load(await projectOf(exhibitOf(example)))).right;

test('the gallery has every method that a case can choose, and a picture of each case', () => {
  expect(new Set(EXHIBITS.map(({ validates }) => validates))).toEqual(
    new Set(validationCases.map(({ method }) => method).filter((method) => method !== 'gas-dynamics')),
  );
  expect(new Set(readdirSync(new URL('../../apps/studio/src/gallery/pictures', import.meta.url)))).toEqual(
    new Set(EXHIBITS.map(({ example }) => `${example}.webp`)),
  );
});

test('a published answer is drawn for its examples, and not once the flow is another', async () => {
  for (const example of new Set(publishedAnswers.flatMap(({ examples }) => examples))) {
    const { description } = await setupOf(example);
    expect(answersFor(description), example).toEqual(
      publishedAnswers.filter(({ examples }) => examples.includes(example)),
    );
    const [[fluid, ...others], [probe]] = [description.fluids, description.probes];
    expect(answersFor({ ...description, fluids: [{ ...fluid, density: 2 * fluid.density }, ...others] })).toEqual([]);
    expect(answersFor({ ...description, probes: [{ name: probe.name, total: 'mass' }] })).toEqual([]);
  }
});

async function frameInNode(example, steps) {
  const plain = await setupOf(example);
  const setup = sensedWallsOf(plain)?.setup ?? plain;
  const [simulation, parts] = [await Simulation.start(setup, cpu.with({ threads: 1 })), []];
  while (simulation.solver.steps < steps) await simulation.step().then(() => simulation.tidy());
  const {
    sets: { fluid, wall },
    ...state
  } = await simulation.read();
  writeVtkFrame({ ...state, sets: { fluid, wall } }, frameFieldsOf(setup), (bytes) => parts.push(bytes.slice()));
  simulation.dispose();
  return Buffer.concat(parts);
}

/** Between them: powers, exponentials, turns, waves, packing, beams, solves and splitting. */
const COMPARED = ['spheric-10', 'rough-beach', 'elastic-gate', 'wedge-entry', 'migrating-drop'];
const OPENED = EXHIBITS.filter(({ example }, k) => IS_EXHAUSTIVE || k % 4 === 0 || COMPARED.includes(example));

describe.skipIf(lacksBrowser())('in Chromium', () => {
  const open = useStudio();

  test('the gallery’s cases start and advance, to the bits that Node gives', { timeout: 900_000 }, async () => {
    const user = await open('#gallery', { viewport: { width: 820, height: 400 } });
    await user.page.locator('.gallery a').first().waitFor();
    expect(await user.page.locator('.gallery a').count()).toBe(EXHIBITS.length);
    for (const { example, title } of OPENED) {
      await user.page.locator(`a[href="#example=${example}"]`).dispatchEvent('click');
      await user.page.locator('.panel h1').getByText(title, { exact: true }).waitFor();
      await user.reaches(2);
      await user.page.evaluate(() => (location.hash = '#gallery'));
      await user.page.locator('.facts[data-playing=false]').waitFor({ state: 'attached' });
      expect.soft(await user.page.locator('.stop, .notice, .findings li').allTextContents(), example).toEqual([]);
      if (!COMPARED.includes(example) && !(IS_EXHAUSTIVE && example !== 'thermal-discharge')) continue;
      const { bytes } = await user.download('Frame');
      expect.soft(bytes.equals(await frameInNode(example, await user.steps())), example).toBe(true);
    }
  });
});
