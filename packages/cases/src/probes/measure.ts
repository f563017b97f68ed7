import type { Point } from '@spume/geometry';
import { dot } from '@spume/geometry/internal';
import { bodyOf, circularityOf, deformationOf, interfaceArea, onlyPhases, type Body } from '@spume/measure';
import { maybe, nameIn, onlyWith, requiring } from '@spume/schema';
import type { Space } from '../keys/keys.js';
import { positiveKernel } from '../records/queries.js';
import { measuring, probeKind, sharedKeys, summing, vectorColumns, type Measured } from './shared/kind.js';
import { joinedBody } from './shared/ranks.js';
import { needOfWholeFluid } from './shared/reading.js';

/** One phase at one time. */
interface Seen {
  readonly body: Body;
  readonly up: Point;
  readonly along?: Point;
  area(): number;
}

interface Measure {
  readonly measures: (dimensions: number) => Measured;
  readonly takesWholeFluid?: boolean;
  read(seen: Seen): number | Point;
}

const MEASURES = {
  volume: { measures: summing('volume', 'm³'), read: ({ body }) => body.volume },
  centroid: { measures: measuring('centroid', 'm', vectorColumns), read: ({ body }) => body.centroid },
  velocity: { measures: measuring('mean velocity', 'm/s', vectorColumns), read: ({ body }) => body.velocity },
  riseSpeed: { measures: measuring('rise speed', 'm/s'), read: ({ body, up }) => dot(body.velocity, up) },
  area: { measures: summing('interface area', 'm²'), takesWholeFluid: true, read: ({ area }) => area() },
  circularity: {
    measures: measuring('circularity', '1'),
    takesWholeFluid: true,
    read: ({ body, area, up }) => circularityOf(body.volume, area() || NaN, up.length),
  },
  deformation: { measures: measuring('deformation', '1'), read: (seen) => deformationOf(seen.body, seen.along) },
} satisfies Record<string, Measure>;

export const measure = probeKind({
  key: 'measure',
  keys: ({ direction }: Space) => ({
    measure: maybe(nameIn(MEASURES), 'The size, place, motion or shape of the fluid that "of" names'),
    of: sharedKeys.of,
    along: maybe(direction, 'The direction in which a deformation counts as positive'),
  }),
  checks: [
    onlyWith('measure', ['of']),
    requiring(
      (probe: { along?: unknown; measure?: string }) =>
        !probe.along || !probe.measure || probe.measure === 'deformation',
      'goes only with the measure "deformation"',
      ['along'],
    ),
  ],
  measures: (dimensions, probe) => MEASURES[probe.measure].measures(dimensions),
  seesAllPhases: true,
  needs: (probe, path) => [
    (MEASURES[probe.measure] as Measure).takesWholeFluid && {
      ...needOfWholeFluid('measure', path),
      what: `the measure "${probe.measure}"`,
    },
  ],
  readers(setup) {
    const [{ gravity }, areaOf] = [setup.description, interfaceArea(positiveKernel(setup))];
    const pull = Math.hypot(...gravity);
    const up = pull > 0 ? gravity.map((g) => -g / pull) : gravity.map(() => 0).with(-1, 1);
    return (probe) => {
      const own = setup.phases.numberOf(probe.of);
      return ({ state }) => {
        const body = joinedBody(setup.team, bodyOf(onlyPhases(state, [own])), state);
        return [MEASURES[probe.measure].read({ body, up, along: probe.along, area: () => areaOf(state, own) })].flat();
      };
    };
  },
});
