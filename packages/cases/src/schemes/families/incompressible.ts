// What the incompressible schemes share, whether or not they solve a system.
import { scalar } from '@spume/core';
import { positive } from '@spume/schema';
import { SOUND_OVER_FLOW } from '@spume/schemes/internal';
import { isHighOrder } from '../../records/queries.js';
import type { Conditions, Default, SchemeRecord, Setting, WallKind } from '../../records/record.js';
import { setting } from '../../records/setting.js';
import { WALL_KIND_BY_NAME, type WallKindName } from '../../walls/index.js';
import { commonSettings, kernelSetting, noPenetrationSetting, smoothingRatioSetting, wallsSetting } from './common.js';

/** h/spacing in their papers. The tests for the free surface are made for these. */
const RATIOS = { 'wendland-c2': 1.3, cubic: 1.2 };

export const incompressibleSettings = {
  kernel: kernelSetting('wendland-c2'),
  smoothingRatio: smoothingRatioSetting(RATIOS),
  speed: {
    ...setting(
      positive,
      `The fastest flow that is expected, in m/s. Default: soundSpeed/${SOUND_OVER_FLOW}, or an estimate`,
      (_, { speed }) => speed,
    ),
    isHint: true,
  } as Setting<number>,
  ...commonSettings,
  noPenetration: noPenetrationSetting(true),
};

export const incompressible: Pick<SchemeRecord, 'materials' | 'readsWallSurface'> &
  Required<Pick<SchemeRecord, 'check'>> = {
  check({ description: { scheme } }, findings) {
    if (isHighOrder(scheme.kernel))
      findings.refuse(['scheme', 'kernel'], `"${scheme.kernel}" goes negative, so "${scheme.name}" cannot use it`);
  },
  materials: ({ phases }) =>
    phases.materials.map(({ density }) => ({
      restDensity: density,
      backgroundPressure: 0,
      pressureAt: () => scalar(0),
      densityAt: () => scalar(density),
      energyAt: () => 0,
    })),
};

/** The key `walls` of a scheme that takes only some kinds. Another kind is of no use to it, and draws a warning. */
export const wallsAmong = (
  isTaken: (kind: WallKind, conditions: Conditions) => unknown,
  usual: Default<WallKindName>,
): Setting<WallKindName | undefined> => ({
  ...wallsSetting(usual),
  taken: (given, _, conditions) => (isTaken(WALL_KIND_BY_NAME[given], conditions) ? given : undefined),
});
