import { GRID, withGrid } from '@spume/multiphase';
import { ppsIsph } from '@spume/schemes';
import * as z from 'zod/mini';
import { schemeKeys } from '../records/queries.js';
import type { Outline } from '../records/record.js';
import { setting } from '../records/setting.js';
import { onlyForPhases } from './families/common.js';
import { projectionScheme } from './families/projection.js';

const isOnGrid = (outline: Pick<Outline, 'description'>): boolean => schemeKeys(outline).projectOn === 'grid';

const path = ['scheme', 'projectOn'];

export const isphPps = projectionScheme({
  name: 'isph-pps',
  offers: ['phases', 'symmetric matrix'],
  settings: {
    projectOn: setting(z.enum(['particles', 'grid']), 'Where isph-pps solves for the pressure', 'particles'),
    densityCorrection: setting(z.boolean(), "Whether a second solve undoes the density's error, in isph-pps", true),
  },
  defaults: { shifting: 'fickian', relaxation: ({ densityCorrection }) => (densityCorrection ? 0 : undefined) },
  needs: (outline) => [
    ...onlyForPhases(outline),
    isOnGrid(outline) && { what: 'a projection on a grid', path, assumes: ['one process'] },
  ],
  withdraws: (outline) => [
    isOnGrid(outline) && {
      assumption: 'pressure on particles',
      path,
      refusal: (what) => `"grid" does not go with ${what}`,
    },
  ],
  addSets: (setup, state) => (isOnGrid(setup) ? withGrid(state, setup.wet, setup.extent) : state),
  hiddenSets: [GRID],
  plan: (options) => ppsIsph({ ...options, grid: options.projectOn === 'grid' }),
});
