// The openings' filters on a linear channel, in which Z, the area and the time of a crossing are all 1.
import { expect, test } from 'vitest';
import { leaving } from '../src/open/leaving.js';
import { FILTER_KEYS } from '../src/open/radiation.js';
import { SETTLING_KEYS, startOfSettling } from '../src/open/settling.js';

/** The steps of a crossing, and the share of a wave's change that arrives in one, which damps what is only a few steps long. */
const [STEPS, ARRIVING] = [300, 0.3];
/** Over the stream's speed. */
const CELERITY = 10;
const zeros = (keys) => Object.fromEntries(keys.map((key) => [key, 0]));
const pulseAt = (start) => (time) =>
  time > start && time < start + 0.4 ? Math.sin((Math.PI * (time - start)) / 0.4) ** 2 : 0;
const none = () => 0;

/**
 * An inlet faces a `level`, or else a weir, which passes u = `weir`·p and at 0 is a wall. Pulses join the waves that come to each end. Each row has
 * the inlet's flow, the far end's pressure, and the waves that the ends send back.
 */
function channel(input, end) {
  const { discharge, level = none, weir, speed = 0, toInlet = none, toOutlet = none, isSound } = input;
  const section = { areaUnder: () => 1 };
  const [isPinned, ends] = [
    weir === undefined,
    [0, 1].map((k) => ({ section, centre: [k * CELERITY], normal: [1 - 2 * k] })),
  ];
  const inlet = { ...ends[0], discharge, radiation: { isPinned, isSound } };
  const outlet = { ...ends[1], ...(isPinned && { level, radiation: { surface: 1, isSound } }) };
  const [rightward, leftward] = [1, -1].map((sign) => Array(STEPS).fill((sign * speed) / 2));
  let [atInlet, atOutlet] = [0, 1].map(() => ({
    filter: zeros(FILTER_KEYS),
    settling: zeros(SETTLING_KEYS),
    flow: 0,
    wave: 0,
  }));
  let arrived = [leftward[0], rightward[0]];
  return Array.from({ length: end * STEPS }, (_, step) => {
    const now = step / STEPS;
    arrived = [leftward, rightward].map((waves, k) => arrived[k] + ARRIVING * (waves.shift() - arrived[k]));
    const [up, down] = [arrived[0] + toInlet(now), arrived[1] + toOutlet(now)];
    const flow = discharge(now) - atInlet.wave;
    const pressure = isPinned ? level(now) + atOutlet.wave : (2 * down) / (1 + weir);
    const [fromInlet, fromOutlet] = [up + flow, pressure - down];
    const elapsed = step && 1 / STEPS;
    const moment = {
      now,
      elapsed,
      delay: 2 / STEPS,
      isFirst: step === 0,
      crossing: 1,
      celerity: CELERITY,
      impedance: 1,
      weight: 1,
      area: 1,
    };
    const first = step === 0;
    atInlet = leaving(
      inlet,
      weir === 0 ? [] : [outlet],
      { ...moment, pressure: first ? 0 : up + fromInlet, speed: first ? speed - flow : 0 },
      atInlet,
    );
    if (isPinned)
      atOutlet = leaving(
        outlet,
        [inlet],
        { ...moment, pressure: pressure - level(now), speed: fromOutlet - down },
        atOutlet,
      );
    rightward.push(fromInlet);
    leftward.push(fromOutlet);
    return { now, flow, pressure, fromInlet, fromOutlet };
  });
}

const greatest = (rows, valueOf) => Math.max(...rows.map((row, k) => Math.abs(valueOf(row, k))));

/** What comes back of a pulse, over its height. */
function echoOf(input, key, start) {
  const height = 0.5;
  const calm = channel(input, start + 1);
  const rows = channel({ ...input, [key]: (time) => height * pulseAt(start)(time) }, start + 1);
  const back = key === 'toInlet' ? 'fromInlet' : 'fromOutlet';
  return greatest(rows, (row, k) => row[back] - calm[k][back]) / height;
}

const steady = () => 1;
const ramp = (time) => Math.min(1, time / 0.5);

test.each([
  ['at once, from a stream in balance', { discharge: steady, speed: 1 }, 1],
  ['soon after a start from rest', { discharge: steady }, 8],
  ['soon after a ramp', { discharge: ramp }, 8],
  ['once the pool behind a weir has risen', { discharge: steady, weir: 0.5 }, 16],
  ['while the discharge rises slowly', { discharge: (time) => 1 + time / 200, speed: 1 }, 12],
  ['while the level rises slowly', { discharge: steady, level: (time) => time / 400, speed: 1 }, 12],
])('an inlet lets a wave out %s', (_, input, start) => {
  expect(echoOf(input, 'toInlet', start)).toBeLessThan(0.1);
});

test.each([
  ['while the discharge rises slowly', { discharge: (time) => 1 + time / 200, speed: 1 }],
  ['while it rises slowly itself', { discharge: steady, level: (time) => time / 50, speed: 1 }],
])('a level lets a wave out %s', (_, input) => {
  expect(echoOf(input, 'toOutlet', 12)).toBeLessThan(0.1);
});

test('a level lets a wave out before the flow of a start from rest has come', () => {
  expect(echoOf({ discharge: steady }, 'toOutlet', 0.2)).toBeLessThan(0.1);
});

const gaussian = (time) => Math.exp(-(((time - 0.7) / 0.25) ** 2));

test.each([
  ['a level', 'a pulse that lasts longer than a crossing', (time) => pulseAt(0)(time / 4), false],
  ['a level', 'a train of waves', (time) => Math.sin(5 * time), false],
  ['a pressure', 'a Gaussian pulse of sound, whose tail never ends', gaussian, true],
])('%s lets out what an inlet sends: %s', (_, __, discharge, isSound) => {
  expect(greatest(channel({ discharge, isSound }, 12), ({ fromOutlet }) => fromOutlet)).toBeLessThan(0.1);
});

test('a pressure sends back no more of a tone that an inlet makes than of one from elsewhere', () => {
  // Two periods are nearly a crossing, so even samples of it would look like a slow change.
  const tone = (time) => Math.sin(time / 0.081);
  const [made, other] = [{ discharge: tone }, { discharge: none, toOutlet: (time) => tone(Math.max(0, time - 1)) }].map(
    (input) => greatest(channel({ ...input, isSound: true }, 2.9), ({ fromOutlet }) => fromOutlet),
  );
  expect(made).toBeLessThan(other + 0.01);
});

test.each([0.3, 0.7, 1.5])('a closed tank keeps what an inlet has brought in %f crossings', (open) => {
  const rows = channel({ discharge: (time) => Number(time < open), weir: 0 }, 60);
  expect(rows.reduce((sum, { flow }) => sum + flow / STEPS, 0) / open).toBeCloseTo(1, 1.4);
});

test.each([
  ['after a ramp', { discharge: ramp }],
  ['while a pool rises behind a weir', { discharge: steady, weir: 0.2 }],
  ['under a tide', { discharge: steady, level: (time) => Math.sin(time / 5), speed: 1 }],
  ['when it is shut, and the level rises', { discharge: none, level: (time) => Math.min(1, time / 8) }],
])('an inlet keeps its discharge %s', (_, input) => {
  expect(greatest(channel(input, 40), ({ now, flow }) => flow - input.discharge(now))).toBeLessThan(0.02);
});

test('a level gives way to half of a surge, for one round trip, and then holds', () => {
  const rows = channel({ discharge: ramp }, 10);
  const between = (from, to) => greatest(rows.slice(from * STEPS, to * STEPS), ({ pressure }) => pressure);
  expect([between(0, 1), between(1, 4), between(4, 10)]).toEqual([0, 0.5, 0].map((each) => expect.closeTo(each, 1.3)));
});

test('an inlet does not take a first pressure that is far from its level for the mean', () => {
  const start = (pressure) =>
    startOfSettling({ surge: 700, pressure, held: 490, isPinned: true }, 0, { impedance: 1400 }, 490);
  expect([start(480), start(220)]).toMatchObject([
    { isSettled: 1, balance: -10 },
    { isSettled: 0, balance: 0 },
  ]);
});
