import { createParticles, FLUID, pressure, valuesOf, withFields, type Particles } from '@spume/core';
import { tracedOnce } from '@spume/core/internal';
import type { Pose } from '@spume/geometry';
import { along, placed, turned } from '@spume/geometry/internal';
import { pressureSensors, sensedIn, sensorSet, type SensorFace } from '@spume/measure/unchecked';
import { nearby } from '@spume/measure/internal';
import { SCREENS, screensIn, withinScreens } from '@spume/operators/internal';
import { positiveKernel } from '../../records/queries.js';
import type { Prepared } from '../../records/record.js';
import { batched } from '../shared/batch.js';
import type { Reader } from '../shared/kind.js';
import { Gatherer } from '../shared/ranks.js';
import { carrierOf } from '../shared/reading.js';
import { coarsestLength, groupsOf, nameOf, optionsOf, type Sensor, type SensorGroup } from './groups.js';
import { laggedPressure } from './lag.js';
import { sensedBy } from './watch.js';

const moved = ({ centre, normal, points }: SensorFace, pose: Pose): SensorFace => ({
  centre: placed(pose, centre),
  normal: normal && turned(pose, normal),
  points: points.map(({ offset, room }) => ({ offset: turned(pose, offset), room })),
});

/** Reads the faces of a group in a state as it is. */
function groupReader(
  setup: Prepared,
  { set, points }: SensorGroup,
): (share: Particles, faces: SensorFace[]) => number[] {
  const [kernel, length] = [positiveKernel(setup), coarsestLength(setup)];
  const gatherer = new Gatherer(setup.team, kernel.support);
  const sensors = pressureSensors(kernel, optionsOf(setup, points)).on(set);
  const readers = [0, ...SCREENS.map((_, k) => k + 1)].map((count) =>
    tracedOnce(withinScreens(SCREENS.slice(0, count), sensors)),
  );
  return (share, faces) => {
    const places = faces.flatMap(({ centre, points }) => points.map(({ offset }) => along(centre, offset, 1)));
    const reach = 2 * kernel.support * length;
    const near = nearby(gatherer.atPoints(share, places), [FLUID], Float64Array.from(places.flat()), reach);
    const { sets } = createParticles(share.dimensions, { [set]: sensorSet(faces, length) });
    const read = readers[screensIn(share, FLUID).length];
    const readingsIn = (fluid: Particles): number[] =>
      sensedIn(read({ ...fluid, sets: { ...fluid.sets, ...sets } }), set).map((sensed) => sensed?.now ?? NaN);
    const now = readingsIn(near);
    if (!near.sets[FLUID].fields[laggedPressure.name]?.values.some(Boolean)) return now;
    const lagged = readingsIn(withFields(near, { [pressure.name]: valuesOf(near, laggedPressure) }));
    return faces.map(({ normal }, k) => (normal ? lagged : now)[k]);
  };
}

/** Each gives the plan's own reading. Sensors that have none, as before the first step, read the state as it is. */
export function sensorReaders(setup: Prepared): (sensor: Sensor) => Reader {
  const unread = new Map<string, { group: SensorGroup; read: ReturnType<typeof groupReader> }[]>();
  const readerOf = batched<{ sensor: Sensor; name: string }>((items, instant, on) => {
    const [{ state, isBlocked }, poseAt] = [instant, carrierOf(setup, on)(instant)];
    const readings = new Map(items.map(({ name }) => [name, sensedBy(state, name)?.now]));
    const missing = items.filter(({ name }) => readings.get(name) === undefined);
    const key = missing.map(({ name }) => name).join();
    if (!unread.has(key)) {
      const groups = groupsOf(
        setup,
        missing.map(({ sensor }) => sensor),
      );
      unread.set(
        key,
        groups.map((group) => ({ group, read: groupReader(setup, group) })),
      );
    }
    for (const { group, read } of unread.get(key) ?? []) {
      const faces = group.faces.map((face) => moved(face, poseAt(face.centre)));
      read(state, faces).forEach((now, k) => readings.set(group.names[k], now));
    }
    return items.map(({ sensor: { pressureAt: home }, name }) => [
      isBlocked(placed(poseAt(home), home)) ? NaN : (readings.get(name) as number),
    ]);
  });
  return (sensor) => readerOf(sensor, { sensor, name: nameOf(sensor) });
}
