// What each opening imposes at the present time: what it is given, less the waves that are leaving through it.
import {
  onHost,
  scalarField,
  time,
  timeOf,
  vectorField,
  type Field,
  type Operator,
  type Particles,
  type Scalar,
  type Settable,
  type Vector,
} from '@spume/core';
import { following as followingParameters, parametersAskedBy } from '@spume/core/internal';
import { holdsSurface, isFed, pullAt, type Gate } from './opening.js';
import type { Sectioned } from './changes.js';
import { idle, leaving, type Reading } from './leaving.js';
import { FILTER_KEYS, following } from './radiation.js';
import { leastLevel, sectionOf } from './section.js';
import type { WallMaterial } from '../walls.js';
import { SETTLING_KEYS } from './settling.js';
import { bulkFlowOf, gasOf, hasMedium, isSurveyed, mediumOf, readsGas, shellOf, surveyOf } from './survey.js';

/** The speed, the pressure and the level. Where the level sets the pressure, the speed is the most that may come in. */
export const imposedAt = ({ number }: Gate): Field<Vector> =>
  vectorField(`imposed at opening ${number}`, { global: true, size: () => 3 });

/**
 * What holding a surface adds to the fluid's own speed: (p − p_fluid)/Z, as in a Riemann problem. With the pressure alone, a fast stream can
 * run under the level, and take the step as a jump that stands in the opening.
 */
export const pushAt = ({ number }: Gate): Field<Scalar> =>
  scalarField(`push at opening ${number}`, { global: true, initial: 0 });

/** The part of the imposed pressure that lets a wave out. */
export const reliefAt = ({ number }: Gate): Field<Scalar> =>
  scalarField(`relief at opening ${number}`, { global: true, initial: 0 });

const FILTER_AT = 3;
const SETTLING_AT = FILTER_AT + FILTER_KEYS.length;

/** The time, the surface, a flow, the filter and the settling. Checkpoints hold it by its name, so other keys need another name. */
const memoryOf = ({ number }: Gate): Field<Vector> =>
  vectorField(`memory of opening ${number}`, {
    global: true,
    size: () => SETTLING_AT + SETTLING_KEYS.length,
    initial: 0,
  });

export interface Control {
  readonly gravity?: readonly number[];
  readonly materials: readonly Pick<WallMaterial, 'restDensity' | 'soundSpeed'>[];
  readonly smoothingLength: number;
  /** A global field by which the speed of sound is multiplied. */
  readonly soundFactor?: Field<Scalar>;
  /** Whether the pressure is solved for, so that it answers a change of speed at once. No by default. */
  readonly isProjection?: boolean;
}

/** An inlet follows the surface, and a projection's level pushes, over the time in which a wave runs this many depths. */
const FOLLOWING = 2;
/** The buffer's area counts as at least this share of the section's, so that a pump which runs dry does not race. */
const LEAST_AREA = 0.5;
const UNBOUNDED = 1e30;

type Globals = Particles['globals'];
type Controlled = Sectioned & { readonly hasShell: boolean };

/** One opening's part of the work. It runs in every step, so all that is constant is made beforehand. */
interface Controller {
  readonly reads: readonly Field[];
  readonly writes: readonly Field[];
  /** The values of `writes`. */
  valuesAt(now: number, globals: Globals): (readonly number[])[];
}

const withoutFeedback = (gate: Gate): Controller => ({
  reads: [],
  writes: [imposedAt(gate)],
  valuesAt: (now) => [[gate.velocity, gate.pressure, gate.level].map((at) => at?.(now) ?? 0)],
});

function recordOf<Key extends string>(
  keys: readonly Key[],
  values: ArrayLike<number>,
  first: number,
): Record<Key, number> {
  const record = {} as Record<Key, number>;
  keys.forEach((key, k) => (record[key] = values[first + k] ?? 0));
  return record;
}

function withFeedback(gate: Controlled, others: readonly Sectioned[], options: Control): Controller {
  const [{ gravity, materials, smoothingLength, soundFactor }, { section, radiation }] = [options, gate];
  const [g, survey, pushed, memory] = [pullAt(gate, gravity), surveyOf(gate), pushAt(gate), memoryOf(gate)];
  const bulk = gate.hasShell ? bulkFlowOf(gate) : undefined;
  const gas = readsGas(gate) ? gasOf(gate) : undefined;
  const medium = hasMedium(gate, materials) ? mediumOf(gate) : undefined;

  const valuesAt: Controller['valuesAt'] = (now, globals) => {
    const read = (field?: Field): Globals[string] => (field && globals[field.name]) ?? [];
    const remembered = read(memory);
    const [lastTime = 0, lastSurface = 0, flow = 0] = remembered;
    const [wetness = 0, heads, speeds, area] = read(survey);
    const [restDensity, soundSpeed = 0] =
      medium && wetness > 0
        ? Array.from(read(medium), (sum) => sum / wetness)
        : [materials[0].restDensity, materials[0].soundSpeed];
    const [elapsed, given, head] = [Math.max(0, now - lastTime), gate.pressure?.(now) ?? 0, heads / wetness];

    const found = wetness > 0 && gate.findsLevel ? head / (restDensity * g) : section.bed;
    const lag = FOLLOWING * Math.sqrt(section.depthAt(gate.level?.(now) ?? found) / g);
    const surface = gate.findsLevel && lastTime > 0 ? following(lastSurface, found, elapsed, lag) : found;
    const level = Math.max(leastLevel(gate, section, now, gravity), gate.findsLevel ? surface : -Infinity);
    const wetArea = section.areaUnder(level);
    const speed = gate.discharge
      ? gate.discharge(now) / Math.max(area || wetArea, LEAST_AREA * wetArea, gate.mesh.cellArea)
      : (gate.velocity?.(now) ?? 0);

    const [factor = 1] = read(soundFactor);
    const celerity = radiation?.isSound
      ? soundSpeed * factor
      : Math.sqrt(g * section.depthAt(radiation?.level ?? level));
    const [impedance, delay] = [restDensity * celerity, smoothingLength / celerity];
    const givenPressure = given + (gate.level ? restDensity * g * level : 0);
    const isWet = wetness > 0 && wetArea > 0 && celerity > 0;
    // A gas takes on the pressure of an outlet at once, and that is no wave of the surface.
    const [gasSeen = 0, gasHeads = 0] = read(gas);
    const kept = {
      filter: recordOf(FILTER_KEYS, remembered, FILTER_AT),
      settling: recordOf(SETTLING_KEYS, remembered, SETTLING_AT),
      flow,
    };
    const readingOver = (reach: number): Reading => ({
      now,
      elapsed,
      delay,
      impedance,
      celerity,
      crossing: reach / celerity,
      weight: restDensity * g,
      area: wetArea,
      pressure: head - (isFed(gate) ? gasSeen && gasHeads / gasSeen : givenPressure),
      speed: speeds / wetness - (isFed(gate) ? speed : 0),
      isFirst: lastTime === 0,
      bulkFlow: read(bulk)[0],
    });
    const next = radiation && isWet ? leaving(gate, others, readingOver(radiation.reach), kept) : idle(kept);
    // No wave runs up a stream that is faster than itself.
    const wave = speed < celerity ? next.wave : 0;

    const [lastPush = 0] = read(pushed);
    const pushLag = options.isProjection ? lag : delay;
    const push =
      holdsSurface(gate) && isWet
        ? following(lastPush, (givenPressure + wave - head) / impedance, elapsed, pushLag)
        : 0;
    const isOpenChannel = level <= section.top && !gate.pressure && celerity > 0;
    const imposed = isFed(gate)
      ? [speed - (wave && wave / impedance), given, level]
      : gate.level
        ? [isOpenChannel ? celerity : UNBOUNDED, given, level + (wave && wave / (restDensity * g))]
        : [0, given + wave, 0];
    const filters = [FILTER_KEYS.map((key) => next.filter[key]), SETTLING_KEYS.map((key) => next.settling[key])];
    return [imposed, [wave], [push], [now, surface, next.flow].concat(...filters)];
  };
  const sums = [survey, bulk, gas, medium].flatMap((field) => (field ? { ...field, initial: 0 } : []));
  return { reads: [pushed, memory, ...sums], writes: [imposedAt(gate), reliefAt(gate), pushed, memory], valuesAt };
}

/** Looks up what is imposed at the present time, and keeps each opening's filters. */
export function control(given: readonly Gate[], options: Settable<Control, 'soundFactor'>): Operator {
  const gates = given.map((gate) => ({
    ...gate,
    section: sectionOf(gate, gate.mesh),
    hasShell: Boolean(shellOf(gate, given)),
  }));
  const now = followingParameters(options, (plain: Control) =>
    gates.map((gate, k) =>
      isSurveyed(gate) ? withFeedback(gate, gates.toSpliced(k, 1), plain) : withoutFeedback(gate),
    ),
  );
  const histories = gates.flatMap(({ velocity, discharge, pressure, level }) => [velocity, discharge, pressure, level]);
  const [controllers, parameters] = [now(), parametersAskedBy(() => [now(), histories.map((at) => at?.(0))])];
  return onHost({
    reads: [time, ...(options.soundFactor ? [options.soundFactor] : []), ...controllers.flatMap(({ reads }) => reads)],
    writes: controllers.flatMap(({ writes }) => writes),
    parameters,
    work(state) {
      const globals: Record<string, readonly number[]> = {};
      for (const { writes, valuesAt } of now())
        valuesAt(timeOf(state), state.globals).forEach((values, k) => (globals[writes[k].name] = values));
      return { ...state, globals };
    },
  });
}
