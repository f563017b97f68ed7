// What the global fields hold of a body, and what a step makes of them.
import { poseField } from '@spume/boundaries/internal';
import { time, timeStep, vectorField, type Field, type ScalarLike, type Vector } from '@spume/core';
import { either, isBelow, mul, neg, norm } from '@spume/core/real';
import { Mover, type BodyState, type RigidBody } from './body.js';
import { poseOfBody } from './contact.js';
import { lagged } from './lag.js';
import { AXES, byColumns, cross, eitherOf, inSpace, scaled, ZERO, type Parts } from './space.js';

export type BodyFields = Readonly<Record<'stored' | 'pose' | 'load', Field<Vector>>>;
export type Reader<T extends ScalarLike> = (field: Field) => readonly T[];

const STORED = 28;

export const fieldsOfBody = (number: number): BodyFields => ({
  stored: vectorField(`state of body ${number}`, { global: true, size: () => STORED }),
  pose: poseField(`pose of body ${number}`),
  load: vectorField(`load on body ${number}`, { global: true, size: (d) => 3 * (d - 1) }),
});

/** With the load of the last step at the end. */
export const packed = <T extends ScalarLike>(
  { translation, rotation, momenta, reaction, swing }: BodyState<T>,
  load: Parts<T> = [...ZERO, ...ZERO],
): (T | number)[] => [...translation, ...rotation, ...momenta, ...reaction, swing, ...load];

export const unpacked = <T extends ScalarLike>(numbers: readonly T[]): BodyState<T> => ({
  translation: numbers.slice(0, 3),
  rotation: numbers.slice(3, 12),
  momenta: numbers.slice(12, 18),
  reaction: numbers.slice(18, 21),
  swing: numbers[21],
});

/** The same numbers of a body in 2-D, with plain ones out of its plane. Most of a formula then falls away. */
export function inPlane(numbers: readonly ScalarLike[]): ScalarLike[] {
  const [sliding, turning] = [[NaN, NaN, 0], [0, 0, NaN]]; // prettier-ignore
  const both = [...sliding, ...turning];
  const rotation = [...sliding, ...sliding, ...AXES[2]];
  const fixed = packed({ translation: sliding, rotation, momenta: both, reaction: sliding, swing: NaN }, both);
  return numbers.map((own, k) => (Number.isNaN(fixed[k]) ? own : fixed[k]));
}

/** The fluid is shown no acceleration. It would answer a step late, with a force that throws a light body off. */
export function kinematicsOf<T extends ScalarLike>(body: RigidBody<T>, state: BodyState<T>): (T | number)[] {
  const rates = new Mover(body, state).ratesOf();
  const change = {
    translation: rates,
    rotation: byColumns<T>(state.rotation, (column) => cross(rates.slice(3), column)),
  };
  const [now, first] = [state, change]
    .map((each) => poseOfBody(body, each))
    .map(({ translation, rotation }) => [...translation, ...rotation]);
  return [...now, ...first, ...first.map(() => 0)];
}

/** The fluid's force and moment in this step, as six numbers, and smoothed for a body that lags. */
export function loadOf<T extends ScalarLike>(
  body: RigidBody<T>,
  { load, stored }: BodyFields,
  read: Reader<T>,
  gravity?: Parts<T>,
): Parts<T> {
  const [[step], [end], sums, { length }] = [read(timeStep), read(time), read(load), body.centreOfMass];
  const now = [sums.slice(0, length), sums.slice(length)].flatMap((part) => inSpace(part));
  if (!body.lag) return now;
  // A body that starts wet is taken to have been in balance.
  const upheld = [...scaled(inSpace(gravity), either(isBelow(0, norm(now)), neg(body.mass), 0)), ...ZERO];
  const last = eitherOf(isBelow(mul(1 + 1e-9, step), end), read(stored).slice(-6), upheld);
  return lagged(now, last, body.lag, unpacked(read(stored)).rotation);
}
