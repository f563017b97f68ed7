import { position, pressure, rowsOf, type Particles } from '@spume/core';
import { scatter } from './plots.js';
import { G, WATER } from './simulate.js';
import type { Series } from './statistics.js';
import type { Context } from './validation-case.js';

/** Each particle's height over H, and its pressure over ρgH, in water H deep. */
export function pressureProfile(state: Particles, depth: number, set?: string): Series {
  const places = rowsOf(state, position, set);
  return rowsOf(state, pressure, set).map(([p], k) => [
    places[k][state.dimensions - 1] / depth,
    p / (WATER * G * depth),
  ]);
}

const atRest = (height: number): number => Math.max(0, 1 - height);

export const hydrostaticErrors = (profile: Series): number[] => profile.map(([height, head]) => head - (1 - height));

export const drawHydrostatic = (context: Context, label: string, profile: Series): void =>
  scatter(context, ['height / H', 'pressure / ρgH'], { [label]: profile }, { hydrostatic: atRest });
