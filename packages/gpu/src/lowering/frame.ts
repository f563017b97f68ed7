import { isObserverSet, position, type Particles } from '@spume/core';
import { bytesOf, doublesOf, range } from '@spume/compiler';
import { cloudOf } from '@spume/neighbours/internal';

/** Where the particles start. */
export interface Frame {
  /** The middle of all sets but observers. Everything on the device is measured from here. */
  readonly origin: readonly number[];
  readonly extent: readonly number[];
}

export const bytesOfFrame = ({ origin, extent }: Frame): Uint8Array => bytesOf([...origin, ...extent]);

/** A resumed run keeps the frame that it `had`. */
export function frameOf({ dimensions, periodic, sets }: Particles, had?: Uint8Array): Frame {
  const numbers = had && [...doublesOf(had)];
  if (numbers) return { origin: numbers.slice(0, dimensions), extent: numbers.slice(dimensions) };
  const clouds = Object.entries(sets)
    .filter(([set]) => !isObserverSet(set))
    .map(([, { fields }]) => cloudOf(fields[position.name].values, dimensions));
  const bounds = range(dimensions).map((axis) => {
    const [low, high] = [
      Math.min(...clouds.map(({ min }) => min[axis])),
      Math.max(...clouds.map(({ max }) => max[axis])),
    ];
    return periodic[axis] ?? (low <= high ? [low, high] : [0, 0]);
  });
  return { origin: bounds.map(([low, high]) => (low + high) / 2), extent: bounds.map(([low, high]) => high - low) };
}
