import * as boundaries from '@spume/boundaries';
import { among, arm, atRest, motionNumber, movingWalls, toSurface } from '@spume/boundaries';
import { assign, fill, position, pressure, sequence, sharedOptions, vector } from '@spume/core';
import { rotationBy } from '@spume/geometry';
import { continuity, laminarViscosity } from '@spume/operators';
import { pressureAcceleration } from '@spume/pressure';
import { NODES } from '../../packages/boundaries/src/nodes.js';

/** Turns and moves the wall particles of positive pressure. */
function swing(dimensions) {
  const along = (...values) => values.slice(0, dimensions);
  const motion = (t) => ({
    pivot: along(0.1, 0.2, 0.3),
    translation: along(t, t * t, 0.1),
    rotation: rotationBy(dimensions === 2 ? [20 + 90 * t] : [20, 90 * t, 40]),
  });
  const fields = sequence([
    assign(motionNumber, (i) => i(pressure).greaterThan(0).select(0, -1)),
    ...[arm, atRest(toSurface), toSurface].map((field) => assign(field, (i) => i(position))),
  ]);
  return sequence([fields.on('wall'), movingWalls([motion], { interval: 0.01 })]);
}

/** The sample's wall has its surface at height 0. The second node of each particle looks through the side x = 0. */
export function surfaces(dimensions) {
  const unit = (axis) => vector(Array(dimensions).fill(0).with(axis, 1));
  const depthAlong = (axis) => (i) =>
    i(position)
      .at((axis + dimensions) % dimensions)
      .negate();
  return sequence([
    assign(toSurface, (i) => unit(-1).times(depthAlong(-1)(i))),
    ...NODES.flatMap(({ toNode, facing, depth }, k) => {
      const axis = k === 1 ? 0 : -1;
      return [
        assign(toNode, (i) => unit(axis).times(depthAlong(axis)(i).times(2))),
        assign(facing, () => unit(axis)),
        k < 2 ? assign(depth, depthAlong(axis)) : fill(depth, 9),
      ];
    }),
  ]).on('wall');
}

const { dynamicWalls, adamiWalls, mdbcWalls, ghostWalls, multiNodeWalls, mirrorWalls } = boundaries;
const WALLS = Object.entries({ dynamicWalls, adamiWalls, mdbcWalls, ghostWalls, multiNodeWalls, mirrorWalls });

/** The operators of `@spume/boundaries`, by title. */
export function boundaryCatalogue(dimensions, kernel, material, gravity) {
  const along = (...values) => values.slice(0, dimensions);
  const withTerms = ({ state, rates, contact, friction }) =>
    sequence([
      surfaces(dimensions),
      state,
      rates,
      among(continuity(kernel), [contact]),
      among(laminarViscosity(kernel, { kinematicViscosity: 0.01 }), [friction]),
    ]);
  const water = { depth: 1, gravity: 9.81 };
  const paddle = boundaries.seaPaddle('piston', boundaries.regularSea({ height: 0.1, period: 2 }), water, 0);
  const piston = boundaries.absorbingPiston({ motion: 0, paddle, water, face: 0, reach: 0.3 });
  return {
    ...Object.fromEntries(
      WALLS.map(([name, walls]) => [name, withTerms(walls(kernel, material, sharedOptions({ gravity })))]),
    ),
    movingWalls: swing(dimensions),
    wallReaction: boundaries.wallReaction(kernel, [{ terms: pressureAcceleration(kernel) }]),
    noPenetration: sequence([
      surfaces(dimensions),
      assign(toSurface, (i) => i(toSurface).times(2)).on('wall'),
      boundaries.noPenetration(kernel),
    ]),
    returnToSurface: sequence([
      surfaces(dimensions),
      assign(toSurface, (i) => i(toSurface).times(4)).on('wall'),
      boundaries.returnToSurface(kernel),
    ]),
    dampingZone: boundaries.dampingZone({ from: along(0.2, 0, 0), to: along(0.8, 0.3, 0), rate: 3 }),
    absorbingPiston: sequence([fill(motionNumber, 0).on('wall'), piston.driven, piston.rates, piston.driven]),
  };
}
