import { createParticles, FLUID, position, scalar, valueOfConstant, valuesOf, WALL, type Particles } from '@spume/core';
import { isContainer, type Case } from './case.js';
import { Cells, holds, type Block } from './cells.js';
import { countOf, eachCell, layoutOf, type Layout } from './layout.js';
import { equationOfStateOf } from './plan.js';

/** The cells of fluid above a cell's centre. Fluid that does not rest on a wall is in free fall, and has none. */
function depthOf(cell: readonly number[], wet: readonly Block[], bodies: readonly Block[]): number {
  const at = (blocks: readonly Block[], level: number): Block | undefined =>
    blocks.find((block) => holds(block, cell.with(-1, level)));
  const up = cell.length - 1;
  let [bottom, top] = [cell[up], cell[up]];
  for (let block; (block = at(wet, top));) top = block.max[up];
  for (let block; (block = at(wet, bottom - 1));) bottom = block.min[up];
  const rests = bodies.some((body) => body.min[up] < cell[up] && body.max[up] >= bottom && at([body], body.min[up]));
  return rests ? top - cell[up] - 0.5 : 0;
}

function pointsOf(blocks: readonly Block[], cells: Cells): Float64Array {
  const points = new Float64Array(countOf(blocks) * cells.origin.length);
  let next = 0;
  eachCell(blocks, (cell) => {
    for (let axis = 0; axis < cell.length; axis++) points[next++] = cells.place(cell[axis] + 0.5, axis);
  });
  return points;
}

function hydrostaticDensities(description: Case, blocks: readonly Block[], { wet, bodies }: Layout): Float64Array {
  const { restDensity, backgroundPressure, densityAt } = equationOfStateOf(description);
  const weight = restDensity * Math.max(0, -description.gravity[description.dimensions - 1]) * description.spacing;
  const atDepth = new Map<number, number>();
  const densities = new Float64Array(countOf(blocks));
  let next = 0;
  for (const block of blocks) {
    let depth = 0;
    eachCell([block], (cell) => {
      depth = cell.at(-1) === block.min.at(-1) ? depthOf(cell, wet, bodies) : Math.max(0, depth - 1);
      if (!atDepth.has(depth))
        atDepth.set(depth, valueOfConstant(densityAt(scalar(backgroundPressure + weight * depth))));
      densities[next++] = atDepth.get(depth) as number;
    });
  }
  return densities;
}

/** A case's particles at the start: the sets "fluid" and "wall", at the centres of cells, in hydrostatic balance. */
export function particlesOf(description: Case): Particles {
  const { dimensions, spacing, fluids, scheme } = description;
  const layout = layoutOf(description);
  const blocks = layout.fluids.flat();
  const velocity = new Float64Array(countOf(blocks) * dimensions);
  let next = 0;
  layout.fluids.forEach((own, k) => eachCell(own, () => velocity.set(fluids[k].velocity, dimensions * next++)));
  const common = { mass: fluids[0].density * spacing ** dimensions, smoothingLength: scheme.smoothingRatio * spacing };
  return createParticles(dimensions, {
    [FLUID]: {
      ...common,
      position: pointsOf(blocks, layout.cells),
      velocity,
      density: hydrostaticDensities(description, blocks, layout),
    },
    [WALL]: {
      ...common,
      position: pointsOf(layout.walls, layout.cells),
      velocity: { uniform: description.gravity.map(() => 0) },
      density: fluids[0].density,
    },
  });
}

/** How many fluid particles have left every container, or passed through the first layer of a wall. */
export function countLost(description: Case, particles: Particles): number {
  const cells = new Cells(description);
  const insides = description.walls.filter(isContainer).map((wall) => cells.grown(wall, 1, Infinity));
  const cores = description.walls
    .flatMap((wall) => (isContainer(wall) ? [] : cells.body(wall)))
    .map(({ min, max }) => ({ min: min.map((low) => low + 1), max: max.map((high) => high - 1) }));
  const positions = valuesOf(particles, position);
  const place = [...cells.origin];
  const isIn = (block: Block): boolean => holds(block, place);
  let lost = 0;
  for (let first = 0; first < positions.length; first += place.length) {
    for (let axis = 0; axis < place.length; axis++) place[axis] = cells.along(positions[first + axis], axis);
    if ((insides.length > 0 && !insides.some(isIn)) || cores.some(isIn)) lost++;
  }
  return lost;
}
