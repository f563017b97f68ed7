import { drawHydrostatic, hydrostaticErrors, pressureProfile } from './hydrostatics.js';
import { follow, G, tankOf, WATER } from './simulate.js';
import { rootMeanSquare } from './statistics.js';
import { against, near, small, type ValidationCase } from './validation-case.js';

/** The still tank of the paper, without its air. */
export const riemannTank: ValidationCase = {
  name: 'riemann-still-water',
  method: 'riemann-wall-penalty',
  source: 'Hydrostatics, in the tank of Rezavand, Zhang and Hu (2022)',
  against: 'theory',
  async measure(context) {
    const [depth, end] = [0.5, context.quick ? 4 : 10];
    const input = {
      dimensions: 2,
      spacing: 0.02,
      fluids: [{ fill: { level: depth } }],
      walls: [tankOf([1, 1])],
      scheme: { name: 'riemann', smoothingRatio: 1.3, soundSpeed: 20 * Math.sqrt(G * depth) } as const,
      probes: [{ total: 'kineticEnergy' }, { total: 'potentialEnergy' }] as const,
      time: { end },
    };
    const { seen, lost } = await follow({ input }, [2, end], context, ({ state }, [kinetic, potential]) => ({
      energy: kinetic + potential,
      profile: pressureProfile(state, depth),
    }));
    const [early, last] = seen;
    drawHydrostatic(context, 'Spume', last.profile);
    return [
      near('mechanical energy, J/m', last.energy, (WATER * G * depth ** 2) / 2, 0.005),
      against('invariant', small('its drift after 2 s', last.energy / early.energy - 1, 0.001)),
      small('RMS pressure error / ρgH', rootMeanSquare(hydrostaticErrors(last.profile)), 0.04),
      against('invariant', small('particles lost', lost)),
    ];
  },
};
