import { absorbingPiston } from '@spume/boundaries/unchecked';
import type { Feature, Settling } from '../../records/record.js';
import { because } from '../../records/settings.js';
import { moversAmong } from '../../scene/walls.js';
import { ratioOfWendland, WIDE_RATIO } from '../../schemes/families/common.js';
import { areAllResolved } from '../../schemes/families/compressible-settings.js';
import type { PrescribedMotion } from './build.js';
import type { MotionKeys } from './keys.js';
import { checkWavemakers } from './wave-checks.js';

/** With this α and h = 2 spacings, a wave loses a third as much on its way. */
const [WAVE_ALPHA, MAKES_WAVES] = [0.005, 'a wall makes waves'];

export const absorbingPistons = ({
  description,
  walls,
  layout,
  extent,
}: Settling): ReturnType<typeof absorbingPiston>[] =>
  moversAmong(walls).flatMap(({ motion, rest }, index) => {
    const absorbs = (motion as PrescribedMotion | undefined)?.absorbs;
    return absorbs
      ? [
          absorbingPiston({
            ...absorbs,
            motion: index,
            face: rest.shape.bounds.max[0],
            length: extent.max[0] - rest.shape.bounds.min[0],
            reach: layout.scene.layers * description.spacing,
          }),
        ]
      : [];
  });

/** What a wavemaker asks of the scheme. */
export const waves: Feature<MotionKeys> = {
  isUsed: ({ description }) => description.walls.some(({ motion }) => motion?.waves),
  needs: ({ description }) =>
    description.walls.map(
      ({ motion }, k) =>
        motion?.waves?.absorb && {
          what: 'a piston that absorbs',
          path: ['walls', k, 'motion', 'waves', 'absorb'],
          assumes: ['one fluid'],
        },
    ),
  layOut: (site, { findings }) => checkWavemakers(site, findings),
  schemeDefaults: {
    smoothingRatio: (scheme, conditions) =>
      conditions.scheme.family.hasSound ? ratioOfWendland(WIDE_RATIO, MAKES_WAVES)(scheme) : undefined,
    artificialViscosity: (scheme, conditions) =>
      areAllResolved(scheme, conditions) ? undefined : because(WAVE_ALPHA, MAKES_WAVES),
  },
  terms: (setup) => absorbingPistons(setup).map(({ rates }) => rates),
};
