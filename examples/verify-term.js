// Checks one term alone, with no solver.
import { cpu } from '@spume/cpu';
import { wendlandC2 } from '@spume/kernels';
import { agreement, conservation, invariance, orderOfConvergence } from '@spume/verify';
import { centralViscosity } from './central-viscosity.js';

const term = centralViscosity(wendlandC2, 1);
const k = 2 * Math.PI;
const { lattice, jittered } = orderOfConvergence(term, {
  smoothingRatio: 3,
  fields: { velocity: ([, y]) => [Math.sin(k * y), 0] },
  exact: ([, y]) => [-k * k * Math.sin(k * y), 0],
});
const report = {
  order: { lattice: lattice.order, jittered: jittered.order },
  conservation: conservation(term, { dimensions: 3 }),
  invariance: invariance(term, { dimensions: 3 }),
  cpu: await agreement(term, cpu),
};
console.log(JSON.stringify(report, null, 2));
