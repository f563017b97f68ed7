import { focusTime, wavenumber } from '@spume/boundaries';
import { elevations, passingOf } from './flume.js';
import { G, type Choice } from './simulate.js';
import { amplitudeOf, greatest, meanOf, peakOf, periodOf, since, type Series } from './statistics.js';
import { near, small, type ValidationCase } from './validation-case.js';

const METHOD = 'wave-basin';
const DEPTH = 0.5;
const WATER = { depth: DEPTH, gravity: G };
const WAVE = { height: 0.08, period: 1.25 };

const across = (from: number, to: number): number[] =>
  Array.from({ length: 21 }, (_, k) => from + ((to - from) * k) / 20);

/** The heights over the last two periods. The incident wave's is the mean of the greatest and the least. */
function envelopeOf(series: readonly Series[]): { incident: number; reflection: number } {
  const heights = series.map((each) => 2 * amplitudeOf(each.slice(-50), WAVE.period));
  const [most, least] = [greatest(heights), Math.min(...heights)];
  return { incident: (most + least) / 2, reflection: (most - least) / (most + least) };
}

export const regularWave = (paddle: 'piston' | 'flap', scheme?: Choice): ValidationCase => ({
  name: `regular-wave-${scheme?.name ?? paddle}`,
  method: METHOD,
  source: 'Linear wavemaker theory, Biésel and Suquet (1951)',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const flume = {
      spacing: 0.02,
      length: 6,
      beach: 3.5,
      waves: { depth: DEPTH, paddle, regular: WAVE },
      scheme,
      gauges: across(1, 3),
      crest: WAVE.height / 2,
      end: 12.5,
    };
    const series = await elevations(flume, context);
    const { incident, reflection } = envelopeOf(series);
    return [
      near('height of the incident wave, m', incident, WAVE.height, 0.05),
      small('reflection', reflection, 0.1),
      near('period, s', periodOf(since(series[0], 6)), WAVE.period, 0.02),
    ];
  },
});

/**
 * A flume two wavelengths long, with a bare end wall. A piston that absorbs leaves a standing wave of twice the height.
 * One that does not is in resonance, and its wave grows with each return.
 */
export const activeAbsorption: ValidationCase = {
  name: 'absorbing-piston',
  method: METHOD,
  source: 'Linear theory: a wave that is reflected once stands at twice its height',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const length = (4 * Math.PI) / wavenumber((2 * Math.PI) / WAVE.period, WATER);
    const waves = { depth: DEPTH, absorb: true, regular: { ...WAVE, height: WAVE.height / 2 } };
    const [antinode] = await elevations(
      { spacing: 0.02, length, waves, gauges: [0.75 * length], crest: WAVE.height / 2, end: 25 },
      context,
    );
    return [
      near(
        'height at an antinode after 20 periods, m',
        2 * amplitudeOf(antinode.slice(-50), WAVE.period),
        WAVE.height,
        0.1,
      ),
    ];
  },
};

export const solitaryWave: ValidationCase = {
  name: 'solitary-wave',
  method: METHOD,
  source: 'Rayleigh (1876): it keeps its height, at the speed √(g(d + H))',
  against: 'theory',
  async measure(context) {
    const height = 0.15;
    const flume = {
      spacing: context.quick ? 1 / 30 : 1 / 60,
      length: 7.5,
      waves: { depth: DEPTH, solitary: { height } },
      gauges: [2, 5],
      crest: height,
      end: 4.3,
    };
    const series = await elevations(flume, context);
    const [first, second] = series.map((each) => passingOf(each, height));
    return [
      near('height at 5 m, m', peakOf(series[1])[1], height, 0.1),
      near('speed, m/s', 3 / (second - first), Math.sqrt(G * (DEPTH + height)), 0.03),
    ];
  },
};

export const focusedGroup = (name: string, spacing: number, scheme?: Choice): ValidationCase => ({
  name,
  method: METHOD,
  source: 'Linear theory, for the group of Chow (2018)',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const focused = { crest: 0.05, distance: 7.52, peakPeriod: 1 / 0.61 };
    const [series] = await elevations(
      {
        spacing,
        scheme,
        length: 12,
        beach: 9,
        waves: { depth: DEPTH, focused },
        gauges: [focused.distance],
        crest: focused.crest,
        end: 11,
      },
      context,
    );
    const [time, crest] = peakOf(series);
    return [
      near('crest, m', crest, focused.crest, 0.2),
      { metric: 'time of the crest, s', value: time, reference: focusTime(focused, WATER), tolerance: 0.1 },
      small('mean level / spacing', meanOf(series) / spacing, 1),
    ];
  },
});
