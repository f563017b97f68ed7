import { FLUID, phase } from '@spume/core';
import { between, notNegative } from '@spume/schema';
import { hasPhases } from '../fluids/phases.js';
import { byFluid, needOfPhases } from '../records/queries.js';
import type { Feature, Setting, WithSettings } from '../records/record.js';
import { setting, settingIf } from '../records/setting.js';

const onlyWithSound = (usual: Setting<number>): Setting<number | undefined> =>
  settingIf((_, { scheme }) => scheme.family.hasSound, usual);

const settings = {
  sharpness: onlyWithSound(
    setting(between(0, 1), 'χ, the share of the pressure by which phases repel, such as 0.08', 0),
  ),
  repulsion: onlyWithSound(setting(notNegative, 'ε, a pressure by which phases repel, in Pa', 0)),
};

/** Fluids of more than one material. */
export const severalPhases: WithSettings<Feature, typeof settings> = {
  settings,
  isUsed: hasPhases,
  needs: () => [needOfPhases('several fluids', ['fluids'])],
  withdraws: () => [{ assumption: 'one fluid', refusal: () => 'is for one fluid, and this case has several' }],
  fields: {
    [FLUID]: (setup, _, counts) => ({
      [phase.name]: byFluid(setup, counts, ({ name }) => setup.phases.numberOf(name)),
    }),
  },
  frameFields: () => [phase],
};
