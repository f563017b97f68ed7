import { encode } from 'fast-png';
import type { Camera } from './camera.js';
import { palette, SHADES } from './palette.js';

export const NOTHING: number = -1;

/** What each pixel shows, row by row. It has no colours yet, so one raster serves for many fields. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly owners: Int32Array;
  readonly shades?: Uint8Array;
  /** How near to the camera it is. */
  readonly nearness?: Float32Array;
}

/** Draws particles as discs, or in 3-D as lit balls. Each has three coordinates, as in a frame. A raster of `others` is used up: its depths and shades are drawn on, and its owners cleared. */
export function rasterOf(
  camera: Camera,
  positions: ArrayLike<number>,
  spacing: number | ((particle: number) => number),
  isShown: (particle: number) => boolean,
  others?: Raster,
): Raster {
  const { width, height } = camera;
  const owners = (others?.owners ?? new Int32Array(width * height)).fill(NOTHING);
  const shades = others?.shades ?? new Uint8Array(owners.length);
  const nearness = others?.nearness ?? new Float32Array(owners.length).fill(-Infinity);
  const isSolid = camera.box.min.length === 3;
  const place = [0.5, 0.5, 0.5];
  for (let particle = 0; 3 * particle < positions.length; particle++) {
    if (!isShown(particle)) continue;
    const pitch = (typeof spacing === 'number' ? spacing : spacing(particle)) * camera.scale;
    // Gaps between discs show the particles where they are large, and would only flicker where they are small.
    const radius = Math.max(0.75, pitch * (isSolid || pitch < 7 ? 0.75 : 0.5));
    camera.project(positions, 3 * particle, place);
    const [lastRow, lastColumn] = [Math.min(height - 1, place[1] + radius), Math.min(width - 1, place[0] + radius)];
    for (let row = Math.max(0, Math.floor(place[1] - radius)); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.floor(place[0] - radius)); column <= lastColumn; column++) {
        const x = (column + 0.5 - place[0]) / radius;
        const y = (row + 0.5 - place[1]) / radius;
        const bulge = Math.sqrt(1 - x * x - y * y);
        const pixel = row * width + column;
        if (!(place[2] + radius * bulge > nearness[pixel])) continue;
        nearness[pixel] = place[2] + radius * bulge;
        owners[pixel] = particle;
        if (isSolid) shades[pixel] = Math.min(SHADES - 1, 5 * (1 - 0.85 * bulge + 0.3 * x + 0.43 * y));
      }
    }
  }
  return { width, height, owners, shades, nearness };
}

/** The bytes of a PNG file, in which each owner has its hue. */
export function pngOf({ width, height, owners, shades }: Raster, hueOf: (owner: number) => number): Uint8Array {
  const data = new Uint8Array(owners.length);
  for (let pixel = 0; pixel < data.length; pixel++)
    if (owners[pixel] !== NOTHING) data[pixel] = 1 + SHADES * hueOf(owners[pixel]) + (shades ? shades[pixel] : 0);
  return encode({ width, height, data, channels: 1, depth: 8, palette: palette() });
}
