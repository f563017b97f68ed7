// The step of bodies that touch nothing and need no substeps, as formulas. A GPU takes it without the host.
import { presentValue, scalar, time, timeOf, timeStep, type Particles, type ScalarLike } from '@spume/core';
import type { Shortcut } from '@spume/core/internal';
import { isBelow, mul, norm, type Truth } from '@spume/core/real';
import { Mover, type RigidBody } from './body.js';
import { catenary, catenaryFrom, sagOf, type Hang } from './catenary.js';
import { hold } from './constraints.js';
import type { Cluster } from './contact.js';
import { pullsOf } from './links.js';
import { longestStepOf, stateAfter, substep, takeUp, withWeight } from './motion.js';
import { reachOf, roomOf, travelOf } from './room.js';
import { SMALL_TURN, type Parts } from './space.js';
import type { BodyWorld } from './step.js';
import { inPlane, kinematicsOf, loadOf, packed, unpacked, type BodyFields, type Reader } from './stored.js';

export interface Bodies {
  /** As they were given, and with their parameters as they now are. */
  readonly given: readonly RigidBody<ScalarLike>[];
  readonly gravity?: Parts<ScalarLike>;
  now(): { readonly bodies: readonly RigidBody[]; readonly world: BodyWorld };
  readonly parameters: readonly ScalarLike[];
  readonly fields: readonly BodyFields[];
  readonly skins: readonly (Cluster | undefined)[];
}

/** The notes are the `Room`, each body's pose when that was found, the sag of each heavy line, and the parameters then. */
const [ROOM, POSE, SAG] = [2, 12, 2];

function notesAfter({ now, parameters, fields, skins }: Bodies, state: Particles, { globals }: Particles): number[] {
  const { bodies, world } = now();
  const movers = bodies.map((body, k) => new Mover(body, unpacked(globals[fields[k].stored.name])));
  const { travel, until } = roomOf(movers, skins, world, timeOf(state), state.globals[timeStep.name][0]);
  const notes = [travel, until, ...movers.flatMap(({ translation, rotation }) => [...translation, ...rotation])];
  for (const mover of movers)
    pullsOf(mover, movers, (cable, span) => (notes.push(...sagOf(cable, span)), catenary(cable, span)));
  return [...notes, ...parameters.map(presentValue)];
}

function taken(
  { given, gravity, parameters, fields, skins }: Bodies,
  readAll: Reader<ScalarLike>,
  old: readonly ScalarLike[],
): ReturnType<Shortcut['take']> {
  const isPlanar = given[0].centreOfMass.length === 2;
  const read: Reader<ScalarLike> = (field) =>
    isPlanar && fields.some(({ stored }) => stored === field) ? inPlane(readAll(field)) : readAll(field);
  const [[step], [end], [travel, until], notes] = [read(timeStep), read(time), old, [...old]];
  const conditions: Truth[] = [
    isBelow(end, until),
    ...parameters.map((each, k) => scalar(each).equals(old[old.length - parameters.length + k])),
  ];
  /** Serves one look at all the lines, which goes on from the last. */
  const hanger = (): Hang<ScalarLike> => {
    let next = ROOM + POSE * given.length;
    return (cable, span) => {
      const { forces, sag, isNear } = catenaryFrom([notes[next], notes[next + 1]], cable, span);
      notes.splice((next += SAG) - SAG, SAG, ...sag);
      conditions.push(isNear);
      return forces;
    };
  };
  const states = fields.map(({ stored }) => unpacked(read(stored)));
  const movers = given.map((body, k) => new Mover(body, states[k]));
  const loads = given.map((body, k) => loadOf(body, fields[k], read, gravity));
  const forces = given.map(({ mass }, k) => withWeight(loads[k], mass, gravity));
  const turnsLittle = (mover: Mover<ScalarLike>): Truth =>
    isBelow(mul(norm(mover.ratesOf().slice(3)), step), SMALL_TURN);
  const atStart = hanger();
  conditions.push(
    ...movers.flatMap((mover) => [turnsLittle(mover), isBelow(step, longestStepOf(mover, movers, atStart))]),
  );
  substep(movers, forces, step, hanger(), (momenta, joints) => {
    hold(momenta, joints);
    takeUp(momenta);
    movers.forEach((mover, k) => {
      const [skin, seen] = [skins[k], unpacked(old.slice(ROOM + POSE * k))];
      if (skin) conditions.push(isBelow(travelOf(seen, mover, reachOf(skin, mover.body.centreOfMass)), travel));
      conditions.push(turnsLittle(mover));
    });
  });
  const results = movers.flatMap((mover, k) => {
    const state = stateAfter(mover, states[k], forces[k], step);
    return [packed(state, loads[k]), kinematicsOf(mover.body, state)];
  });
  return { conditions, results, notes };
}

/** A GPU works through more than these more slowly than it waits for the host. */
const MOST_BODIES = 8;

/** There is none in an accelerated frame. */
export function shortcutFor(all: Bodies): Shortcut | undefined {
  const { bodies, world } = all.now();
  if (world.frame || bodies.length > MOST_BODIES) return undefined;
  const lines = all.given.flatMap(({ moorings = [] }) => moorings.filter(({ weight }) => weight));
  const notes = ROOM + POSE * bodies.length + SAG * lines.length + all.parameters.length;
  return {
    notes,
    notesAfter(state, result) {
      const found = notesAfter(all, state, result);
      // A line whose weight has been set to 0 has no sag to follow.
      return found.length === notes ? found : Array<number>(notes).fill(0);
    },
    take: (read, old) => taken(all, read, old),
  };
}
