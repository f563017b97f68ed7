import { sequence } from '@spume/core';
import { frameOf, inFrame, type InFrame } from '@spume/coupling/unchecked';
import { along, cornersOf, sizeOf } from '@spume/geometry/internal';
import type { Findings, Path } from '@spume/schema';
import { checkFluidName } from '../../fluids/checks.js';
import type { Described } from '../../keys/case.js';
import { present } from '../../records/needs.js';
import {
  checkTable,
  motionInterval,
  motionSampling,
  OFF_RESONANCE,
  positiveKernel,
  SPEED_SAMPLES,
} from '../../records/queries.js';
import type { Draft, Feature, Settling, Site, Speeds } from '../../records/record.js';
import type { OpeningKeys } from '../openings/keys.js';
import { isRigid, type StructureKeys } from '../structures/keys.js';
import { buildAcceleration, type BuiltAcceleration, type WithAccelerations } from './build.js';
import { accelerationKeys, type AccelerationInput, type AccelerationKeys } from './keys.js';

const entriesOf = ({ acceleration: given = [] }: Described<AccelerationKeys>): (readonly [AccelerationInput, Path])[] =>
  [given].flat().map((input, k) => [input, Array.isArray(given) ? ['acceleration', k] : ['acceleration']]);

function checkKeys({ description }: Draft<AccelerationKeys | StructureKeys | OpeningKeys>, findings: Findings): void {
  const entries = entriesOf(description);
  entries.forEach(([{ fluid }, path], k) => {
    checkFluidName(description, fluid, [...path, 'fluid'], findings);
    if (entries.length > 1 && (fluid === undefined || entries.findIndex(([other]) => other.fluid === fluid) < k))
      findings.refuse(path, 'is one of several, so it must name a "fluid" of its own');
  });
  const refuse = (what: string): undefined =>
    findings.refuse(['acceleration'], `does not go with ${what}. Give the walls a "motion" in its place`);
  for (const wall of description.walls) {
    if (wall.structure && !isRigid(wall)) refuse(`the flexible structure "${wall.name}"`);
    if (wall.openings?.some(({ level, pressure, table }) => (level ?? pressure ?? table) !== undefined))
      findings.refuse(
        ['acceleration'],
        `does not go with an opening of "${wall.name}" that has a level, a pressure or a table`,
      );
  }
}

/** The greatest acceleration a of any of the fluid, the greatest change in the rate of turning, and the mean of |da/dt| over that of |a|. */
function shakingOf(
  { motion, lasts }: BuiltAcceleration,
  { description, wet }: Site,
): Record<'pull' | 'spin' | 'frequency', number> {
  const interval = (description.time.end ?? lasts ?? 1) / SPEED_SAMPLES;
  const frameAt = frameOf(motion, interval);
  const radius = Math.max(...cornersOf(wet).map((corner) => Math.hypot(...along(corner, motion.centre, -1))));
  const frames = Array.from({ length: SPEED_SAMPLES + 1 }, (_, k) => frameAt(k * interval));
  const spins = frames.map(({ turning }) => Math.hypot(...turning));
  const pulls = frames.map(
    ({ linear, angular }, k) => Math.hypot(...linear) + radius * (Math.hypot(...angular) + spins[k] ** 2),
  );
  const [pull, change] = [
    Math.max(...pulls),
    pulls.slice(1).reduce((sum, each, k) => sum + Math.abs(each - pulls[k]), 0),
  ];
  return {
    pull,
    spin: Math.max(...spins.map((spin) => Math.abs(spin - spins[0]))),
    frequency: pull > 0 ? change / (interval * pulls.reduce((a, b) => a + b)) : 0,
  };
}

/** An acceleration a tilts a surface by a/g over the fluid's length L, and raises the pressure by ρLa. */
function speeds(site: Site & WithAccelerations): Speeds {
  const [shakings, size] = [site.accelerations.map((each) => shakingOf(each, site)), sizeOf(site.wet)];
  const [length, g] = [Math.max(...size), Math.hypot(...site.description.gravity)];
  return {
    imposed: shakings.map(({ spin }) => (spin * length) / 2),
    driven: shakings.map(({ pull }) => Math.sqrt(length * pull * Math.min(1, pull / g || 0))),
    heads: shakings.map(({ pull }) => (length * pull) / 2),
    sounds: shakings.map(({ frequency }) => OFF_RESONANCE * frequency * (site.hasSurface ? Math.min(...size) : length)),
  };
}

function termsOf(setup: Settling & WithAccelerations): InFrame {
  const { accelerations, phases, walls } = setup;
  const own = accelerations.some(({ input }) => input.fluid === undefined)
    ? accelerations
    : phases.materials.map((_, k) => accelerations.find(({ input }) => phases.numberOf(input.fluid) === k));
  const frames = own.map((each) => each && frameOf(each.motion, motionInterval(setup)));
  return inFrame(positiveKernel(setup), frames, walls.length > 0, motionSampling(setup));
}

/** A run in the frame of a tank that is accelerated. */
export const acceleration: Feature<AccelerationKeys, WithAccelerations> = {
  keys: accelerationKeys,
  isUsed: ({ description }) => entriesOf(description).length > 0,
  fluidNames: (description) => entriesOf(description).map(([{ fluid }]) => fluid),
  needs: () => [{ what: 'an acceleration', path: ['acceleration'], assumes: ['flow'] }],
  checkKeys,
  async build(site, { files }) {
    const built = entriesOf(site.description).map(([input, path]) => buildAcceleration(input, path, site, files));
    return { accelerations: present(await Promise.all(built)) };
  },
  speeds,
  periods: (site) => site.accelerations.map((each) => (2 * Math.PI) / shakingOf(each, site).frequency),
  check(setup, findings) {
    for (const { path, input, lasts } of setup.accelerations)
      checkTable(setup, path, { file: input.table, lasts }, 'Its last row holds', findings);
  },
  options(setup, { motion, terms }) {
    const { driven, force } = termsOf(setup);
    return { motion: sequence([...(motion ? [motion] : []), driven]), terms: [...terms, force] };
  },
};
