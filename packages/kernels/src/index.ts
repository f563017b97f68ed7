import { gaussian } from './gaussian.js';
import { fourthOrderKernel, sixthOrderKernel } from './high-order.js';
import type { Kernel } from './kernel.js';
import { cubicSpline, quinticSpline } from './spline.js';
import { wendlandC2, wendlandC4, wendlandC6 } from './wendland.js';

export { defineKernel, type Kernel, type KernelDefinition } from './kernel.js';
export {
  cubicSpline,
  fourthOrderKernel,
  gaussian,
  quinticSpline,
  sixthOrderKernel,
  wendlandC2,
  wendlandC4,
  wendlandC6,
};

export type KernelName =
  'cubic' | 'quintic' | 'wendland-c2' | 'wendland-c4' | 'wendland-c6' | 'gaussian' | 'fourth-order' | 'sixth-order';

/** The kernels, by the names that case files use. */
export const kernels: Readonly<Record<KernelName, Kernel>> = {
  cubic: cubicSpline,
  quintic: quinticSpline,
  'wendland-c2': wendlandC2,
  'wendland-c4': wendlandC4,
  'wendland-c6': wendlandC6,
  gaussian,
  'fourth-order': fourthOrderKernel,
  'sixth-order': sixthOrderKernel,
};
