import { pow } from '@spume/elementary';
import { scratchFor, type Point } from '../shapes/shape.js';
import { centreOfCell, type Layout } from './layout.js';
import { pack } from './pack.js';
import { levelsOf } from './pools.js';
import { countsOf } from './queries.js';
import type { PackingKernel } from './relax.js';
import { headsOf, type Strata } from './strata.js';

/** Particles, with those of each shape together and in the order of the shapes. Vectors are interleaved. */
export interface Filled {
  readonly counts: readonly number[];
  readonly positions: Float64Array;
  readonly volumes: Float64Array;
}

export interface Filling {
  /** `depths` are below the surface that presses on each particle, and 0 for fluid in the air. With strata they are pressures. */
  readonly fluids: Filled & { readonly depths: Float64Array };
  /** `toSurface` leads from a particle to the nearest point of its wall's true surface. Twice it gives the mirror point. */
  readonly walls: Filled & { readonly toSurface: Float64Array };
}

function room(counts: readonly number[], dimensions: number): Filled {
  const count = counts.reduce((a, b) => a + b, 0);
  return { counts, positions: new Float64Array(count * dimensions), volumes: new Float64Array(count) };
}

const startsOf = (counts: readonly number[]): number[] =>
  counts.map((_, k) => counts.slice(0, k).reduce((a, b) => a + b, 0));

/** Makes a layout's particles. With a kernel, those near curved and slanted surfaces are packed to fit them. */
export function fill(layout: Layout, kernel?: PackingKernel, strata?: Strata): Filling {
  const { lattice, scene } = layout;
  const [dimensions, up, wallCount] = [lattice.length, lattice.length - 1, scene.walls.length];
  const counts = countsOf(layout);
  const [walls, fluids] = [counts.slice(0, wallCount), counts.slice(wallCount)].map((own) => room(own, dimensions));
  const [toSurface, depths] = [new Float64Array(walls.positions.length), new Float64Array(fluids.volumes.length)];
  const next = [...startsOf(walls.counts), ...startsOf(fluids.counts)];
  const packed = kernel && pack(layout, kernel);
  const [levels, heads] = strata ? [undefined, headsOf(layout, strata)] : [levelsOf(layout), undefined];
  const zero: Point = lattice.map(() => 0);
  const [point, normal] = [scratchFor(zero), scratchFor(zero)];
  for (const run of layout.cells.runs()) {
    const { x, y, value: owner } = run;
    const { positions, volumes } = owner < wallCount ? walls : fluids;
    const area = lattice[0].width(x) * (dimensions === 3 ? lattice[1].width(y) : 1);
    const head = heads?.get(run);
    const level = levels?.has(run) ? lattice[up].place(levels.get(run) as number) : -Infinity;
    for (let z = run.start; z < run.end; z++) {
      const k = next[owner]++;
      const moved = packed?.band.numberOf(x, y, z) ?? -1;
      if (packed && moved >= 0) {
        for (let axis = 0; axis < dimensions; axis++)
          point[axis] = packed.origin[axis] + scene.spacing * packed.positions[3 * moved + (axis === up ? 2 : axis)];
        volumes[k] = packed.volumes[moved] * pow(scene.spacing, dimensions);
      } else {
        centreOfCell(lattice, x, y, z, point);
        volumes[k] = area * lattice[up].width(z);
      }
      for (let axis = 0; axis < dimensions; axis++) positions[k * dimensions + axis] = point[axis];
      if (owner >= wallCount) depths[k] = head ? head.datum - head.weight * point[up] : Math.max(0, level - point[up]);
      else {
        const distance = scene.walls[owner].shape.distance(point, normal, 2 * (scene.layers + 1) * scene.spacing);
        for (let axis = 0; axis < dimensions; axis++) toSurface[k * dimensions + axis] = -distance * normal[axis];
      }
    }
  }
  return { fluids: { ...fluids, depths }, walls: { ...walls, toSurface } };
}
