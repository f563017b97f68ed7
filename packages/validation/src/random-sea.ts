import { jonswapSea, wavenumber } from '@spume/boundaries/unchecked';
import { reflectionOf, seaStateOf, type Signal } from '@spume/measure';
import { toUndefined } from 'fp-ts/lib/Option.js';
import { flumeCase } from './flume.js';
import { draw, TIME } from './plots.js';
import { G, record } from './simulate.js';
import type { Series } from './statistics.js';
import { near, small, type ValidationCase } from './validation-case.js';

const WATER = { depth: 0.4, gravity: G };
const SEA = { significantHeight: 0.08, peakPeriod: 1.3 };
/** The peak's wavelength is 2.17 m. The gauges are a tenth and a quarter of it from the first, and the beach is as long. */
const [GAUGES, BEACH, LENGTH] = [[1, 1.22, 1.55], 1.8, 4];
/** By then the ramp is over, and the waves have been to the far end and back. */
const SETTLED = 8;
const WAVES = 100;

/** The spectrum that the paddle is given, in m²/Hz: each component's variance over its band. */
function wantedSpectrum(): Series {
  const sea = jonswapSea(SEA).map(({ amplitude, angularFrequency }) => [angularFrequency / (2 * Math.PI), amplitude]);
  const band = (sea[sea.length - 1][0] - sea[0][0]) / (sea.length - 1);
  return sea.map(([frequency, amplitude]) => [frequency, amplitude ** 2 / (2 * band)]);
}

export const jonswapWaves: ValidationCase = {
  name: 'jonswap-sea',
  method: 'wave-basin',
  source: 'The spectrum of Hasselmann et al. (1973), over 100 peak periods',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const flume = flumeCase({
      spacing: SEA.significantHeight / 4,
      length: LENGTH,
      beach: BEACH,
      waves: { depth: WATER.depth, jonswap: SEA },
      end: SETTLED + WAVES * SEA.peakPeriod,
    });
    const probes = GAUGES.map((x) => ({ surfaceAt: [x] }));
    const { columns } = await record({ ...flume, probes }, SEA.peakPeriod / 40, context);
    const signals = columns.map((column): Signal => ({
      times: column.map(([time]) => time),
      values: column.map(([, level]) => level),
    }));
    const seas = signals.map((signal) => seaStateOf(signal, SETTLED));
    const reflection = reflectionOf({
      gauges: signals.map((signal, k) => ({ ...signal, x: GAUGES[k] })),
      wavenumberOf: (frequency) => wavenumber(frequency, WATER),
      period: seas[0].Tp,
      since: SETTLED,
    });
    const { frequencyStep, densities } = seas[0].spectrum;
    const spectrum: Series = densities.map((density, k) => [k * frequencyStep, density]);
    draw(
      context,
      ['frequency, Hz', `spectrum at ${GAUGES[0]} m, m²/Hz`],
      { Spume: spectrum.filter(([frequency]) => frequency * SEA.peakPeriod < 3) },
      { JONSWAP: wantedSpectrum() },
    );
    draw(context, [TIME, `level at ${GAUGES[0]} m, m`], { Spume: columns[0].filter(([time]) => time < 30) });
    return [
      ...seas.flatMap(({ Hm0, Tp }, k) => [
        near(`Hm0 at ${GAUGES[k]} m, m`, Hm0, SEA.significantHeight, 0.05),
        near(`Tp at ${GAUGES[k]} m, s`, Tp, SEA.peakPeriod, 0.05),
      ]),
      small('reflection', toUndefined(reflection)?.coefficient ?? NaN, 0.1),
    ];
  },
};
