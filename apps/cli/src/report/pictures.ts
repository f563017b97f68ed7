import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { frameFieldsOf, levelsOf, markersOf, phasesOf, rangeOfWall, type Setup } from '@spume/cases';
import { boundsOf, centreOf, cornersOf, extentOf, grown, hullOf, placed, transformed } from '@spume/geometry';
import { frameFile, readVtkFrame, type FrameArrays } from '@spume/io';
import { spacingAt } from '@spume/refinement';
import {
  cameraOn,
  FLUID_HUE,
  gallery,
  hueOf,
  picture,
  pngOf,
  rasterOf,
  wallHue,
  type Camera,
  type Html,
  type Range,
} from '@spume/report';
import { isLeft } from 'fp-ts/lib/Either.js';
import { figure } from '../format.js';

const [MOST_PICTURES, SAMPLES, HIDDEN] = [6, 4000, 255];

interface Quantity {
  readonly name: string;
  readonly unit: string;
  readonly range?: Range;
  /** Whether it is of the structures' particles, and not of the fluid's. */
  readonly isSolid?: boolean;
  at(frame: FrameArrays, k: number): number;
}

const QUANTITIES: readonly Quantity[] = [
  {
    name: 'Speed',
    unit: 'm/s',
    at: ({ velocity: v }: FrameArrays, k: number): number => Math.hypot(v[3 * k], v[3 * k + 1], v[3 * k + 2]),
  },
  { name: 'Pressure', unit: 'Pa', at: ({ pressure }: FrameArrays, k: number): number => pressure[k] },
];

function readFrame(path: string, more: readonly string[]): FrameArrays | undefined {
  if (!existsSync(path)) return undefined;
  const file = openSync(path, 'r');
  try {
    const bytesAt = (start: number, length: number): Uint8Array => {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, start));
    };
    const frame = readVtkFrame(bytesAt, ['position', 'velocity', 'pressure', ...more]);
    return isLeft(frame) ? undefined : frame.right;
  } finally {
    closeSync(file);
  }
}

/** The hue of each wall particle. In 3-D only the wetted layer is drawn, and of a container only the far sides. */
function wallHues(
  { walls, layout, wallCounts: counts }: Setup,
  positions: FrameArrays[string],
  time: number,
  { toward }: Camera,
): Uint8Array {
  const { dimensions, spacing } = layout.scene;
  const hues = new Uint8Array(positions.length / 3);
  const [point, normal] = [0, 1].map(() => [0.5, 0.5, 0.5]);
  let next = 0;
  walls.forEach(({ rest, motion, isStructure }, owner) => {
    const [shape, isContainer] = [
      motion ? transformed(rest.shape, motion.at(time)) : rest.shape,
      Boolean(rest.container),
    ];
    const end = next + counts[owner];
    hues.fill(wallHue(isContainer, 2 * Number(isContainer)), next, end);
    for (; dimensions === 3 && !isStructure && next < end; next++) {
      for (let axis = 0; axis < 3; axis++) point[axis] = positions[3 * next + axis];
      const isDeep = Math.abs(shape.distance(point, normal, 1.5 * spacing)) > spacing;
      const isNear = isContainer && normal[0] * toward[0] + normal[1] * toward[1] + normal[2] * toward[2] > 0;
      const across = normal.findIndex((part) => Math.abs(part) > 0.577);
      hues[next] = isDeep || isNear ? HIDDEN : wallHue(isContainer, Math.max(0, across));
    }
    next = end;
  });
  return hues;
}

/** Some of a row of indices, at steps of the golden ratio, which fall in with no row of a lattice. */
const sampleOf = (first: number, count: number): number[] =>
  Array.from({ length: Math.min(SAMPLES, count) }, (_, k) => first + Math.floor(((k * 0.618034) % 1) * count));

/** All but the most extreme hundredth, which a few stray particles would otherwise set. */
function rangeOf(values: readonly number[]): Range {
  const sorted = Float64Array.from(values).sort();
  const [low = 0, high = 0] = [0.01, 0.995].map((share) => sorted[Math.floor(share * sorted.length)]);
  const least = low < 0.2 * high && low > -0.2 * high ? 0 : low;
  return [least, high > least ? high : least + 1];
}

/** Pictures of some frames, from the first to the last. Frames are read one at a time, since they may be large. */
export function picturesOf(setup: Setup, folder: string, frameTimes: readonly number[]): Html {
  const { counts, walls, description, extent } = setup;
  const names = phasesOf(description).materials.map(({ name }, k) => `${k} is ${name}`);
  const phases = names.length;
  const held = new Set(frameFieldsOf(description).map(({ name }) => name));
  const levels = levelsOf(description);
  const labels = [
    { field: 'phase', name: 'Phase', unit: `(${names.join(', ')})`, range: [0, phases - 1] as const },
    { field: 'temperature', name: 'Temperature', unit: 'K' },
    { field: 'liquidFraction', name: 'Liquid fraction', unit: '', range: [0, 1] as const },
    { field: 'level', name: 'Level of refinement', unit: '', range: [0, levels.finest] as const },
    { field: 'vonMisesStress', name: 'Stress, by von Mises', unit: 'Pa', isSolid: true },
  ].filter(({ field }) => held.has(field));
  const quantities: Quantity[] = [
    ...labels.map((each) => ({ ...each, at: (frame: FrameArrays, k: number): number => frame[each.field][k] })),
    ...(description.heat?.only ? [] : QUANTITIES),
  ];
  const count = Math.min(MOST_PICTURES, frameTimes.length);
  const numbers = Array.from({ length: count }, (_, k) =>
    Math.round((k * (frameTimes.length - 1)) / Math.max(1, count - 1)),
  );
  const fluidIn = (frame: FrameArrays): number => frame.pressure.length - counts.wall;
  // The structures' particles come last.
  const solid = setup.structures.length > 0 ? counts.wall - rangeOfWall(setup, setup.structures[0].wall)[0] : 0;
  const firstSolidIn = (frame: FrameArrays): number => frame.pressure.length - solid;
  const eachFrame = <T>(use: (frame: FrameArrays, time: number) => T): T[] =>
    numbers.flatMap((number) => {
      const frame = readFrame(
        join(folder, frameFile('particles', number)),
        labels.map(({ field }) => field),
      );
      return frame ? [use(frame, frameTimes[number])] : [];
    });
  const surveys = eachFrame((frame, time) => {
    const [some, solids] = [sampleOf(0, fluidIn(frame)), sampleOf(firstSolidIn(frame), solid)];
    const moved = walls.flatMap(({ rest, motion }) =>
      motion ? cornersOf(extentOf(rest)).map((corner) => placed(motion.at(time), corner)) : [],
    );
    const wet = [...solids, ...(description.walls.some(({ container }) => container) ? [] : some)].map((k) =>
      extent.min.map((_, axis) => frame.position[3 * k + axis]),
    );
    return {
      values: quantities.map(({ at, isSolid }) => (isSolid ? solids : some).map((k) => at(frame, k))),
      bounds: boundsOf([extent.min, extent.max, ...moved, ...wet]),
    };
  });
  const camera = cameraOn(grown(hullOf([extent, ...surveys.map(({ bounds }) => bounds)]), description.spacing));
  const ranges = quantities.map((each, q): Range => each.range ?? rangeOf(surveys.flatMap(({ values }) => values[q])));
  // One fluid would hide another, so the near half is left out.
  const isCutAway = (y: number): boolean =>
    phases > 1 && description.dimensions === 3 && (y - centreOf(setup.wet)[1]) * camera.toward[1] > 0;
  let hues: Uint8Array | undefined;
  const drawn = eachFrame((frame, time) => {
    const fluid = fluidIn(frame);
    if (!hues || walls.some(({ motion }) => motion))
      hues = wallHues(setup, frame.position.subarray(3 * fluid), time, camera);
    const ofWalls = hues;
    const sizeOf = frame.level ? (k: number): number => spacingAt(levels, frame.level[k]) : description.spacing;
    const raster = rasterOf(camera, frame.position, sizeOf, (k) =>
      k < fluid ? !isCutAway(frame.position[3 * k + 1]) : ofWalls[k - fluid] !== HIDDEN,
    );
    return quantities.map(({ at, isSolid }, q) => {
      const isShown = (k: number): boolean => (isSolid ? k >= firstSolidIn(frame) : k < fluid);
      const png = pngOf(raster, (k) =>
        isShown(k) ? hueOf(at(frame, k), ranges[q]) : k < fluid ? FLUID_HUE : ofWalls[k - fluid],
      );
      return picture(png, camera, `t = ${figure(time)} s`, markersOf(setup, time));
    });
  });
  return gallery(
    quantities.map(({ name, unit }, q) => ({ name, unit, range: ranges[q], pictures: drawn.map((each) => each[q]) })),
  );
}
