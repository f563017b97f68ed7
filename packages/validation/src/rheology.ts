import type { CaseInput } from '@spume/cases';
import { position, rowsOf, velocity } from '@spume/core';
import { scatter } from './plots.js';
import { boxOf, follow } from './simulate.js';
import { rootMeanSquare } from './statistics.js';
import { small, type ValidationCase } from './validation-case.js';

interface Law {
  readonly yieldStress: number;
  readonly consistency: number;
  readonly index: number;
}

/** u(y) between plates at ±1 under a unit force, where the stress is |y|: the integral of ((|y| − τ_y)/K)^(1/n). */
function exactSpeed(y: number, { yieldStress, consistency, index }: Law): number {
  const rise = (stress: number): number => (Math.max(0, stress - yieldStress) / consistency) ** (1 + 1 / index);
  return ((consistency * index) / (index + 1)) * (rise(1) - rise(Math.abs(y)));
}

/** Flow from rest between two plates, until it is steady. */
const channelOf = (
  name: string,
  law: Law,
  rheology: NonNullable<CaseInput['fluids'][number]['rheology']>,
): ValidationCase => ({
  name,
  method: 'two-clock',
  source: 'The exact profile, as in Bird, Armstrong and Hassager (1987)',
  against: 'theory',
  async measure(context) {
    const [spacing, end] = [context.quick ? 0.1 : 0.05, 8];
    const shape = boxOf([0, -1], [12 * spacing, 1]);
    const input: CaseInput = {
      dimensions: 2,
      spacing,
      gravity: [1, 0],
      periodic: ['x'],
      fluids: [{ density: 1, shape, rheology }],
      walls: [{ container: shape }],
      scheme: { soundSpeed: 10 },
      time: { end },
    };
    const { seen } = await follow({ input }, [end], context, ({ state }) => {
      const places = rowsOf(state, position);
      scatter(
        context,
        ['y', 'u'],
        { Spume: rowsOf(state, velocity).map(([u], k) => [places[k][1], u]) },
        { exact: (y) => exactSpeed(y, law) },
      );
      return rootMeanSquare(
        rowsOf(state, velocity).map(([u, v], k) => Math.hypot(u - exactSpeed(places[k][1], law), v)),
      );
    });
    return [small('RMS velocity error / peak', seen[0] / exactSpeed(0, law), context.quick ? 0.06 : 0.03)];
  },
});

const [PLASTIC, THINNING, THICKENING]: Law[] = [
  { yieldStress: 0.3, consistency: 0.5, index: 1 },
  { yieldStress: 0, consistency: 0.8, index: 0.5 },
  { yieldStress: 0, consistency: 0.8, index: 1.5 },
];

export const rheologyCases: readonly ValidationCase[] = [
  channelOf('bingham-channel', PLASTIC, { herschelBulkley: PLASTIC }),
  channelOf('shear-thinning-channel', THINNING, {
    powerLaw: { consistency: THINNING.consistency, index: THINNING.index },
  }),
  channelOf('shear-thickening-channel', THICKENING, {
    powerLaw: { consistency: THICKENING.consistency, index: THICKENING.index },
  }),
];
