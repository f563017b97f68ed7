// Rigid bodies behind the interface. Only their sums of load and their poses pass to and from the host.
import { arm, followPoses, posed, poseField, type MovingWalls } from '@spume/boundaries';
import { assign, onHost, reduce, sequence, time, timeStep, vector, vectorField, WALL, zeroVector, type Operator, type Particles } from '@spume/core';
import { placed } from '@spume/geometry';
import { belongsTo, structureLoad, type Member, type Structure } from '../structure.js';
import { startOfBody, type BodyState, type RigidBody } from './body.js';
import { poseOfBody } from './contact.js';
import { byColumns, cross } from './space.js';
import { bodyStepper, ratesOfBody, type World } from './step.js';

export interface RigidBodies extends World, Pick<MovingWalls, 'turning'> {
  /** The `motionNumber` of each body's wall particles. 0, 1 and so on by default. Their `arm` is from its centre of mass. */
  readonly numbers?: readonly number[];
}

const packed = ({ translation, rotation, momenta, reaction, swing }: BodyState): number[] => [...translation, ...rotation, ...momenta, ...reaction, swing];

const unpacked = (numbers: readonly number[]): BodyState => ({
  translation: numbers.slice(0, 3),
  rotation: numbers.slice(3, 12),
  momenta: numbers.slice(12, 18),
  reaction: numbers.slice(18, 21),
  swing: numbers[21],
});

/** The fluid is shown no acceleration. It would answer a step late, with a force that throws a light body off. */
function kinematicsOf(body: RigidBody, state: BodyState): number[] {
  const rates = ratesOfBody(body, state);
  const change = { translation: rates, rotation: byColumns(state.rotation, (column) => cross(rates.slice(3), column)) };
  const [now, first] = [state, change].map((each) => poseOfBody(body, each)).map(({ translation, rotation }) => [...translation, ...rotation]);
  return [...now, ...first, ...first.map(() => 0)];
}

export function rigidBodies(bodies: readonly RigidBody[], options: RigidBodies = {}): Structure {
  const advance = bodyStepper(bodies, options);
  const parts = bodies.map((body, k) => {
    const [number, first] = [options.numbers?.[k] ?? k, packed(startOfBody(body))];
    const stored = vectorField(`state of body ${number}`, { global: true, size: () => first.length });
    return {
      body,
      number,
      first,
      stored,
      pivot: body.centreOfMass,
      pose: poseField(`pose of body ${number}`),
      load: vectorField(`load on body ${number}`, { global: true, size: (d) => 3 * (d - 1) }),
      stateIn: ({ globals }: Particles): BodyState => unpacked(globals[stored.name] ?? first),
    };
  });
  const sums = parts.map(({ number, pose, load }) =>
    reduce(load, 'sum', (i) => {
      // The load acted halfway through the step.
      const [now, change] = [0, 1].map((order) => posed(i, pose, order, i(arm), false));
      const moment = now.plus(change.times(i(timeStep).times(0.5))).cross(i(structureLoad));
      const both = vector([...i(structureLoad).components, ...moment.components]);
      return belongsTo(i, { number }).select(both, zeroVector(both.size));
    }),
  );
  const moving = (next: (state: Particles, states: BodyState[]) => BodyState[], reads: Parameters<typeof onHost>[0]['reads']): Operator =>
    sequence([
      onHost({
        reads: [...parts.map(({ stored }) => stored), ...reads],
        writes: parts.flatMap(({ stored, pose }) => [stored, pose]),
        work(state) {
          const states = next(state, parts.map(({ stateIn }) => stateIn(state)));
          const entries = parts.flatMap(({ body, stored, pose }, k) => [
            [stored.name, packed(states[k])],
            [pose.name, kinematicsOf(body, states[k])],
          ]);
          return { ...state, globals: Object.fromEntries(entries) };
        },
      }),
      followPoses(parts, options),
    ]);
  const stepped = ({ globals, dimensions }: Particles, states: BodyState[]): BodyState[] => {
    const [[step], [end]] = [globals[timeStep.name], globals[time.name]];
    const loads = parts.map(({ load }) => ({ force: globals[load.name].slice(0, dimensions), moment: globals[load.name].slice(dimensions) }));
    return advance(states, loads, step, end - step);
  };
  return {
    members: parts.map(({ body, number, pivot, stateIn }): Member => ({
      number,
      pivot,
      lag: body.lag,
      readingOf(state) {
        const pose = poseOfBody(body, stateIn(state));
        return { at: (place) => ({ position: placed(pose, place), gradient: pose.rotation }), reaction: stateIn(state).reaction.slice(0, pivot.length) };
      },
    })),
    start: sequence([...parts.map(({ stored, first }) => assign(stored, () => vector(first))), moving((_, states) => states, [])]).named('rigid bodies'),
    advance: sequence([sequence(sums).on(WALL), moving(stepped, [timeStep, time, ...parts.map(({ load }) => load)])]).named('rigid bodies'),
  };
}
