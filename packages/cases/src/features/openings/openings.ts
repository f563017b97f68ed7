import { BUFFER, openBoundaries, type OpenBoundaries } from '@spume/boundaries/unchecked';
import { hasGasAmongPhases, intakeOf } from '@spume/boundaries/internal';
import { WALL, withFields, type Operator } from '@spume/core';
import { union } from '@spume/geometry/unchecked';
import { grown, holds } from '@spume/geometry/internal';
import { timeStepLimit } from '@spume/integrators';
import { soundFactor } from '@spume/pressure';
import type { Path } from '@spume/schema';
import { checkFluidName } from '../../fluids/checks.js';
import { hasPhases } from '../../fluids/phases.js';
import type { Described } from '../../keys/case.js';
import { present, type Need } from '../../records/needs.js';
import {
  checkTable,
  firstFields,
  flowSpeed,
  isMultiphase,
  positiveKernel,
  stepsToTravel,
} from '../../records/queries.js';
import type { Draft, Feature, Prepared, Site } from '../../records/record.js';
import { because } from '../../records/settings.js';
import { poseOf } from '../../scene/shapes.js';
import { openFaces, unscaled, wallFrom, type Builder, type BuiltWall } from '../../scene/walls.js';
import { ghost } from '../../walls/ghost.js';
import { withSharedBuffer } from './buffer.js';
import { apertureOf, buildOpening, checkOpeningKeys, ductOf, unblockedOpenings, type BuiltOpening } from './build.js';
import { volumesToCome } from './filling.js';
import { speedsOfOpenings, withPressureOfOpenings } from './pressures.js';
import { feedingWetPart, inTheirRoles, letsAirIn, withInflow } from './roles.js';
import { openingKeys, type OpeningInput, type OpeningKeys } from './keys.js';

export interface WithOpenings {
  readonly openings: readonly BuiltOpening[];
}

export const openingsIn = (site: Site & Partial<WithOpenings>): readonly BuiltOpening[] => site.openings ?? [];

type OpenWall = BuiltWall & Partial<WithOpenings>;

/** Gives a container a duct behind each of its openings. */
async function buildOpenWall(
  wall: BuiltWall,
  { description }: Draft<OpeningKeys>,
  builder: Builder,
): Promise<OpenWall> {
  const [keys, path] = [description.walls[wall.index], ['walls', wall.index, 'openings']];
  if (!keys.openings?.length) return wall;
  checkOpeningKeys(keys.openings, keys, openFaces(keys, description), path, builder.findings);
  const apertures = keys.openings.map((opening) => apertureOf(opening, wall.unmoved));
  const whole = union([wall.unmoved, ...apertures.map((each) => ductOf(each, unscaled(builder, wall.input)))]);
  const rest = wallFrom(whole, keys, description, builder);
  const move =
    builder.shapes.moveOf(wall.input) ??
    ([
      poseOf(
        description.gravity.map(() => 0),
        {},
      ),
    ] as const);
  const built = present(
    await Promise.all(
      keys.openings.map((opening, k) =>
        buildOpening(opening, apertures[k], move, builder, [...path, k], builder.files),
      ),
    ),
  );
  return { ...wall, rest, start: rest, openings: built, ducts: built.map(({ duct }) => duct) };
}

/** In spacings: how far the fastest flow that is expected moves between exchanges. A gas that makes way for it may be several times as fast. */
const TRAVEL = { alone: 0.8, underGas: 0.2 };

const gasesIn = ({ phases }: Prepared): boolean[] => phases.materials.map(({ gas }) => Boolean(gas));

const stepsBetweenExchanges = (setup: Prepared): number =>
  stepsToTravel(setup, TRAVEL[hasGasAmongPhases(gasesIn(setup)) ? 'underGas' : 'alone'] * setup.description.spacing);

/** With no fluid nothing else limits the step, and exchanges go by steps. The walls are always there. */
const limitWhenDry = (setup: Prepared): Operator =>
  timeStepLimit(() => (2 * setup.description.spacing) / (stepsBetweenExchanges(setup) * flowSpeed(setup))).on(WALL);

function boundariesOf(setup: Prepared & WithOpenings): OpenBoundaries {
  const { spacing, gravity, scheme } = setup.description;
  const open = openBoundaries(
    positiveKernel(setup),
    setup.scheme.materials(setup),
    inTheirRoles(setup.openings, setup),
    {
      spacing,
      gravity,
      soundFactor,
      freeSurface: scheme.freeSurface,
      gases: gasesIn(setup),
      isProjection: !setup.scheme.family.hasSound,
      smoothingLength: scheme.smoothingRatio * spacing,
      every: stepsBetweenExchanges(setup),
    },
  );
  // An exchange looks at the buffer, and at the fluid in each duct or just in front of it.
  const regions = setup.openings.map(({ duct }) => grown(duct.bounds, 2 * spacing));
  const touches = (set: string, place: readonly number[]): boolean =>
    set === BUFFER || regions.some((region) => holds(region, place));
  return { ...open, renewal: { ...open.renewal, touches, sifts: open.sifts } };
}

const everyOpening = ({ walls }: Described<OpeningKeys>): (readonly [OpeningInput, Path])[] =>
  walls.flatMap((wall, k) =>
    (wall.openings ?? []).map((opening, n) => [opening, ['walls', k, 'openings', n]] as const),
  );

const HAS_OPENINGS = 'the case has openings';

/** Inlets and outlets. */
export const openings: Feature<OpeningKeys, WithOpenings> = {
  keys: openingKeys,
  isUsed: ({ description }) => everyOpening(description).length > 0,
  fluidNames: (description) => everyOpening(description).map(([{ fluid }]) => fluid),
  needs: ({ description }) => [
    { what: 'openings', path: ['walls'], assumes: ['flow', 'moving particles', 'pressure on particles'] },
    ...everyOpening(description).map(
      ([{ level }, path]): Need | false =>
        level !== undefined && { what: 'a level', path: [...path, 'level'], assumes: ['one fluid'] },
    ),
  ],
  withdraws: () => [{ assumption: 'symmetric matrix', refusal: (what) => `openings do not go with ${what}` }],
  checkKeys({ description }, findings) {
    for (const [{ fluid }, path] of everyOpening(description))
      checkFluidName(description, fluid, [...path, 'fluid'], findings);
  },
  schemeDefaults: {
    // A stream along an uneven Adami wall ripples in pressure. At an opening, that shifts the level by up to a spacing.
    walls: (_, conditions) => (isMultiphase(conditions) ? undefined : because(ghost.name, HAS_OPENINGS)),
    solver: because('bicgstab', HAS_OPENINGS),
  },
  buildWall: buildOpenWall,
  layOut(site, { findings }) {
    const built = unblockedOpenings(site.walls as readonly OpenWall[], site.description.spacing, findings).map(
      (opening) => feedingWetPart(opening, site),
    );
    return {
      openings: hasPhases(site) ? built.map((opening) => withInflow(opening, site)) : built,
      hasSurface: site.hasSurface || built.some((opening) => letsAirIn(opening, site)),
    };
  },
  speeds: (site) => speedsOfOpenings(site, site.openings),
  start: (setup, state) => withPressureOfOpenings(setup, setup.openings, state),
  check(setup, findings) {
    for (const { path, table = {} } of setup.openings) checkTable(setup, path, table, 'Its last row holds', findings);
  },
  addSets(setup, state) {
    const open = withSharedBuffer(setup, state, boundariesOf(setup));
    return withFields(open, firstFields(setup, BUFFER, open), BUFFER);
  },
  surroundings: (setup) => ({
    openings: boundariesOf(setup),
    terms: setup.description.scheme.freeSurface ? [limitWhenDry(setup)] : [],
  }),
  hiddenSets: [BUFFER],
  fluidBeyond: BUFFER,
  bringsFluid: true,
  volumesToCome: (setup, times) => (setup.hasSurface ? volumesToCome(setup.openings, times, setup) : undefined),
  intakes: (setup, { globals }) =>
    setup.openings.map(({ name }, k) => {
      const [volume, time, underway] = globals[intakeOf(k).name] ?? [0, 0];
      return { name, volume, time, underway: time > 0 ? underway : undefined };
    }),
};
