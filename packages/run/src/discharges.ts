// The mean flow through each opening, from the volume that has passed it.
import type { Setup } from '@spume/cases';
import type { Particles } from '@spume/core';
import { figure } from '@spume/schema';
import type { Recorded } from './sink.js';

/** What has come in through an opening. Each is below zero for what has gone out. */
export interface Discharge {
  readonly name: string;
  /** In m³, or in 2-D m², over the whole run. */
  readonly volume: number;
  /** The mean for each second, from the time `since` to the end. */
  readonly discharge: number;
  readonly since: number;
}

/** The mean is over about this many frames, which is the last fifth of a run with the usual count. */
const FRAMES = 10;

/** The record with one more frame. */
export function intakesAfter(before: Recorded['intakes'], setup: Setup, state: Particles): Recorded['intakes'] {
  const now = setup.parts.flatMap((part) => part.intakes?.(setup, state) ?? []);
  return now.length > 0 ? [...(before ?? []).slice(-FRAMES), now] : undefined;
}

export function dischargesOf({ intakes }: Recorded): Discharge[] | undefined {
  return intakes?.at(-1)?.map(({ name, volume, time, underway }, k) => {
    // With few frames it is still no more than the second half.
    const first = (intakes.slice(0, -1).find((each) => each[k].time >= time / 2) ?? intakes[0])[k];
    const more = underway === undefined || first.underway === undefined ? 0 : underway - first.underway;
    const discharge = time > first.time ? (volume - first.volume + more) / (time - first.time) : 0;
    return { name, volume, discharge, since: first.time };
  });
}

export function describeDischarge({ name, volume, discharge, since }: Discharge, dimensions: number): string {
  const unit = dimensions === 2 ? 'm²' : 'm³';
  const flow = (value: number, per: string): string =>
    `${figure(Math.abs(value), 3)} ${unit}${per} ${value < 0 ? 'out' : 'in'}`;
  return `Through ${name}: ${flow(discharge, '/s')} since t = ${figure(since, 3)} s, and ${flow(volume, '')} over the whole run`;
}
