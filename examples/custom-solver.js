// A solver of your own, with a force of your own: a shear wave decays in a periodic box.
import { createParticles, kineticEnergy, lattice, time } from '@spume/core';
import { cpu } from '@spume/cpu';
import { adaptiveTimeStep, symplectic } from '@spume/integrators';
import { wendlandC2 as kernel } from '@spume/kernels';
import { continuity } from '@spume/operators';
import { pressureAcceleration, tait } from '@spume/pressure';
import { centralViscosity } from './central-viscosity.js';

const oil = { restDensity: 900, soundSpeed: 10, kinematicViscosity: 0.02 };
const [count, k] = [64, 2 * Math.PI];
const fluid = {
  position: lattice([count, count], 1 / count),
  velocity: ([, y]) => [Math.sin(k * y), 0],
  density: oil.restDensity,
  mass: oil.restDensity / count ** 2,
  smoothingLength: 2 / count,
};
const side = [0, 1];
const particles = createParticles(2, { fluid }, { periodic: [side, side] });

const plan = symplectic([
  tait(oil),
  continuity(kernel),
  pressureAcceleration(kernel),
  centralViscosity(kernel, oil.kinematicViscosity),
  adaptiveTimeStep(kernel, oil),
]);

const solver = await cpu.compile(plan, particles);
while (solver.global(time) < 0.5) await solver.step();
const energyLeft = kineticEnergy(await solver.read()) / kineticEnergy(particles);
console.log(
  JSON.stringify({ energyLeft, exact: Math.exp(-2 * oil.kinematicViscosity * k ** 2 * solver.global(time)) }),
);
solver.dispose();
