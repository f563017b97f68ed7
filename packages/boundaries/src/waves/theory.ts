// Linear theory as in Dean and Dalrymple (1991), Water Wave Mechanics for Engineers and Scientists, chapters 3 and 6.
import type { Deferred, Settable } from '@spume/core';
import { deferring, randomNumbers } from '@spume/core/internal';
import { cos, exp, pow, sinh, tanh } from '@spume/elementary';

export const SEA_DEFAULTS = { peakedness: 3.3, seed: 1 } as const;

export interface Water {
  /** The still depth at the paddle, in m. */
  readonly depth: number;
  /** |g|, in m/s². */
  readonly gravity: number;
}

/** One part of a sea, a cos(kx − ωt + φ), with x from the paddle. */
export interface WaveComponent {
  readonly amplitude: number;
  readonly angularFrequency: number;
  readonly phase: number;
}

export type PaddleKind = 'piston' | 'flap';

/** The k of ω² = gk tanh kd, by Newton's method from Eckart's estimate. */
export function wavenumber(angularFrequency: number, { depth, gravity }: Water): number {
  const deep = (angularFrequency ** 2 * depth) / gravity;
  let kd = deep / Math.sqrt(tanh(deep));
  for (let turn = 0; turn < 8; turn++) kd -= (kd * tanh(kd) - deep) / (tanh(kd) + kd * (1 - tanh(kd) ** 2));
  return kd / depth;
}

/** The height at which a regular wave breaks: H/L = 0.142 tanh kd, after Miche (1944). */
export function breakingHeight(period: number, water: Water): number {
  const k = wavenumber((2 * Math.PI) / period, water);
  return (0.142 * 2 * Math.PI * tanh(k * water.depth)) / k;
}

/** c_g/c = (1 + 2kd/sinh 2kd)/2. */
const groupShare = (kd: number): number => 0.5 + kd / sinh(2 * kd);

export function groupSpeed(angularFrequency: number, water: Water): number {
  const k = wavenumber(angularFrequency, water);
  return (angularFrequency / k) * groupShare(k * water.depth);
}

/** The wave's height over the paddle's stroke at the still level, in a form that does not overflow. A flap is hinged at the bed. */
export function heightOverStroke(kind: PaddleKind, kd: number): number {
  const piston = tanh(kd) / groupShare(kd);
  return kind === 'piston' ? piston : piston * (1 - tanh(kd / 2) / kd);
}

/** η at a distance from the paddle. */
export function elevationOf(sea: readonly WaveComponent[], water: Water): (x: number, time: number) => number {
  const ks = sea.map(({ angularFrequency }) => wavenumber(angularFrequency, water));
  return (x, time) =>
    sea.reduce(
      (sum, { amplitude, angularFrequency, phase }, n) =>
        sum + amplitude * cos(ks[n] * x - angularFrequency * time + phase),
      0,
    );
}

/** One that depends on a parameter can only be given to `seaPaddle`. */
type Sea = WaveComponent[] | Deferred<WaveComponent[]>;

interface RegularWave {
  readonly height: number;
  readonly period: number;
}

/** The one component of a regular wave. */
export function regularSea(wave: RegularWave): WaveComponent[];
export function regularSea(wave: Settable<RegularWave>): Sea;
export function regularSea(wave: Settable<RegularWave>): Sea {
  return deferring(wave, ({ height, period }: RegularWave) => [
    { amplitude: height / 2, angularFrequency: (2 * Math.PI) / period, phase: 0 },
  ]);
}

interface Spectrum {
  readonly peakPeriod: number;
  /** γ, 3.3 by default. 1 gives the spectrum of Pierson and Moskowitz. */
  readonly peakedness?: number;
}

const BANDS = 100;

/** One frequency in each band from 0.5 to 3 times the peak's, and its density. Hasselmann et al. (1973), JONSWAP. */
const bandsOf = (
  { peakPeriod, peakedness = SEA_DEFAULTS.peakedness }: Spectrum,
  within: () => number,
): { angularFrequency: number; density: number }[] =>
  Array.from({ length: BANDS }, (_, n) => {
    const ratio = 0.5 + (2.5 * (n + within())) / BANDS;
    const nearness = exp(-((ratio - 1) ** 2) / (2 * (ratio <= 1 ? 0.07 : 0.09) ** 2));
    return {
      angularFrequency: (2 * Math.PI * ratio) / peakPeriod,
      density: pow(ratio, -5) * exp(-1.25 / pow(ratio, 4)) * pow(peakedness, nearness),
    };
  });

export interface Jonswap extends Spectrum {
  /** H_s = 4√m₀, in m. */
  readonly significantHeight: number;
  readonly seed?: number;
}

function randomSea({ significantHeight, seed = SEA_DEFAULTS.seed, ...spectrum }: Jonswap): WaveComponent[] {
  const random = randomNumbers(seed);
  const bands = bandsOf(spectrum, () => (1 + random()) / 2);
  const total = bands.reduce((sum, { density }) => sum + density, 0);
  return bands.map(({ angularFrequency, density }) => ({
    amplitude: (significantHeight / 4) * Math.sqrt((2 * density) / total),
    angularFrequency,
    phase: Math.PI * random(),
  }));
}

/** Random phases, and a random frequency in each band so that the sea never repeats. */
export function jonswapSea(spectrum: Jonswap): WaveComponent[];
export function jonswapSea(spectrum: Settable<Jonswap, 'seed'>): Sea;
export function jonswapSea(spectrum: Settable<Jonswap, 'seed'>): Sea {
  return deferring(spectrum, randomSea);
}

export interface FocusedGroup extends Spectrum {
  /** The crest's height at the focus, and the focus's distance from the paddle, in m. */
  readonly crest: number;
  readonly distance: number;
  /** When it focuses, in s. By default, twice the time that the peak's energy takes to get there. */
  readonly time?: number;
}

/** When the crest comes, in s: as given, or else twice the time that the group takes to get there. */
export const focusTime = ({ time, distance, peakPeriod }: FocusedGroup, water: Water): number =>
  time ?? (2 * distance) / groupSpeed((2 * Math.PI) / peakPeriod, water);

function newWave([group, water]: [FocusedGroup, Water]): WaveComponent[] {
  const bands = bandsOf(group, () => 0.5);
  const total = bands.reduce((sum, { density }) => sum + density, 0);
  return bands.map(({ angularFrequency, density }) => ({
    amplitude: (group.crest * density) / total,
    angularFrequency,
    phase: angularFrequency * focusTime(group, water) - wavenumber(angularFrequency, water) * group.distance,
  }));
}

/** NewWave: amplitudes in proportion to the spectrum, all in phase at the focus. Chow (2018), PhD thesis, Manchester, 6.6 to 6.13. */
export function focusedSea(group: FocusedGroup, water: Water): WaveComponent[];
export function focusedSea(group: Settable<FocusedGroup>, water: Settable<Water>): Sea;
export function focusedSea(group: Settable<FocusedGroup>, water: Settable<Water>): Sea {
  return deferring([group, water], newWave);
}
