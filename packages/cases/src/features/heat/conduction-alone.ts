import { heatOnly } from '@spume/schemes/unchecked';
import type { Feature } from '../../records/record.js';
import type { ownCodeKeys } from '../own-code.js';
import { heatOptions } from './conduction.js';
import type { HeatKeys } from './keys.js';

const path = ['heat', 'only'];

/** Particles that stay still, and only conduct. */
export const conductionAlone: Feature<HeatKeys | typeof ownCodeKeys> = {
  isUsed: ({ description }) => Boolean(description.heat?.only),
  needs: () => [{ what: 'heat alone', path, assumes: ['one size'] }],
  withdraws: () => [
    { assumption: 'flow', path, refusal: (what) => `holds particles still, so it does not go with ${what}` },
  ],
  build: ({ description }) => ({ description: { ...description, gravity: description.gravity.map(() => 0) } }),
  // No speed matters.
  speeds: () => ({ only: 1 }),
  planInstead: (setup, options) => heatOnly(heatOptions(setup, options, setup.description.operators ?? [])),
};
