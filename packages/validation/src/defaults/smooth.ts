// Flows that should keep their energy, or lose just what viscosity takes.
import { kineticEnergy } from '@spume/core';
import { draw, TIME } from '../plots.js';
import { follow, timesTo } from '../simulate.js';
import { standingWave, waveLossOf } from '../standing-wave.js';
import { decayRateOf, latticeVortices, THIN } from '../taylor-green.js';
import { atRest } from '../trial.js';
import { near, small, type ValidationCase } from '../validation-case.js';
import { ofDefault } from './common.js';

const wave = ofDefault({
  name: 'standing-wave',
  source: 'Linear theory: water loses under 0.2 % of its height in a period',
  against: 'theory',
  async measure(context) {
    const figures = [];
    for (const amplitude of context.quick ? [0.05] : [0.05, 0.01]) {
      const momentum = await standingWave(
        { scheme: {}, spacing: 0.025, amplitude, periods: context.quick ? 4 : 8 },
        context,
      );
      draw(context, [TIME, 'momentum / amplitude, kg/s per m'], {
        [`${amplitude} m`]: momentum.map(([time, value]) => [time, value / amplitude]),
      });
      figures.push(small(`height lost in a period, at an amplitude of ${amplitude} m`, waveLossOf(momentum), 0.01));
    }
    return figures;
  },
});

const stillOverWedge = ofDefault({
  name: 'still-over-wedge',
  source: 'Hydrostatics, against the 0.15 % of √(gH) that wcsph leaves',
  against: 'theory',
  async measure(context) {
    const figures = [];
    for (const end of context.quick ? [2] : [2, 30]) {
      const { pressureError, stirring } = await atRest({}, context, end);
      figures.push(
        small(`RMS pressure error / ρgH, at ${end} s`, pressureError, 0.01),
        small(`RMS speed / √(gH), at ${end} s`, stirring, 0.0015),
      );
    }
    return figures;
  },
});

const vortices = ofDefault({
  name: 'taylor-green-lattice',
  source: 'The exact decay, Taylor and Green (1937)',
  against: 'theory',
  async measure(context) {
    const { seen } = await follow({ input: latticeVortices(64) }, timesTo(1, 0.05), context, (snapshot) => ({
      point: [snapshot.time, kineticEnergy(snapshot.state)] as const,
      rate: decayRateOf(snapshot),
    }));
    const exact = (time: number): number => 0.25 * Math.exp(-16 * Math.PI ** 2 * THIN * time);
    draw(context, [TIME, 'kinetic energy'], { Spume: seen.map(({ point }) => point) }, { exact });
    return [near('decay rate over the exact one, at 64²', seen[seen.length - 1].rate, 1, 0.05)];
  },
});

export const smoothDefaults: readonly ValidationCase[] = [wave, stillOverWedge, vortices];
