import type { Deferred, ScalarLike, Settable } from '@spume/core';
import { following } from '@spume/core/internal';
import { cosh, sin, sinh, tanh } from '@spume/elementary';
import {
  elevationOf,
  heightOverStroke,
  wavenumber,
  type PaddleKind,
  type Water,
  type WaveComponent,
} from './theory.js';

/** What a paddle must do to make some waves. */
export interface Paddle {
  /** Its displacement at the still level, in m. */
  stroke(time: number): number;
  /** The η that it is meant to make, at a distance from where it rests. */
  elevation(x: number, time: number): number;
  /** The wave's period, or that of the sea's highest component. */
  readonly period: number;
}

/** Rises smoothly from 0 to 1 over a time. */
export const rampAt = (time: number, ramp: number): number =>
  time < ramp ? sin((Math.PI * Math.max(0, time)) / (2 * ramp)) ** 2 : 1;

/** Above this HL²/d³, second-order theory fails. */
const MOST_URSELL = (8 * Math.PI ** 2) / 3;

/** The piston's second harmonic that makes no free second wave. Madsen (1971), J. Geophys. Res. 76, 8672. */
function secondHarmonic({ amplitude }: WaveComponent, kd: number, depth: number): number {
  if ((2 * amplitude * (2 * Math.PI) ** 2) / (kd ** 2 * depth) > MOST_URSELL) return 0;
  return (amplitude ** 2 / (8 * depth)) * (3 / (tanh(kd) * sinh(kd) ** 2) - 2 / heightOverStroke('piston', kd));
}

function forSea([kind, sea, water, ramp]: [PaddleKind, readonly WaveComponent[], Water, number?]): Paddle {
  const period = (2 * Math.PI) / sea.reduce((a, b) => (b.amplitude > a.amplitude ? b : a)).angularFrequency;
  const strokes = sea.map((wave) => {
    const kd = wavenumber(wave.angularFrequency, water) * water.depth;
    const second = kind === 'piston' && sea.length === 1 ? secondHarmonic(wave, kd, water.depth) : 0;
    return { ...wave, first: wave.amplitude / heightOverStroke(kind, kd), second };
  });
  const elevation = elevationOf(sea, water);
  return {
    period,
    stroke: (time) =>
      rampAt(time, ramp ?? period) *
      strokes.reduce((sum, { first, second, angularFrequency, phase }) => {
        const angle = angularFrequency * time - phase;
        return sum + first * sin(angle) + (second && second * sin(2 * angle));
      }, 0),
    elevation: (x, time) => rampAt(time, ramp ?? period) * elevation(x, time),
  };
}

/** The paddle starts where the wave is about a thousandth of its height: κ times its distance from the crest. */
const LEAD = 4;

function forSolitary([height, { depth, gravity }]: [number, Water]): Paddle {
  const kappa = Math.sqrt((3 * height) / (4 * depth ** 2 * (depth + height)));
  const [speed, half] = [Math.sqrt(gravity * (depth + height)), height / (kappa * depth)];
  const start = half * tanh(LEAD);
  const angleAt = (x: number, time: number): number => kappa * (speed * time - x) - LEAD;
  return {
    period: (2 * LEAD + 2 * kappa * half) / (kappa * speed),
    stroke(time) {
      let x = start;
      for (let turn = 0; turn < 12; turn++) {
        const slope = tanh(angleAt(x, time));
        x -= (x - start - half * slope) / (1 + half * kappa * (1 - slope ** 2));
      }
      return x;
    },
    elevation: (x, time) => height / cosh(angleAt(x, time)) ** 2,
  };
}

const asItIs = (now: () => Paddle): Paddle => ({
  get period(): number {
    return now().period;
  },
  stroke: (time) => now().stroke(time),
  elevation: (x, time) => now().elevation(x, time),
});

/** X = Σ (a/m) sin(ωt − φ), with m the height over the stroke. It starts from rest, over one period by default. */
export const seaPaddle = (
  kind: PaddleKind,
  sea: readonly Settable<WaveComponent>[] | Deferred<WaveComponent[]>,
  water: Settable<Water>,
  ramp?: ScalarLike,
): Paddle => asItIs(following([kind, sea, water, ramp], forSea));

/**
 * The piston that follows the mean flow under Rayleigh's solitary wave: X = (H/κd) tanh κ(ct − X), with κ² = 3H/4d²(d +
 * H). Goring (1978), PhD thesis, Caltech; Guizien and Barthélemy (2002), J. Hydraul. Res. 40, 321.
 */
export const solitaryPaddle = (height: ScalarLike, water: Settable<Water>): Paddle =>
  asItIs(following([height, water], forSolitary));
