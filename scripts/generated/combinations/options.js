// The options that a user combines, and one small tank that can take any of them.
import { caseSchema } from '@spume/cases';
import { SCHEME_BY_NAME } from '@spume/cases/internal';

const { scheme, refinement, walls } = caseSchema().properties;

/** Each axis's options. A choice takes at most one from each. Those of the schema come from it, so a new one is tried at once. */
export const AXES = {
  scheme: scheme.properties.name.enum,
  walls: scheme.properties.walls.enum,
  refinement: refinement.properties.method.enum,
  structure: walls.items.properties.structure.properties.model.enum,
  fluids: ['two liquids', 'liquid and gas'],
  heat: ['convection', 'melting'],
  openings: ['openings'],
  periodic: ['periodic'],
  dimensions: ['2-D', '3-D'],
  'back end': ['cpu', 'reference', 'gpu', 'mpi'],
};

const SPACING = 0.05;
const FASTEST_START = 0.5;
const needsLid = (name) => SCHEME_BY_NAME[name]?.offers.includes('free surface') === false;

function fluidsOf({ fluids, heat, openings }, level, top) {
  const common = {
    kinematicViscosity: 1e-3,
    ...(heat && { temperature: 300, thermalConductivity: 500, heatCapacity: 1000, expansion: 1e-3 }),
    ...(openings && { velocity: openings }),
  };
  const lower = {
    name: 'lower',
    ...common,
    ...(heat === 'melting' && { melting: { temperature: 299.9, latentHeat: 1e3 } }),
  };
  if (!fluids) return [{ ...lower, fill: { level: top } }];
  const upper = { name: 'upper', ...common, density: fluids === 'two liquids' ? 800 : 1.2 };
  return [
    { ...lower, fill: { level } },
    { ...upper, fill: { level: top } },
  ];
}

function structureOf(model) {
  if (model === 'rigid') return { density: 900 };
  return { model, density: 1100, youngsModulus: 1e6, clamped: ['-z'] };
}

/** A tank with a post on its floor, or a block in its water. What a choice leaves open takes its default. */
export function caseOf(choice) {
  const dimensions = choice.dimensions === '3-D' ? 3 : 2;
  const at = (x, y, z) => (dimensions === 3 ? [x, y, z] : [x, z]);
  const box = (min, max) => ({ box: { min: at(...min), max: at(...max) } });
  const up = 'yz'[dimensions - 2];
  const [length, width, height] = [
    !choice.refinement ? 1 : choice.openings ? 2.4 : choice.periodic ? 1.6 : 1,
    0.5,
    0.7,
  ];
  const isClosed = needsLid(choice.scheme) || choice.fluids === 'liquid and gas' || Boolean(choice.openings);
  // In 2-D a periodic axis leaves only the floor and the lid for openings.
  const flowsUp = choice.openings && choice.periodic && dimensions === 2;
  const [along, repeats] = [flowsUp ? up : 'x', choice.openings && dimensions === 3 ? 'y' : 'x'];
  const top = flowsUp && choice.refinement ? 2.4 : height;
  const [middle, foot] = [length / 2, flowsUp ? top / 2 - 0.15 : choice.structure === 'rigid' ? 0.15 : 0];
  const flow = choice.openings && (flowsUp ? at(0, 0, FASTEST_START) : at(FASTEST_START, 0, 0));
  const tank = {
    container: box([0, 0, 0], [length, width, top]),
    open: isClosed ? undefined : [`+${up}`],
    heat: choice.heat && [{ face: flowsUp ? undefined : `-${up}`, temperature: choice.heat === 'melting' ? 290 : 310 }],
    openings: flow && [
      { face: `-${along}`, velocity: FASTEST_START },
      { face: `+${along}`, pressure: 0 },
    ],
  };
  const structure = choice.structure && structureOf(choice.structure);
  const post = {
    name: 'post',
    solid: box([middle - 0.1, 0.15, foot], [middle + 0.1, 0.35, foot + 0.25]),
    structure: structure && { ...structure, clamped: structure.clamped && [`-${up}`] },
  };
  return {
    dimensions,
    spacing: SPACING,
    gravity: flowsUp ? at(0, 0, 0) : undefined,
    periodic: choice.periodic && [repeats],
    fluids: fluidsOf({ ...choice, openings: flow }, 0.3, isClosed ? top : 0.5),
    walls: [tank, post],
    refinement: choice.refinement && { method: choice.refinement, spacing: 0.6 * SPACING, near: ['post'] },
    scheme: { name: choice.scheme, walls: choice.walls },
    probes: [{ forceOn: 'post' }],
    time: { end: 1 },
  };
}
