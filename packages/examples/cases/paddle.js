import { acceleration, accumulate, position, velocity } from '@spume/core';

const [LENGTH, DEPTH, PERIOD, STROKE] = [3, 0.25, 1, 0.05];

/** A beach of our own: dv/dt = −σ s² v, where s rises from 0 to 1 over the last metre. */
const beach = accumulate(acceleration, (i) => {
  const s = i(position)
    .at(0)
    .minus(LENGTH - 1)
    .max(0);
  return i(velocity).times(s.squared().times(-12));
}).named('beach');

const stroke = (time) => (STROKE / 2) * Math.tanh(2 * time) ** 2 * Math.sin((2 * Math.PI * time) / PERIOD);

export default {
  description: 'A piston, moved by a function, makes waves. An operator of our own damps them.',
  dimensions: 2,
  spacing: 0.0125,
  fluids: [{ fill: { level: DEPTH, from: [1, 0.1] } }],
  walls: [
    { name: 'flume', container: { box: { min: [-0.2, 0], max: [LENGTH, 0.45] } }, open: ['+y'] },
    {
      name: 'piston',
      solid: { box: { min: [-0.075, 0], max: [0, 0.45] } },
      motion: { at: (time) => ({ translate: [stroke(time), 0] }) },
    },
  ],
  operators: [beach],
  probes: [
    { name: 'near', surfaceAt: [0.75] },
    { name: 'beach', surfaceAt: [2.9] },
    { name: 'load', forceOn: 'piston' },
  ],
  time: { end: 5 },
};
