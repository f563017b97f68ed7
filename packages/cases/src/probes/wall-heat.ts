// The heat that a wall gives the fluid.
import { toSurface } from '@spume/boundaries';
import { nominal, view, WALL, type Field } from '@spume/core';
import { type Findings, maybe, onlyWith, positive, text, type Path } from '@spume/schema';
import { wallHeatFlow } from '@spume/thermal';
import { checkIsHeated, type HeatKeys } from '../features/heat/keys.js';
import { temperatureRange, thermalMaterials } from '../features/heat/temperatures.js';
import { faceKey, type Face } from '../keys/axes.js';
import type { Described } from '../keys/case.js';
import type { Space } from '../keys/keys.js';
import { areaOfFace, checkFace, particlesOnFace } from '../records/faces.js';
import type { Sparse } from '../records/needs.js';
import type { Prepared, Site } from '../records/record.js';
import { measuring, probeKind, summing, type Reader } from './shared/kind.js';
import { overAllRanks, wallCalled } from './shared/reading.js';

function checkHeatedWall(
  name: string,
  face: Face | undefined,
  path: Path,
  description: Described<HeatKeys>,
  findings: Findings,
): void {
  const wall = description.walls.find((each) => each.name === name);
  checkIsHeated(description, path, findings);
  if (wall) checkFace(description, wall, face, path, findings);
  if (description.heat && wall && !wall.heat?.length) findings.refuse(path, `"${name}" has no "heat", so none flows`);
}

function heatFlowReader(setup: Prepared, name: string, face: Face | undefined): Reader {
  let onFace: number[] | undefined;
  return overAllRanks(setup, ({ state, time }) => {
    // A rank's share of the wall changes.
    if (!onFace || setup.team.size > 1) onFace = particlesOnFace(setup, state, wallCalled(setup, name), face, time);
    const flows = view(state, wallHeatFlow, WALL);
    return [onFace.reduce((sum, k) => sum + flows.get(k), 0)];
  });
}

const fields = ({ face }: { readonly face?: Face }): Sparse<Field> => [wallHeatFlow, face && toSurface];

export const heatFlowFrom = probeKind({
  key: 'heatFlowFrom',
  keys: (space: Space) => ({
    heatFlowFrom: maybe(text, 'The heat that the wall of this name gives the fluid, in W'),
    face: faceKey(space),
  }),
  namesWall: true,
  measures: summing('heat flow', 'W'),
  fields,
  checkKeys: (probe, path, { description }, findings) =>
    checkHeatedWall(probe.heatFlowFrom, probe.face, path, description, findings),
  readers: (setup) => (probe) => heatFlowReader(setup, probe.heatFlowFrom, probe.face),
});

function namedDifference({ description, wet }: Site): number {
  const [coldest, hottest] = temperatureRange(description, wet);
  return hottest - coldest;
}

/** |Q| L/(k ΔT A), with the first fluid's k. */
export const nusseltOn = probeKind({
  key: 'nusseltOn',
  keys: (space: Space) => ({
    nusseltOn: maybe(text, 'The mean Nusselt number of the wall of this name'),
    face: faceKey(space),
    length: maybe(positive, 'The length in a Nusselt number, in m'),
    area: maybe(positive, "The area in it, in m², or in m in 2-D. Default: the face's"),
    difference: maybe(positive, 'The difference of temperature in it, in K. Default: the greatest that the case names'),
  }),
  checks: [onlyWith('nusseltOn', ['length']), onlyWith('nusseltOn', ['face', 'area'])],
  namesWall: true,
  measures: measuring('Nusselt number', '1'),
  fields,
  checkKeys: (probe, path, { description }, findings) =>
    checkHeatedWall(probe.nusseltOn, probe.face, path, description, findings),
  check(probe, path, setup, findings) {
    if (!probe.difference && namedDifference(setup) === 0)
      findings.refuse([...path, 'difference'], 'is needed, since the case names only one temperature');
  },
  readers: (setup) => (probe) => {
    const {
      nusseltOn: name,
      face,
      length = NaN,
      difference = namedDifference(setup),
      area = areaOfFace(wallCalled(setup, name).input, face),
    } = probe;
    const [[{ thermalConductivity }], heatFlow] = [thermalMaterials(setup), heatFlowReader(setup, name, face)];
    return (instant) =>
      heatFlow(instant).map((flow) => (Math.abs(flow) * length) / (nominal(thermalConductivity) * difference * area));
  },
});
