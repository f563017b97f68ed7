// The force and the moment of the fluid on some walls, or on a part of them.
import { toSurface, wallForce, wallShear } from '@spume/boundaries';
import { valuesOf, WALL, withFields, type Field, type Particles, type Vector } from '@spume/core';
import type { Point, Shape } from '@spume/geometry';
import { along, centreOf, hullOf, placed } from '@spume/geometry/internal';
import { coupleOn, hydrostaticForce, loadOn, withHydrostaticForce } from '@spume/measure/unchecked';
import { list, maybe, requiring, text, type Findings, type Parsed, type Path } from '@spume/schema';
import * as z from 'zod/mini';
import { isRigid } from '../features/structures/keys.js';
import { faceKey } from '../keys/axes.js';
import { inSpace, type Space } from '../keys/keys.js';
import { checkFace } from '../records/faces.js';
import { freeBodyOf } from '../records/obstacles.js';
import { positiveKernel } from '../records/queries.js';
import type { Draft, Prepared } from '../records/record.js';
import { loadShare } from './shared/corners.js';
import {
  aboutKey,
  axialColumns,
  probeKind,
  summing,
  vectorColumns,
  type ProbeKind,
  type Instant,
  type Reader,
} from './shared/kind.js';
import { carrierOf, needOfWholeFluid, overAllRanks, structureUnder, wallCalled } from './shared/reading.js';
import { wallPart } from './shared/wall-part.js';

const wallNames = z.union([
  text,
  list(text).check(
    z.minLength(1),
    requiring((names: readonly string[]) => new Set(names).size === names.length, 'must name each wall once'),
  ),
]);

const loadKeys = inSpace((space) => ({
  part: maybe(z.enum(['hydrostatic', 'dynamic']), 'Only that part of a force or a moment. Default: both'),
  face: faceKey(space),
  within: maybe(space.shape, 'Only the surface inside this shape takes a force or a moment. It moves with the wall'),
}));

type Load = Parsed<ReturnType<typeof loadKeys>> & { readonly about?: Point };
type Names = string | readonly string[];

/** The point that a moment is about. It moves with the first of the walls. */
function pivotReader(setup: Prepared, names: readonly string[], about?: Point): (instant: Instant) => Point {
  const [walls, carrier] = [names.map((name) => wallCalled(setup, name)), carrierOf(setup, names[0])];
  const pivot =
    about ??
    walls[0].motion?.at(0).pivot ??
    freeBodyOf(setup, walls[0])?.centreOfMass ??
    centreOf(hullOf(walls.map(({ rest }) => rest.shape.bounds)));
  return (instant) => placed(carrier(instant)(pivot), pivot);
}

function loadReader(setup: Prepared, given: Names, sum: 'total' | 'moment', load: Load, region?: Shape): Reader {
  const [names, { gravity, spacing, scheme }, { part }] = [[given].flat(), setup.description, load];
  const pivotAt = pivotReader(setup, names, load.about);
  const water = { gravity: -gravity[gravity.length - 1], spacing, smoothingRatio: scheme.smoothingRatio };
  const walls = names
    .map((name) => wallCalled(setup, name))
    .map((wall) => ({ shareOf: loadShare(setup, wall), partOf: wallPart(setup, wall, load.face, region) }));
  return overAllRanks(setup, (instant) => {
    const { state, time } = instant;
    const sumOf = (loaded: Particles, force: Field<Vector>, isShear?: boolean): Point => {
      const forces = walls
        .map(({ shareOf, partOf }) => partOf(instant, shareOf(loaded, time, force, isShear), isShear))
        .reduce((all, own) => all.map((each, k) => each + own[k]));
      const own = withFields(loaded, { [force.name]: forces }, WALL);
      const couple = isShear && sum === 'moment' ? coupleOn(own, force, toSurface, [0, own.sets[WALL].count]) : [];
      return loadOn(own, force, pivotAt(instant))[sum].map((each, k) => each + (couple[k] ?? 0));
    };
    const shears = wallShear.name in state.sets[WALL].fields ? valuesOf(state, wallShear, WALL) : undefined;
    const pushes = valuesOf(state, wallForce, WALL).map((each, k) => each - (shears?.[k] ?? 0));
    const friction = shears ? sumOf(state, wallShear, true) : [];
    const whole = sumOf(withFields(state, { [wallForce.name]: pushes }, WALL), wallForce).map(
      (each, k) => each + (friction[k] ?? 0),
    );
    if (!part) return whole;
    const weight = sumOf(withHydrostaticForce(state, positiveKernel(setup), water), hydrostaticForce);
    return part === 'hydrostatic' ? weight : along(whole, weight, -1);
  });
}

function checkFaces(names: Names, { face }: Load, path: Path, { description }: Draft, findings: Findings): void {
  for (const wall of description.walls.filter(({ name }) => face && [names].flat().includes(name))) {
    const body = structureUnder(description, wall.name);
    if (!(wall.container ?? wall.solid)?.box || (body && !isRigid(body)))
      findings.refuse([...path, 'face'], `needs a rigid box, and "${wall.name}" is none. Give "within" a shape`);
    else if (wall.container) checkFace(description, wall, face, path, findings);
  }
}

const ofLoads: Pick<ProbeKind<Load>, 'namesWall' | 'fields' | 'needs' | 'shape'> = {
  namesWall: true,
  fields: () => [wallForce, wallShear, toSurface],
  needs: ({ part }, path) => [
    { what: 'a probe of a force or a moment', path, assumes: ['flow'] },
    part && needOfWholeFluid('part', path, 'one fluid', 'one size'),
  ],
  shape: ({ within }) => [within, ['within']],
};

export const forceOn = probeKind({
  key: 'forceOn',
  keys: (space: Space) => ({
    forceOn: maybe(wallNames, 'The force of the fluid on the wall of this name, or on all of a list, in N'),
    ...loadKeys(space),
  }),
  ...ofLoads,
  measures: summing('force', 'N', vectorColumns),
  checkKeys: (probe, ...rest) => checkFaces(probe.forceOn, probe, ...rest),
  readers: (setup) => (probe, region) => loadReader(setup, probe.forceOn, 'total', probe, region),
});

export const momentOn = probeKind({
  key: 'momentOn',
  keys: (space: Space) => ({
    momentOn: maybe(wallNames, 'The moment of the fluid on the wall of this name, or on all of a list, in N m'),
    ...loadKeys(space),
    about: aboutKey(space),
  }),
  ...ofLoads,
  measures: summing('moment', 'N m', axialColumns),
  checkKeys: (probe, ...rest) => checkFaces(probe.momentOn, probe, ...rest),
  readers: (setup) => (probe, region) => loadReader(setup, probe.momentOn, 'moment', probe, region),
});
