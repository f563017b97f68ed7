import type { Findings, Path } from '@spume/schema';
import { boiling as boilingTerm, holdingSolids, isFrozen, liquidFraction } from '@spume/thermal/unchecked';
import { checkFluidName } from '../../fluids/checks.js';
import type { Described } from '../../keys/case.js';
import { positiveKernel } from '../../records/queries.js';
import type { Feature } from '../../records/record.js';
import { because } from '../../records/settings.js';
import { checkIsHeated, type HeatKeys } from './keys.js';
import { thermalMaterials } from './temperatures.js';

function checkHasHeat(description: Described<HeatKeys>, key: 'melting' | 'boiling', findings: Findings): void {
  description.fluids.forEach((fluid, k) => fluid[key] && checkIsHeated(description, ['fluids', k, key], findings));
}

const MELTS = 'the fluid melts and freezes';

/** Fluid that freezes, and is then held still. */
export const melting: Feature<HeatKeys> = {
  isUsed: ({ description }) => description.fluids.some((fluid) => fluid.melting),
  needs: ({ description }) => [
    {
      what: 'melting',
      path: ['fluids'],
      scheme: description.heat?.only ? undefined : 'varying inertia',
      assumes: ['one size'],
    },
  ],
  checkKeys: ({ description }, findings) => checkHasHeat(description, 'melting', findings),
  // A solid is not shifted, so the ALE terms would not fit it. It can squeeze the melt against a wall.
  schemeDefaults: { frame: because('lagrangian', MELTS), noPenetration: because(true, MELTS) },
  options: () => ({ isSolid: isFrozen }),
  wrap: (_, plan) => holdingSolids(plan),
  frameFields: () => [liquidFraction],
};

const boilingPath = ({ fluids }: Described<HeatKeys>): Path => [
  'fluids',
  fluids.findIndex((fluid) => fluid.boiling),
  'boiling',
];

/** A liquid that turns into another of the case's fluids. */
export const boiling: Feature<HeatKeys> = {
  isUsed: ({ description }) => description.fluids.some((fluid) => fluid.boiling),
  needs: ({ description }) => [
    { what: 'boiling', path: boilingPath(description), scheme: 'mass transfer', assumes: ['flow'] },
  ],
  checkKeys({ description }, findings) {
    checkHasHeat(description, 'boiling', findings);
    description.fluids.forEach((fluid, k) => {
      checkFluidName(description, fluid.boiling?.into, ['fluids', k, 'boiling', 'into'], findings);
      const vapour = description.fluids.find(({ name }) => name === fluid.boiling?.into);
      if (vapour && !(vapour.density < fluid.density))
        findings.refuse(['fluids', k, 'boiling'], `needs "${vapour.name}" to be lighter than "${fluid.name}"`);
    });
  },
  check: ({ description }, findings) =>
    findings.warn(boilingPath(description), 'is experimental: no published answer checks it'),
  terms: (setup) =>
    setup.phases.materials.map(
      ({ boiling: given }, liquid) =>
        given &&
        boilingTerm(positiveKernel(setup), thermalMaterials(setup), {
          ...given,
          liquid,
          vapour: setup.phases.numberOf(given.into),
        }),
    ),
};
