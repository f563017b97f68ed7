import { position, type Particles } from '@spume/core';
import { range } from '@spume/core/backend';

/** Where the particles start. */
export interface Frame {
  /** The middle of all sets. Everything on the device is measured from here. */
  readonly origin: readonly number[];
  readonly extent: readonly number[];
}

export function frameOf({ dimensions, periodic, sets }: Particles): Frame {
  const bounds = range(dimensions).map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const { fields } of Object.values(sets)) {
      const { values } = fields[position.name];
      for (let k = axis; k < values.length; k += dimensions)
        [low, high] = [Math.min(low, values[k]), Math.max(high, values[k])];
    }
    return periodic[axis] ?? (low <= high ? [low, high] : [0, 0]);
  });
  return { origin: bounds.map(([low, high]) => (low + high) / 2), extent: bounds.map(([low, high]) => high - low) };
}
