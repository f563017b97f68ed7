// The Taylor-Green vortex at Re 1600 breaks down in a periodic box, on fixed particles with the fourth-order kernel.
const { PI, sin, cos } = Math;

export default {
  description: 'A vortex breaks down into turbulence, in a periodic box.',
  dimensions: 3,
  spacing: (2 * PI) / 32,
  gravity: [0, 0, 0],
  periodic: ['x', 'y', 'z'],
  fluids: [
    { density: 1, kinematicViscosity: 1 / 1600, shape: { box: { min: [0, 0, 0], max: [2 * PI, 2 * PI, 2 * PI] } } },
  ],
  fields: { velocity: ([x, y, z]) => [sin(x) * cos(y) * cos(z), -cos(x) * sin(y) * cos(z), 0] },
  scheme: {
    kernel: 'fourth-order',
    soundSpeed: 10,
    densityDiffusion: 'godunov',
    artificialViscosity: 0,
    smagorinsky: 0.12,
  },
  probes: [
    { name: 'energy', total: 'kineticEnergy' },
    { name: 'spectrum', spectrum: 16 },
  ],
  time: { end: 6 },
};
