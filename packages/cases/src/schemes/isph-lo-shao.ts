import { loShaoIsph } from '@spume/schemes';
import * as z from 'zod/mini';
import { setting, settingIf } from '../records/setting.js';
import { projectionScheme, relaxationSetting } from './families/projection.js';

export const isphLoShao = projectionScheme({
  name: 'isph-lo-shao',
  offers: ['free surface', 'symmetric matrix'],
  settings: {
    source: setting(z.enum(['divergence', 'density']), 'What the pressure of isph-lo-shao undoes', 'divergence'),
    relaxation: settingIf(({ source }) => source === 'divergence', relaxationSetting),
  },
  defaults: { kernel: 'cubic' },
  plan: loShaoIsph,
});
