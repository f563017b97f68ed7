// The wave that each kind of opening lets out, from what it reads and what the case imposes.
import {
  changesAtInlet,
  changesAtLevel,
  changesOfSound,
  expectedAt,
  heldAt,
  inflowAt,
  totalInflowAt,
  type Moment,
  type Sectioned,
} from './changes.js';
import { isFed, isHeld } from './opening.js';
import { CROSSINGS, filtered, following, startOfFilter, type Filter } from './radiation.js';
import { HELD_BACK, isLevel, settled, startOfSettling, type Settling } from './settling.js';

export interface Kept {
  readonly filter: Filter;
  readonly settling: Settling;
  /** In m³/s: at a level, the inlets' discharge that it expects; at an inlet, the greatest that any has had. */
  readonly flow: number;
}

export interface Reading extends Moment {
  /** The fluid's means over the opening, less what the opening imposes. */
  readonly pressure: number;
  readonly speed: number;
  /** Whether this is the first look of a run. An opening that was dry then had no flow. */
  readonly isFirst: boolean;
  /** The discharge that an incompressible fluid would have there, where that is measured. */
  readonly bulkFlow?: number;
}

type Leaving = (gate: Sectioned, others: readonly Sectioned[], reading: Reading, old: Kept) => Kept & { wave: number };

const sound: Leaving = (gate, others, reading, { filter: last, settling, flow }) => {
  const knowsOutflow = others.every(isFed);
  const bulk = isFed(gate) ? 0 : (reading.bulkFlow ?? (knowsOutflow ? -totalInflowAt(others, 0) : 0));
  const seen = { pressure: reading.pressure, speed: reading.speed - bulk / reading.area, isFed: isFed(gate) };
  const knowsSpeed = isFed(gate) || knowsOutflow || !reading.isFirst;
  const old = last.isStarted ? last : startOfFilter(seen, reading, knowsSpeed);
  const filter = filtered(old, seen, changesOfSound(gate, others, reading), reading);
  return { filter, settling, flow, wave: filter.wave };
};

const atLevel: Leaving = (gate, others, reading, { filter: last, settling, flow: lastFlow }) => {
  const { now, elapsed, crossing, area, isFirst, pressure, speed } = reading;
  const [seen, isOnlyWayOut] = [{ pressure, speed, isFed: false }, others.every(isFed)];
  const first = (): [Filter, number] => {
    const meanSpeed = isFirst ? speed : 0;
    const filter = { ...startOfFilter(seen, reading, isOnlyWayOut || !isFirst), meanSpeed };
    return [filter, isOnlyWayOut ? -meanSpeed * area : totalInflowAt(others, now)];
  };
  // What has not come after a while has taken another way.
  const faded = (): Filter => ({ ...last, due: following(last.due, 0, elapsed, CROSSINGS * crossing) });
  const [old, expected] = last.isStarted ? [isOnlyWayOut ? last : faded(), lastFlow] : first();
  const flow = expectedAt(gate, others, reading, expected);
  const filter = filtered(old, seen, changesAtLevel(gate, others, reading, (expected - flow) / area), reading);
  return { filter, settling, flow, wave: filter.wave };
};

const atInlet: Leaving = (gate, others, reading, old) => {
  const { now, impedance, area, weight, pressure, speed } = reading;
  const [seen, own] = [{ pressure, speed, isFed: true }, Math.abs(inflowAt(gate, now))];
  const most = others.reduce((flow, other) => Math.max(flow, Math.abs(inflowAt(other, now))), Math.max(own, old.flow));
  // One that is shut must not undo the others' flow, nor what has come in before.
  const flow = own > HELD_BACK * most ? own : most;
  const holder = others.find(isHeld);
  const stream = {
    surge: (impedance * flow) / area,
    pressure,
    held: holder ? heldAt(holder, now, weight) : 0,
    isPinned: others.every(isFed)
      ? Math.abs(totalInflowAt([gate, ...others], now)) <= HELD_BACK * flow
      : Boolean(gate.radiation?.isPinned),
    isObstructed: gate.radiation?.isObstructed,
  };
  const due = gate.level && weight * gate.level(now);
  const last = old.filter.isStarted
    ? old
    : { filter: startOfFilter(seen, reading, true), settling: startOfSettling(stream, speed, reading, due) };
  const changes = changesAtInlet(gate, others, reading, isLevel(last.settling, last.filter, stream, reading));
  const [filter, settling] = settled(last.settling, filtered(last.filter, seen, changes, reading), stream, reading);
  return { filter, settling, flow: most, wave: settling.isSettled ? filter.wave : 0 };
};

/** Its pressure, and what the opening is to keep for the next call. */
export const leaving: Leaving = (gate, ...rest) =>
  (gate.radiation?.isSound ? sound : isFed(gate) ? atInlet : atLevel)(gate, ...rest);

/** For an opening that is dry, or that reflects. */
export const idle = ({ filter, settling, flow }: Kept): ReturnType<Leaving> => ({
  filter: { ...filter, wave: 0 },
  settling: { ...settling, drift: 0, isSettled: 0, calmFor: 0, levelFor: 0 },
  flow,
  wave: 0,
});
