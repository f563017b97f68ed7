// The instabilities of Shadloo (2013), "Improved Multiphase Smoothed Particle Hydrodynamics".
import type { CaseInput } from '@spume/cases';
import { draw, TIME } from '../plots.js';
import { follow, timesTo } from '../simulate.js';
import { greatest, scaled, slopeOf, type Series } from '../statistics.js';
import { near, small, type Context, type Measurement, type ValidationCase } from '../validation-case.js';
import { bent, layersOf, waveOn } from './common.js';

const method = 'multiphase-isph-corrective';
const [K, AMPLITUDE] = [2 * Math.PI, 0.01];

const tensionOf = (coefficient: number): CaseInput['surfaceTension'] =>
  coefficient > 0 ? [{ between: ['lower', 'upper'], coefficient }] : [];

/** The interface's amplitude over its first one. */
async function growthOf(label: string, input: CaseInput, context: Context): Promise<Series> {
  const end = input.time.end ?? 0;
  const { seen } = await follow(
    { input },
    timesTo(end, end / 50),
    context,
    ({ time, state }) => [time, waveOn(state, input.spacing)] as const,
  );
  const growth = scaled(seen, 1 / seen[0][1]);
  draw(context, [TIME, 'amplitude over the first'], { [label]: growth });
  return growth;
}

const stable = (name: string, series: Series, tolerance: number): Measurement =>
  small(`${name}: greatest growth of the amplitude`, greatest(series.map(([, height]) => height - 1)), tolerance);

const rayleighTaylor: ValidationCase = {
  name: 'rayleigh-taylor',
  method,
  source: 'Chandrasekhar (1961), with viscosity and surface tension',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const run = (share: number, end: number): Promise<Series> =>
      growthOf(
        `${share} of the critical tension`,
        {
          ...layersOf(
            [1, 4],
            2,
            [500, 1000].map((density) => ({ density, kinematicViscosity: 1e-3 })),
          ),
          spacing: 1 / 60,
          gravity: [0, -1],
          periodic: ['x'],
          surfaceTension: tensionOf((share * 500) / K ** 2),
          fields: { position: bent(2, AMPLITUDE) },
          scheme: { name: 'isph-corrective' },
          time: { end },
        },
        context,
      );
    // From rest, ζ = ζ₀ cosh γt.
    const rateOf = (series: Series): number => {
      const kept = series.filter(([, height]) => height > 1 && height < 6);
      return (
        kept.reduce((sum, [time, height]) => sum + time * Math.acosh(height), 0) /
        kept.reduce((sum, [time]) => sum + time ** 2, 0)
      );
    };
    return [
      near('growth rate with no tension, 1/s', rateOf(await run(0, 2.2)), 1.325, 0.15),
      near('growth rate at 0.4 of the critical tension, 1/s', rateOf(await run(0.4, 2.8)), 1.011, 0.15),
      stable('at 1.3 of it', await run(1.3, 2), 0.1),
    ];
  },
};

const DENSITIES = [2000, 1000];
/** The speeds of the lower and the upper layer, and their mean by mass. */
const [SPEEDS, DRIFT] = [[-0.5, 0.5], -1 / 6];
const rateAt = (richardson: number): number => ((K * Math.SQRT2) / 3) * Math.sqrt(Math.abs(1 - richardson));

/** The two streams, with the velocity of the linear mode that grows, or else travels. */
function shear(richardson: number): (place: readonly number[]) => number[] {
  const [growth, turning] = richardson < 1 ? [rateAt(richardson), 0] : [0, rateAt(richardson)];
  return ([x, y]) => {
    const side = y - 0.5 > AMPLITUDE * Math.cos(K * x) ? 1 : -1;
    const stream = SPEEDS[(side + 1) / 2];
    const [size, passing] = [AMPLITUDE * Math.exp(-K * Math.abs(y - 0.5)), turning + K * (stream - DRIFT)];
    const [cos, sin] = [Math.cos(K * x), Math.sin(K * x)];
    return [stream + side * size * (growth * sin + passing * cos), size * (growth * cos - passing * sin)];
  };
}

const kelvinHelmholtz: ValidationCase = {
  name: 'kelvin-helmholtz',
  method,
  source: 'Linear theory for a vortex sheet, Chandrasekhar (1961)',
  against: 'theory',
  isLong: true,
  async measure(context) {
    const run = (richardson: number, end: number, across: number = 150): Promise<Series> =>
      growthOf(
        `Ri ${richardson}`,
        {
          ...layersOf(
            [1, 1],
            0.5,
            DENSITIES.map((density) => ({ density, kinematicViscosity: 1.3e-5 })),
          ),
          spacing: 1 / across,
          gravity: [0, 0],
          periodic: ['x'],
          surfaceTension: tensionOf((richardson * 2000) / (3 * K)),
          fields: { position: bent(0.5, AMPLITUDE), velocity: shear(richardson) },
          scheme: { name: 'isph-corrective', speed: 1, wallCondition: 'free-slip' },
          time: { end },
        },
        context,
      );
    // The layer is some 3h thick, so it grows more slowly than a sheet: from 0.75 to 1.05 times as fast.
    const share = async (richardson: number, end: number): Promise<Measurement> => {
      const kept = (await run(richardson, end)).filter(([, height]) => height > 2 && height < 6);
      const value = slopeOf(kept.map(([time, height]) => [time, Math.log(height)])) / rateAt(richardson);
      return { metric: `growth rate over a sheet's, at Ri ${richardson}`, value, reference: 0.9, tolerance: 0.15 };
    };
    // A stable layer's two waves beat, so it is followed through a whole beat. An unstable one doubles in a third of a second.
    return [await share(0.01, 0.9), await share(0.5, 1.2), stable('at Ri 1.3', await run(1.3, 2.4, 75), 0.1)];
  },
};

export const instabilityCases: readonly ValidationCase[] = [rayleighTaylor, kelvinHelmholtz];
