import type { Particles } from '@spume/core';
import { dot } from '@spume/geometry/internal';
import { bodyOf, circularityOf, deformationOf, interfaceArea, onlyPhases } from '@spume/measure';
import type { Case, Probe } from '../case.js';
import { positiveKernelOf } from '../defaults.js';
import { hasPhases, liquidsOf, phasesOf } from '../phases/phases.js';
import type { Setup } from '../setup/setup.js';
import { joinedBody } from '../share/readings.js';

/** A state with only the fluid of a name, or else without any gas: what has the surface that gauges read. */
export function liquidIn(description: Case, state: Particles, name?: string): Particles {
  if (!hasPhases(description)) return state;
  return onlyPhases(state, name === undefined ? liquidsOf(description) : [phasesOf(description).numberOf(name)]);
}

/** Makes the readers of probes that measure a phase. They share one traced operator. */
export function phaseReaders({ description, team }: Setup): (probe: Probe) => (state: Particles) => number[] {
  const { gravity, dimensions } = description;
  const areaOf = interfaceArea(positiveKernelOf(description));
  const pull = Math.hypot(...gravity);
  const up = pull > 0 ? gravity.map((g) => -g / pull) : gravity.map(() => 0).with(-1, 1);
  return ({ measure = 'volume', of, along }) => {
    const number = phasesOf(description).numberOf(of);
    return (state) => {
      const body = joinedBody(team, bodyOf(onlyPhases(state, [number])), state);
      const measures = {
        volume: () => body.volume,
        centroid: () => body.centroid,
        velocity: () => body.velocity,
        riseSpeed: () => dot(body.velocity, up),
        deformation: () => deformationOf(body, along),
        area: () => areaOf(state, number),
        circularity: () => circularityOf(body.volume, areaOf(state, number) || NaN, dimensions),
      };
      return [measures[measure]()].flat();
    };
  };
}
