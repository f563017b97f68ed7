import { sharedOptions } from '@spume/core';
import { threeStepIsph } from '@spume/schemes';
import { THREE_STEP_CFL } from '@spume/schemes/internal';
import type { BaseScheme } from '../keys/case.js';
import type { Family, SchemeRecord } from '../records/record.js';
import type { Settled } from '../records/settings.js';
import { dynamic } from '../walls/dynamic.js';
import { commonNeeds, commonOptions } from './families/common.js';
import { incompressible, incompressibleSettings, wallsAmong } from './families/incompressible.js';

/** It solves no system, and its wall particles get their pressure as the fluid's do. */
const family: Family = { hasSound: false, solvesPressure: false, wallForm: 'explicit', wallKind: dynamic };

const settings = {
  ...incompressibleSettings,
  walls: wallsAmong(
    (kind) => kind === dynamic,
    () => undefined,
  ),
};

export const isphThreeStep: SchemeRecord<'isph-three-step', typeof settings> = {
  ...incompressible,
  name: 'isph-three-step',
  family,
  offers: ['free surface', 'flexible structures'],
  settings,
  defaults: { kernel: 'cubic', cfl: THREE_STEP_CFL },
  needs: commonNeeds,
  plan: (setup, options) =>
    threeStepIsph(
      sharedOptions({
        ...(setup.description.scheme as BaseScheme & Settled<typeof settings>),
        ...commonOptions(setup, options),
        walls: true,
      }),
    ),
};
