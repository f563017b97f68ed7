export type Range = readonly [low: number, high: number];

/** Viridis at equal steps. Van der Walt and Smith (2015), in the public domain. */
export const VIRIDIS: readonly string[] = ['#440154', '#482878', '#3e4989', '#31688e', '#26828e', '#1f9e89', '#35b779', '#6ece58', '#b5de2b', '#fde725']; // prettier-ignore
/** Containers and then solids, each for faces across x, y and z. */
const WALLS = ['#d3d8de', '#e3e7eb', '#bcc3cb', '#c98f5a', '#b27b49', '#e2ab76'];
const LEVELS = 56;
const BRIGHTNESS = [1, 0.9, 0.78, 0.62];

export const SHADES: number = BRIGHTNESS.length;
export const FLUID_HUE: number = LEVELS + WALLS.length;

export const hueOf = (value: number, [low, high]: Range): number =>
  Math.max(0, Math.min(LEVELS - 1, Math.floor((LEVELS * (value - low)) / (high - low)) || 0));

/** The hue of a wall's face that lies across an axis. */
export const wallHue = (isContainer: boolean, axis: number): number => LEVELS + (isContainer ? 0 : 3) + axis;

const channelsOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

function levelColour(level: number): number[] {
  const place = ((level + 0.5) / LEVELS) * (VIRIDIS.length - 1);
  const [below, above] = [0, 1].map((k) => channelsOf(VIRIDIS[Math.floor(place) + k]));
  return below.map((channel, k) => channel + (place % 1) * (above[k] - channel));
}

/** White, and then each hue in each shade. */
export const palette = (): number[][] => [
  [255, 255, 255],
  ...[
    ...Array.from({ length: LEVELS }, (_, level) => levelColour(level)),
    ...[...WALLS, '#4f9bd9'].map(channelsOf),
  ].flatMap((colour) => BRIGHTNESS.map((share) => colour.map((channel) => Math.round(share * channel)))),
];
