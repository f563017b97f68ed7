// What the changes that a case imposes do at an opening. They must not pass for waves, or they would be undone.
import { along, dot } from '@spume/geometry/internal';
import { isFed, isHeld, type Gate } from './opening.js';
import { SLOW, type Changes, type Medium } from './radiation.js';
import type { Section } from './section.js';

export type Sectioned = Gate & { readonly section: Section };
/** In Pa. A flow counts as the surge Zu that it makes. */
type History = (time: number) => number;

/** An opening at one time: with the speed of its waves, ρg there, and its wet area. */
export type Moment = Medium & Readonly<Record<'now' | 'celerity' | 'weight' | 'area', number>>;

/** Of ρc², in a crossing: a change that is none, such as the endless tail of a Gaussian. */
const NEGLIGIBLE = 1e-9;
/** Over its mean rate, the fastest that a slow change may go. A cubic just passes. */
const UNEVEN = 3;
/** Where a span of time is sampled. The gaps are in the golden ratio, so that no oscillation looks steady. */
const SAMPLES = [...Array.from({ length: 8 }, (_, k) => ((k * (Math.sqrt(5) - 1)) / 2) % 1).sort(), 1];

export const inflowAt = ({ discharge, velocity, level, section }: Sectioned, now: number): number =>
  discharge?.(now) ?? (velocity?.(now) ?? 0) * section.areaUnder(level?.(now) ?? Infinity);

export const totalInflowAt = (gates: readonly Sectioned[], now: number): number =>
  gates.reduce((sum, gate) => sum + inflowAt(gate, now), 0);

/** The pressure that an opening holds at its centre. */
export const heldAt = ({ pressure, level }: Sectioned, now: number, weight: number): number =>
  (pressure?.(now) ?? 0) + weight * (level?.(now) ?? 0);

const surgeOf =
  (gates: readonly Sectioned[], { impedance, area }: Moment): History =>
  (at) =>
    (impedance * totalInflowAt(gates, Math.max(0, at))) / area;

const historyOf = (gate: Sectioned, moment: Moment): History =>
  isFed(gate) ? surgeOf([gate], moment) : (at) => heldAt(gate, Math.max(0, at), moment.weight);

function stepOf(at: History, { now, elapsed, crossing, impedance, celerity }: Moment): number {
  const step = at(now) - at(now - elapsed);
  return Math.abs(step) * crossing > NEGLIGIBLE * impedance * celerity * elapsed ? step : 0;
}

/** Whether some history is rising, or falling, so evenly and for so long that this makes no wave. */
function isSlow(at: History, moment: Moment): boolean {
  const [step, span] = [stepOf(at, moment), SLOW * moment.crossing];
  const isEvenFrom = (start: number): boolean => {
    const values = SAMPLES.map((share) => at(start + share * span));
    const whole = values[values.length - 1] - values[0];
    const fits = (change: number, share: number): boolean => change / whole > 0 && change / whole <= UNEVEN * share;
    return (
      fits(step, moment.elapsed / span) &&
      values.every((value, k) => k === 0 || fits(value - values[k - 1], SAMPLES[k] - SAMPLES[k - 1]))
    );
  };
  return step !== 0 && [0, 0.5, 1].some((share) => isEvenFrom(moment.now - share * span));
}

/** In a full case, the flow that the others impose is there at once. */
export const changesOfSound = (gate: Sectioned, others: readonly Sectioned[], moment: Moment): Changes => ({
  hasChanged: stepOf(historyOf(gate, moment), moment) !== 0 || isSlow(surgeOf(others, moment), moment),
  sent: 0,
  stir: 0,
});

/**
 * Where another opening holds the level in front of an inlet, a slow change moves that by at most its Δp or ZΔu, which doubles
 * if it comes from elsewhere and is reflected. With no such level, as behind a weir, there is no bound.
 */
export function changesAtInlet(
  gate: Sectioned,
  others: readonly Sectioned[],
  moment: Moment,
  isLevel: boolean,
): Changes {
  const isHeldThere = isLevel && others.some(isHeld);
  const each = [gate, ...others].map((one) => {
    const history = historyOf(one, moment);
    const step = Math.abs(stepOf(history, moment));
    if (isSlow(history, moment)) return { hasChanged: !isHeldThere, stir: (one === gate ? 1 : 2) * step };
    // A sudden change at another opening comes as a wave.
    return { hasChanged: step > 0 && (one === gate || !isHeldThere), stir: 0 };
  });
  return {
    hasChanged: each.some(({ hasChanged }) => hasChanged),
    sent: 0,
    stir: each.reduce((sum, { stir }) => sum + stir, 0),
  };
}

/** The least time in which a surge comes from an inlet. Its front is no faster than the waves behind it, at c + 3u/2. */
function travelTo(gate: Sectioned, others: readonly Sectioned[], { now, celerity, area }: Moment): number {
  const distances = others
    .filter(isFed)
    .map(({ centre }) => Math.abs(dot(along(centre, gate.centre, -1), gate.normal)));
  return Math.min(...distances) / (celerity + (1.5 * Math.abs(totalInflowAt(others, now))) / area);
}

/**
 * The inlets' discharge that a level expects, from what it expected last. It follows only changes that last, and none before it can
 * have come. One that is undone within a round trip is a wave.
 */
export function expectedAt(gate: Sectioned, others: readonly Sectioned[], moment: Moment, last: number): number {
  if (!others.some(isFed)) return last;
  const sentAt = moment.now - (isSlow(surgeOf(others, moment), moment) ? 0 : travelTo(gate, others, moment));
  if (sentAt < 0 || totalInflowAt(others, sentAt) === last) return last;
  const flows = SAMPLES.map((share) => totalInflowAt(others, sentAt + share * SLOW * moment.crossing));
  return Math.min(Math.max(last, Math.min(...flows)), Math.max(...flows));
}

/** A level that moves slowly needs a speed of at most Sη̇/A to fill the case, unless the water has another way out. */
export function changesAtLevel(gate: Sectioned, others: readonly Sectioned[], moment: Moment, sent: number): Changes {
  const [{ delay, impedance, weight, area }, own] = [moment, historyOf(gate, moment)];
  const isFilling = others.every(isFed) && isSlow(own, moment);
  const fillingAt: History = (at) =>
    (impedance * (gate.radiation?.surface ?? 0) * (own(at) - own(at - delay))) / (weight * delay * area);
  return {
    hasChanged:
      (stepOf(own, moment) !== 0 && !isFilling) ||
      others.some((other) => isHeld(other) && isSlow(historyOf(other, moment), moment)),
    sent,
    stir: isFilling ? Math.abs(stepOf(fillingAt, moment)) : 0,
  };
}
