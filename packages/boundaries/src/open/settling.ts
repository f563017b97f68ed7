// When an inlet may let surface waves out. A level that is still rising would pass for a wave, and it would hold back its flow.
import { CROSSINGS, following, SLOW, type Filter, type Medium } from './radiation.js';

export const SETTLING_KEYS = ['drift', 'calmFor', 'isSettled', 'balance', 'rise', 'levelFor'] as const;

/**
 * The mean of the wave that it sees; for how long that has been small, or below 0 large; and 1 while it lets waves out. Then the
 * stream's first pressure over that held; by how much it is now above that; and for how long that has been little, or below 0 much.
 */
export type Settling = Readonly<Record<(typeof SETTLING_KEYS)[number], number>>;

export interface Stream {
  /** Zu, the pressure of a wave that would stop its flow. */
  readonly surge: number;
  /** The pressure in front, and that of any level which another opening holds. */
  readonly pressure: number;
  readonly held: number;
  /** Whether it should come back to the level that it started at. */
  readonly isPinned: boolean;
  /** Whether something stands in its way. It must then rise before it is steady, however well it starts. */
  readonly isObstructed?: boolean;
}

/** Of its flow: how much it may hold back while the level creeps, and how closely a stream must match it to count as in balance. */
export const [HELD_BACK, MATCHED] = [0.01, 0.1];
/** In crossings: the mean that evens out ripples. */
const RIPPLES = 0.5;

/** With no flow there is none to hold back. */
const isWithin = (share: number, pressure: number, { surge, isPinned }: Stream): boolean =>
  surge === 0 ? isPinned : Math.abs(pressure) < share * surge;

/** `mismatch` is the fluid's speed less the inlet's. `due` is the pressure of the inlet's own level, which the fluid may not start with. */
export function startOfSettling(
  stream: Stream,
  mismatch: number,
  { impedance }: Medium,
  due: number = stream.pressure,
): Settling {
  const isInBalance = [impedance * mismatch, stream.pressure - due].every((each) => isWithin(MATCHED, each, stream));
  const isSettled = Number(stream.isPinned && isInBalance && !(stream.isObstructed && stream.surge > 0));
  const first = isInBalance ? stream.pressure : due;
  return { drift: 0, calmFor: 0, isSettled, balance: first - stream.held, rise: stream.pressure - first, levelFor: 0 };
}

/** Whether the level in front is the pinned one, but for passing waves, and changes are too slow to move it. */
export const isLevel = (
  { isSettled, levelFor }: Settling,
  { doubt }: Filter,
  stream: Stream,
  { crossing }: Medium,
): boolean => levelFor >= -isSettled * SLOW * crossing && isWithin(MATCHED, doubt / CROSSINGS, stream);

const lasted = (old: number, isSo: boolean, elapsed: number): number =>
  isSo ? Math.max(0, old) + elapsed : Math.min(0, old) - elapsed;

/**
 * It starts once the wave has had no mean for a time, or the level has been back where it is pinned while a wave went to the far
 * end and back. It stops when the wave has had a mean for longer than a wave lasts.
 */
export function settled(old: Settling, filter: Filter, stream: Stream, medium: Medium): [Filter, Settling] {
  const [{ elapsed, crossing }, pinned] = [medium, old.balance + stream.held];
  const rise = following(old.rise, stream.pressure - pinned, elapsed, RIPPLES * crossing);
  const levelFor = lasted(old.levelFor, stream.isPinned && isWithin(MATCHED, rise, stream), elapsed);
  const afresh = { balance: old.balance, rise, levelFor, drift: 0, calmFor: 0, isSettled: 0 };
  if (filter.steadyFor === 0) return [filter, afresh];
  const drift = following(old.drift, filter.wave, elapsed, CROSSINGS * crossing);
  const calmFor = lasted(old.calmFor, isWithin(HELD_BACK, drift, stream), elapsed);
  if (old.isSettled) return [filter, { ...afresh, drift, calmFor, isSettled: Number(calmFor > -SLOW * crossing) }];
  // The mean starts again from the present level, or it would take tens of crossings to forget a surge or a rise.
  const restarted = { ...filter, meanPressure: pinned + rise, wave: 0 };
  if (levelFor > SLOW * crossing)
    return [
      { ...restarted, doubt: 0 },
      { ...afresh, isSettled: 1 },
    ];
  if (calmFor < 0) return [{ ...restarted, steadyFor: RIPPLES * crossing }, afresh];
  return [filter, { ...afresh, drift, calmFor, isSettled: Number(calmFor > (CROSSINGS + SLOW) * crossing) }];
}
