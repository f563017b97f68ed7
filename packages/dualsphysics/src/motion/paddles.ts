import { jonswapSea, regularSea, seaPaddle, solitaryPaddle, type Water } from '@spume/boundaries/unchecked';
import { atan2 } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';
import type { Folder } from '../source.js';
import { axisOf, DEGREE, type Space } from '../space.js';
import type { Element } from '../xml/element.js';
import type { MotionKeys } from './keys.js';

type Waves = NonNullable<MotionKeys['waves']>;

export interface Flume {
  readonly space: Space;
  readonly folder: Folder;
  readonly gravity: number;
  readonly until: number;
}

/** Waves as Spume has them, and the same as a stroke for what its keys cannot say. */
interface Making {
  readonly waves?: Waves;
  readonly stroke: (time: number) => number;
  readonly period: number;
}

export const PADDLES: readonly string[] = ['piston', 'flap', 'piston_spectrum', 'flap_spectrum', 'piston_solitary'];
const [ROWS_A_PERIOD, MOST_ROWS, MOST_SOLITARY_WAVES] = [100, 500_000, 100];

const sizeIn = (element: Element, name: string): number => element.needed(name).positive('value');

function regular(element: Element, paddle: 'piston' | 'flap', water: Water): Making {
  const wave = { height: sizeIn(element, 'waveheight'), period: sizeIn(element, 'waveperiod') };
  const [ramp, phase] = [wave.period * element.value('ramp', 0), Math.PI * element.value('phase', 0)];
  const [order, own] = [element.value('waveorder', 1), paddle === 'piston' ? 2 : 1];
  if (order !== own) element.note(`asks for order ${order}. Spume's ${paddle} makes the same wave to order ${own}`);
  const sea = regularSea(wave).map((each) => ({ ...each, phase: each.phase - phase }));
  const waves = phase === 0 ? { depth: water.depth, regular: wave, ramp } : undefined;
  return { waves, stroke: seaPaddle(paddle, sea, water, ramp).stroke, period: wave.period };
}

function irregular(element: Element, paddle: 'piston' | 'flap', water: Water): Making {
  const spectrum = element.needed('spectrum').text('value');
  if (!['jonswap', 'pierson-moskowitz'].includes(spectrum))
    throw element.fault(`has the spectrum "${spectrum}", which has no equal in Spume`);
  const peakedness = element.value('peakcoef', 3.3);
  const jonswap = {
    significantHeight: sizeIn(element, 'waveheight'),
    peakPeriod: sizeIn(element, 'waveperiod'),
    peakedness: spectrum === 'jonswap' ? peakedness : 1,
    seed: element.value('randomseed', 1),
  };
  // A sea with no ramp would start with the paddle out of its place.
  const ramp = element.value('ramptime', 0) || undefined;
  element.skip('discretization', 'waves', 'serieini', 'waveorder');
  element.note("keeps its spectrum, but Spume's sea has other single waves, and is of first order");
  const { stroke } = seaPaddle(paddle, jonswapSea(jonswap), water, ramp);
  return { waves: { depth: water.depth, jonswap, ramp }, stroke, period: jonswap.peakPeriod };
}

function solitary(element: Element, water: Water): Making {
  const count = element.value('waves', 1);
  if (count > MOST_SOLITARY_WAVES) throw element.fault(`has more than the limit of ${MOST_SOLITARY_WAVES} waves`);
  if (element.value('theory', 2) !== 1) element.note("keeps its height, but Spume's piston follows Rayleigh's theory");
  let height = sizeIn(element, 'waveheight');
  let length = element.value('durationcoef', 1);
  const train = [{ start: 0, paddle: solitaryPaddle(height, water) }];
  if (length !== 1) element.note("has a <durationcoef>, but Spume's piston always makes the whole wave");
  for (let number = 2; number <= count; number++) {
    const { start, paddle } = train[number - 2];
    const wait = element.value(`startcoef${number}`, 1) * length * paddle.period;
    height = element.child(`waveheight${number}`)?.positive('value') ?? height;
    length = element.value(`durationcoef${number}`, length);
    train.push({ start: start + wait, paddle: solitaryPaddle(height, water) });
  }
  return {
    waves: train.length === 1 ? { depth: water.depth, solitary: { height } } : undefined,
    stroke: (time) => train.reduce((sum, { start, paddle }) => sum + paddle.stroke(Math.max(0, time - start)), 0),
    period: train[0].paddle.period,
  };
}

/** The way in which its waves run, and a flap's hinge. */
function placeOf(element: Element, isFlap: boolean): [way: Point, hinge?: Point] {
  if (!isFlap) {
    const way = element.child('pistondir')?.point() ?? [1, 0, 0];
    if (!way.some(Boolean)) throw element.fault('needs a <pistondir> with a length');
    return [way.map((part) => part / Math.hypot(...way))];
  }
  const [from, to] = ['flapaxis0', 'flapaxis1'].map((name) => element.needed(name).point());
  if (element.value('variabledraft', 0) !== 0 || axisOf(along(to, from, -1)) !== 1)
    throw element.fault('has an equal in Spume only with its hinge on the bed, along y');
  return [[Math.sign(to[1] - from[1]), 0, 0], from];
}

export function paddleOf(element: Element, { space, folder, gravity, until }: Flume): [mk: number, MotionKeys] {
  const [mk, isFlap] = [element.value('mkbound'), element.name.startsWith('flap')];
  const [water, paddle] = [{ depth: sizeIn(element, 'depth'), gravity }, isFlap ? 'flap' : 'piston'] as const;
  if (gravity === 0) throw element.fault('needs gravity');
  const { waves, stroke, period } = element.name.endsWith('solitary')
    ? solitary(element, water)
    : (element.name.endsWith('spectrum') ? irregular : regular)(element, paddle, water);
  const [start, lasts, gain] = [
    element.value('start', 0),
    element.value('duration', 0) || Infinity,
    element.value('gainstroke', 1),
  ];
  const [[way, hinge], absorption] = [placeOf(element, isFlap), element.child('awas_zsurf')];
  const about = hinge && { about: space.shown(hinge) };
  element.skip('savemotion', 'saveserie', 'saveseriewaves', 'calcserielength');
  absorption?.settle();
  if (waves && way[0] === 1 && start === 0 && lasts >= until && gain === 1) {
    absorption?.note("becomes Spume's own absorption, which has its own gauge and acts from the start");
    return [mk, { waves: { ...waves, ...(isFlap && { paddle }), ...(absorption && { absorb: true }) }, ...about }];
  }
  if (absorption)
    throw absorption.fault(
      'has an equal in Spume only for one train of waves along +x, with no start, end, phase or gain',
    );
  const count = Math.ceil((ROWS_A_PERIOD * until) / period);
  if (count > MOST_ROWS)
    throw element.fault(`needs a table of more than the limit of ${MOST_ROWS.toLocaleString('en')} rows`);
  const rows = Array.from({ length: count + 1 }, (_, row) => {
    const time = (row * until) / count;
    const shift = gain * (stroke(Math.max(0, Math.min(lasts, time - start))) - stroke(0));
    const lean = atan2(way[0] * shift, water.depth) / DEGREE;
    return [time, ...(isFlap ? [space.dimensions === 2 ? -lean : lean] : space.shown(way).map((part) => part * shift))];
  });
  const titles = isFlap
    ? [space.dimensions === 2 ? 'angle (deg)' : 'pitch (deg)']
    : ['x', 'y', 'z'].slice(0, space.dimensions);
  return [mk, { table: folder.makeTable(`mk${mk}`, ['time', ...titles], rows), ...about }];
}
