// Rigid bodies behind the interface. Only their sums of load and their poses pass between the particles and their step.
import { arm, type MovingWalls } from '@spume/boundaries';
import { followPoses, posed } from '@spume/boundaries/internal';
import {
  assign,
  onHost,
  reduce,
  sequence,
  time,
  timeStep,
  vector,
  WALL,
  zeroVector,
  type Field,
  type Operator,
  type Particles,
  type ScalarLike,
} from '@spume/core';
import { asIn, following, parametersAskedBy, type Shortcut } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { placed } from '@spume/geometry/internal';
import { belongsTo, structureLoad, type Member, type Structure } from '../structure.js';
import { Mover, startOfBody, type BodyState, type RigidBody } from './body.js';
import { catenary } from './catenary.js';
import { poseOfBody } from './contact.js';
import { pullsOf } from './links.js';
import { stateOfParticles } from './recall.js';
import { shortcutFor } from './shortcut.js';
import { skinsOf, stepperOf, type BodyWorld } from './step.js';
import { fieldsOfBody, kinematicsOf, loadOf, packed, unpacked } from './stored.js';

export interface RigidBodies extends Omit<BodyWorld, 'gravity'>, Pick<MovingWalls, 'turning'> {
  /** None by default. */
  readonly gravity?: readonly ScalarLike[];
  /** The `motionNumber` of each body's wall particles. 0, 1 and so on by default. Their `arm` is from its centre of mass. */
  readonly numbers?: readonly number[];
}

/** Bodies that the fluid moves, for the `structures` of any scheme. */
export function rigidBodies(given: readonly RigidBody<ScalarLike>[], options: RigidBodies = {}): Structure {
  const skins = skinsOf(given, options.spacing);
  const now = following([given, options], ([bodies, world]: [RigidBody[], BodyWorld]) => ({
    bodies,
    world,
    advance: stepperOf(bodies, world, skins),
  }));
  const parameters = parametersAskedBy(() => [
    now(),
    options.frame?.(0),
    options.obstacles?.map(({ motion }) => motion?.(0)),
  ]);
  const parts = given.map(({ centreOfMass: pivot }, k) => {
    const number = options.numbers?.[k] ?? k;
    const [fields, first] = [fieldsOfBody(number), packed(startOfBody(now().bodies[k]))];
    const stateIn = ({ globals }: Particles): BodyState => unpacked(globals[fields.stored.name] ?? first);
    return { ...fields, number, pivot, first, stateIn };
  });
  const sums = parts.map(({ number, pose, load }) =>
    reduce(load, 'sum', (i) => {
      // The load acted halfway through the step.
      const [lever, change] = [0, 1].map((order) => posed(i, pose, order, i(arm), false));
      const moment = lever.plus(change.times(i(timeStep).times(0.5))).cross(i(structureLoad));
      const both = vector([...i(structureLoad).components, ...moment.components]);
      return belongsTo(i, { number }).select(both, zeroVector(both.size));
    }),
  );
  const moving = (
    reads: readonly Field[],
    work: (state: Particles) => { states: BodyState[]; loads?: Point[] },
    shortcut?: Shortcut,
  ): Operator =>
    sequence([
      onHost({
        reads: [...parts.map(({ stored }) => stored), ...reads],
        writes: parts.flatMap(({ stored, pose }) => [stored, pose]),
        parameters,
        shortcut,
        work(state) {
          const { states, loads } = work(state);
          const entries = parts.flatMap(({ stored, pose }, k) => [
            [stored.name, packed(states[k], loads?.[k])],
            [pose.name, kinematicsOf(now().bodies[k], states[k])],
          ]);
          return { ...state, globals: Object.fromEntries(entries) };
        },
      }),
      followPoses(parts, options),
    ]);
  const stepped = (state: Particles): { states: BodyState[]; loads: Point[] } => {
    const [{ globals }, { bodies, world, advance }] = [state, now()];
    const [[step], [end]] = [globals[timeStep.name], globals[time.name]];
    const states = parts.map(({ stateIn }) => stateIn(state));
    const loads = parts.map((fields, k) => loadOf(bodies[k], fields, ({ name }) => globals[name], world.gravity));
    return {
      loads,
      states: advance(
        states,
        loads.map((load) => ({ force: load.slice(0, 3), moment: load.slice(3) })),
        step,
        end - step,
      ),
    };
  };
  return {
    members: parts.map(({ number, pivot, stateIn }, k): Member => ({
      number,
      pivot,
      recall(state, rows) {
        const body = asIn(state, now).bodies[k];
        const [{ stored, pose }, found] = [parts[k], stateOfParticles(body, state, rows)];
        const own = { [stored.name]: packed(found), [pose.name]: kinematicsOf(body, found) };
        const followed = followPoses([parts[k]], options)({ ...state, globals: { [pose.name]: own[pose.name] } });
        return { ...followed, globals: { ...state.globals, ...own } };
      },
      readingOf(state) {
        const { bodies } = asIn(state, now);
        const pose = poseOfBody(bodies[k], stateIn(state));
        return {
          at: (place) => ({ position: placed(pose, place), gradient: pose.rotation }),
          reaction: stateIn(state).reaction.slice(0, pivot.length),
          rigid() {
            const movers = parts.map((each, n) => new Mover(bodies[n], each.stateIn(state)));
            const rates = movers[k].ratesOf();
            return {
              velocity: rates.slice(0, pivot.length),
              angularVelocity: rates.slice(pivot.length === 2 ? 5 : 3),
              links: pullsOf(movers[k], movers, catenary).map(({ name, force, power }) => ({
                name,
                power,
                tension: 0 - force,
              })),
            };
          },
        };
      },
    })),
    start: sequence([
      ...parts.map(({ stored, first }) => assign(stored, () => vector(first))),
      moving([], () => ({ states: now().bodies.map(startOfBody) })),
    ]).named('rigid bodies'),
    advance: sequence([
      sequence(sums).on(WALL),
      moving(
        [timeStep, time, ...parts.map(({ load }) => load)],
        stepped,
        shortcutFor({ given, gravity: options.gravity, now, parameters, fields: parts, skins }),
      ),
    ]).named('rigid bodies'),
  };
}
