import type { Setup } from '@spume/cases';
import { frameFieldsOf, levelsOf, markersOf } from '@spume/cases/internal';
import { transformed } from '@spume/geometry';
import { boundsOf, centreOf, cornersOf, extentOf, grown, hullOf, placed } from '@spume/geometry/internal';
import type { FrameArrays } from '@spume/io';
import { spacingAt } from '@spume/refinement';
import {
  bulkOf,
  cameraOn,
  FLUID_HUE,
  gallery,
  hueOf,
  NOTHING,
  picture,
  pngOf,
  rasterOf,
  sampleOf,
  wallHue,
  type Camera,
  type Html,
  type Range,
  type Raster,
} from '@spume/report';
import { figure } from '@spume/schema';
import type { FrameRecord } from '../output/frames.js';
import { piecesOf, type Piece } from './frames.js';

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

/** The hue of each wall particle. In 3-D only the wetted layer is drawn, and of a container only the far sides. */
function wallHues(
  { walls, layout }: Setup,
  { arrays, fluid, walls: ranges }: Piece,
  time: number,
  { toward }: Camera,
): Uint8Array {
  const { dimensions, spacing } = layout.scene;
  const positions = arrays.position.subarray(3 * fluid);
  const hues = new Uint8Array(positions.length / 3);
  const [point, normal] = [0, 1].map(() => [0.5, 0.5, 0.5]);
  walls.forEach(({ rest, motion, isFree }, owner) => {
    const [shape, isContainer] = [
      motion ? transformed(rest.shape, motion.at(time)) : rest.shape,
      Boolean(rest.container),
    ];
    const [first, end] = ranges[owner];
    hues.fill(wallHue(isContainer, 2 * Number(isContainer)), first, end);
    for (let next = first; dimensions === 3 && !isFree && next < end; next++) {
      for (let axis = 0; axis < 3; axis++) point[axis] = positions[3 * next + axis];
      const isDeep = Math.abs(shape.distance(point, normal, 1.5 * spacing)) > spacing;
      const isNear = isContainer && normal[0] * toward[0] + normal[1] * toward[1] + normal[2] * toward[2] > 0;
      const across = normal.findIndex((part) => Math.abs(part) > 0.577);
      hues[next] = isDeep || isNear ? HIDDEN : wallHue(isContainer, Math.max(0, across));
    }
  });
  return hues;
}

function rangeOf(values: readonly number[]): Range {
  const [low, high] = bulkOf(values);
  const least = low < 0.2 * high && low > -0.2 * high ? 0 : low;
  return [least, high > least ? high : least + 1];
}

/** A particle covers a run of pixels, and its hue is worked out once for the run. */
function paint(hues: Int32Array, owners: Int32Array, hueAt: (particle: number) => number): void {
  let [last, hue] = [NOTHING, NOTHING];
  for (let pixel = 0; pixel < owners.length; pixel++) {
    if (owners[pixel] === NOTHING) continue;
    if (owners[pixel] !== last) hue = hueAt((last = owners[pixel]));
    hues[pixel] = hue;
  }
}

/** Pictures of some frames, from the first to the last. */
export function picturesOf(setup: Setup, folder: string, frames: readonly FrameRecord[]): Html {
  const { walls, description, extent } = setup;
  const names = setup.phases.materials.map(({ name }, k) => `${k} is ${name}`);
  const phases = names.length;
  const held = new Set(frameFieldsOf(setup).map(({ name }) => name));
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
  const count = Math.min(MOST_PICTURES, frames.length);
  const shown = Array.from({ length: count }, (_, k) => {
    const number = Math.round((k * (frames.length - 1)) / Math.max(1, count - 1));
    const read = (): Iterable<Piece> =>
      piecesOf(
        setup,
        folder,
        number,
        frames[number].pieces,
        labels.map(({ field }) => field),
      );
    return { ...frames[number], read };
  });
  const surveys = shown.flatMap(({ time, pieces, read }) =>
    Array.from(read(), ({ arrays, fluid, firstSolid }) => {
      const most = Math.ceil(SAMPLES / pieces);
      const [some, solids] = [
        sampleOf(0, fluid, most),
        sampleOf(firstSolid, arrays.pressure.length - firstSolid, most),
      ];
      const moved = walls.flatMap(({ rest, motion }) =>
        motion ? cornersOf(extentOf(rest)).map((corner) => placed(motion.at(time), corner)) : [],
      );
      const wet = [...solids, ...(description.walls.some(({ container }) => container) ? [] : some)].map((k) =>
        extent.min.map((_, axis) => arrays.position[3 * k + axis]),
      );
      return {
        values: quantities.map(({ at, isSolid }) => (isSolid ? solids : some).map((k) => at(arrays, k))),
        bounds: boundsOf([extent.min, extent.max, ...moved, ...wet]),
      };
    }),
  );
  const camera = cameraOn(grown(hullOf([extent, ...surveys.map(({ bounds }) => bounds)]), description.spacing));
  const ranges = quantities.map((each, q): Range => each.range ?? rangeOf(surveys.flatMap(({ values }) => values[q])));
  // One fluid would hide another, so the near half is left out.
  const isCutAway = (y: number): boolean =>
    phases > 1 && description.dimensions === 3 && (y - centreOf(setup.wet)[1]) * camera.toward[1] > 0;
  let still: Uint8Array | undefined;
  const drawn = shown.flatMap(({ time, pieces, read }) => {
    const painted = quantities.map(() => new Int32Array(camera.width * camera.height).fill(NOTHING));
    let raster: Raster | undefined;
    for (const piece of read()) {
      const { arrays, fluid, firstSolid } = piece;
      const isSame = pieces === 1 && !walls.some(({ motion }) => motion);
      const ofWalls = isSame ? (still ??= wallHues(setup, piece, time, camera)) : wallHues(setup, piece, time, camera);
      const sizeOf = arrays.level ? (k: number): number => spacingAt(levels, arrays.level[k]) : description.spacing;
      const isDrawn = (k: number): boolean =>
        k < fluid ? !isCutAway(arrays.position[3 * k + 1]) : ofWalls[k - fluid] !== HIDDEN;
      const { owners } = (raster = rasterOf(camera, arrays.position, sizeOf, isDrawn, raster));
      quantities.forEach(({ at, isSolid }, q) => {
        const hueAt = (k: number): number =>
          (isSolid ? k >= firstSolid : k < fluid)
            ? hueOf(at(arrays, k), ranges[q])
            : k < fluid
              ? FLUID_HUE
              : ofWalls[k - fluid];
        paint(painted[q], owners, hueAt);
      });
    }
    const pngs = raster && painted.map((hues) => pngOf({ ...(raster as Raster), owners: hues }, (hue) => hue));
    return pngs ? [pngs.map((png) => picture(png, camera, `t = ${figure(time)} s`, markersOf(setup, time)))] : [];
  });
  return gallery(
    quantities.map(({ name, unit }, q) => ({ name, unit, range: ranges[q], pictures: drawn.map((each) => each[q]) })),
  );
}
