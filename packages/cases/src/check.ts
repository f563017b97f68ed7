import { isContainer, shapeOf, type Box, type Case } from './case.js';
import { Cells, cellsIn, outsideAll } from './cells.js';
import { countOf, layoutOf } from './layout.js';
import { problemAt, type Path, type Problem } from './problem.js';

/** About what fits, with its neighbour lists, in the 4 GiB that WebAssembly can address. */
export const MOST_PARTICLES = 10_000_000;
/** Past this many spacings from the origin, a double no longer places a particle to a thousandth of one. */
const FARTHEST = 1e12;

function boxesOf({ fluids, walls }: Case): { path: Path; box: Box }[] {
  return [
    ...fluids.map(({ shape }, k) => ({ path: ['fluids', k, 'shape'], box: shape.box })),
    ...walls.map((wall, k) => ({
      path: ['walls', k, isContainer(wall) ? 'container' : 'solid'],
      box: shapeOf(wall).box,
    })),
  ];
}

function physicalProblems({ fluids, scheme }: Case): Problem[] {
  const mixed = fluids.flatMap((fluid, k) =>
    (['density', 'kinematicViscosity'] as const)
      .filter((key) => fluid[key] !== fluids[0][key])
      .map((key) =>
        problemAt(
          ['fluids', k, key],
          `must equal that of the first fluid, ${fluids[0][key]}: "wcsph" solves for one material`,
        ),
      ),
  );
  const still = 'is needed, since neither gravity nor a velocity sets a speed: give ten times the fastest flow';
  return scheme.soundSpeed === 0 ? [...mixed, problemAt(['scheme', 'soundSpeed'], still)] : mixed;
}

function sizeProblems(description: Case): Problem[] {
  const cells = new Cells(description);
  const { spacing } = description;
  return boxesOf(description).flatMap(({ path, box }) => {
    if ([...box.min, ...box.max].some((x) => Math.abs(x) > FARTHEST * spacing)) {
      return [
        problemAt(path, `reaches more than ${FARTHEST.toExponential()} times the spacing, ${spacing}, from the origin`),
      ];
    }
    return cellsIn(cells.blockOf(box)) > 0
      ? []
      : [problemAt(path, `is thinner than the spacing, ${spacing}, and holds no particle`)];
  });
}

function fillingProblems(description: Case): Problem[] {
  const { cells, fluids, walls } = layoutOf(description);
  const count = countOf([...fluids.flat(), ...walls]);
  if (count > MOST_PARTICLES) {
    return [
      problemAt(
        ['spacing'],
        `gives ${count.toPrecision(3)} particles, and the limit is ${MOST_PARTICLES.toLocaleString('en')}`,
      ),
    ];
  }
  const insides = description.walls.filter(isContainer).map((wall) => cells.grown(wall, 0, Infinity));
  return fluids.flatMap((blocks, k) => {
    const path = ['fluids', k, 'shape'];
    if (blocks.length === 0) return [problemAt(path, 'lies wholly inside walls or earlier fluids')];
    return insides.length > 0 && outsideAll(blocks, insides).length > 0
      ? [problemAt(path, 'reaches outside every container')]
      : [];
  });
}

/** What stops a well-formed case from running. No particle is made, so any size is judged at once. */
export function problemsOf(description: Case): Problem[] {
  const first = [...physicalProblems(description), ...sizeProblems(description)];
  return first.length > 0 ? first : fillingProblems(description);
}

/** Where the particles will differ from what the case says. */
export function warningsOf(description: Case): Problem[] {
  const cells = new Cells(description);
  const snapped = boxesOf(description).flatMap(({ path, box }) => {
    const block = cells.blockOf(box);
    const corners = ['min', 'max'] as const;
    if (corners.every((end) => box[end].every((x, axis) => Math.abs(cells.along(x, axis) - block[end][axis]) < 0.01)))
      return [];
    const [min, max] = corners.map((end) =>
      block[end].map((cell, axis) => Number(cells.place(cell, axis).toPrecision(12))).join(', '),
    );
    return [problemAt(path, `is built from [${min}] to [${max}], the nearest whole spacings`)];
  });
  const thin = description.walls.flatMap((wall, k) => {
    const { min, max } = cells.blockOf(shapeOf(wall).box);
    const isThin = !isContainer(wall) && min.some((low, axis) => max[axis] - low < cells.layers);
    return isThin
      ? [problemAt(['walls', k, 'solid'], `is under ${cells.layers} spacings thick, so fluid can act through it`)]
      : [];
  });
  return [...snapped, ...thin];
}
