import {
  focusedSea,
  jonswapSea,
  regularSea,
  seaPaddle,
  solitaryPaddle,
  type AbsorbingPiston,
  type FocusedGroup,
  type Paddle,
  type Water,
} from '@spume/boundaries/unchecked';
import { pistonShift, rampAt } from '@spume/boundaries/internal';
import { atan2, sin } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import type { ColumnSpec } from '@spume/io';
import { figure, type Path } from '@spume/schema';
import type { Degrees } from '../../keys/axes.js';
import type { Move } from '../../keys/shape.js';
import type { TableInput } from '../../keys/table.js';
import type { Files } from '../../scene/files.js';
import { historyIn } from '../../scene/history.js';
import { pathThrough } from '../../scene/path/path.js';
import { poseOf } from '../../scene/shapes.js';
import type { TimedMotion } from '../../scene/walls.js';
import { PADDLE, type MotionInput, type Sinusoid, type WavesInput } from './keys.js';

export interface PrescribedMotion extends TimedMotion {
  /** Present for a piston that also absorbs waves. */
  readonly absorbs?: Pick<AbsorbingPiston, 'paddle' | 'water' | 'returnTime'>;
}

interface Moves extends Omit<PrescribedMotion, 'at'> {
  readonly at: (time: number) => Move;
}

const scaled = (translate: Point | undefined, degrees: Degrees | undefined, factor: number): Move => ({
  translate: translate?.map((x) => factor * x),
  degrees: degrees === undefined ? undefined : [degrees].flat().map((angle) => factor * angle),
});

const swinging = ({ period, amplitude, degrees, phaseDegrees = 0, ramp = 0 }: Sinusoid): Moves => ({
  span: ramp + period,
  at(time) {
    return scaled(amplitude, degrees, rampAt(time, ramp) * sin(2 * Math.PI * (time / period + phaseDegrees / 360)));
  },
});

/** A user's function, which stops the run with a clear message where it gives nonsense. */
const guarded = (at: (time: number) => Move, dimensions: number, name: string): Moves => ({
  at(time) {
    const isList = (value: unknown, length: number): boolean =>
      value === undefined || ([value].flat().length === length && [value].flat().every(Number.isFinite));
    const angles = dimensions === 2 ? 1 : 3;
    let fault: string;
    try {
      const move = at(time);
      const { translate, degrees, ...rest } = move;
      if (
        Object.keys(rest).length === 0 &&
        typeof move === 'object' &&
        isList(translate, dimensions) &&
        isList(degrees, angles)
      )
        return move;
      fault = `gives ${JSON.stringify(move)}, and not { translate, degrees } with ${dimensions} and ${angles} finite numbers`;
    } catch (error) {
      fault = `fails: ${(error as Error).message}`;
    }
    throw new RangeError(`At t = ${figure(time)} s the motion of "${name}" ${fault}`);
  },
});

const LENGTHS = ['x', 'y', 'z'];
export const TURNS: Readonly<Record<2 | 3, readonly (readonly string[])[]>> = { 2: [['angle', 'rotation', 'theta', 'roll', 'pitch', 'rz']], 3: [['roll', 'rx'], ['pitch', 'ry'], ['yaw', 'rz']] }; // prettier-ignore

async function tabled(file: TableInput, dimensions: number, path: Path, files: Files): Promise<Moves | undefined> {
  const lengths = LENGTHS.slice(0, dimensions).map((name): ColumnSpec => ({
    names: [name, `d${name}`],
    quantity: 'length',
  }));
  const angles = TURNS[dimensions as 2 | 3].map((names): ColumnSpec => ({ names, quantity: 'angle' }));
  const specs = [...lengths, ...angles];
  const history = await historyIn(file, Object.fromEntries(specs.map((spec) => [spec.names[0], spec])), path, files);
  if (!history) return undefined;
  const paths = specs
    .map(({ names }) => history.rows[names[0]])
    .map((places) => places && pathThrough(history.times, places));
  const at = (time: number): Move => {
    const row = paths.map((placeAt) => placeAt?.(time) ?? 0);
    return { translate: row.slice(0, dimensions), degrees: row.slice(dimensions) };
  };
  return { at, lasts: history.lasts, span: history.lasts };
}

function paddleOf({ regular, solitary, jonswap, focused, paddle = PADDLE, ramp }: WavesInput, water: Water): Paddle {
  if (solitary) return solitaryPaddle(solitary.height, water);
  const sea = regular
    ? regularSea(regular)
    : jonswap
      ? jonswapSea(jonswap)
      : focusedSea(focused as FocusedGroup, water);
  return seaPaddle(paddle, sea, water, ramp);
}

/** A solitary wave is all mean flow, so a piston that takes it back must return slowly: over this many of its periods. */
const SOLITARY_RETURN = 3;

function waving(waves: WavesInput, gravity: Point): Moves {
  const water = { depth: waves.depth, gravity: Math.hypot(...gravity) };
  const paddle = paddleOf(waves, water);
  const returnTime = waves.solitary && SOLITARY_RETURN * paddle.period;
  return {
    span: 20 * paddle.period,
    ...(waves.absorb && { absorbs: { paddle, water, returnTime }, shift: pistonShift }),
    at(time) {
      if (waves.paddle !== 'flap')
        return { translate: gravity.map((_, axis) => (axis === 0 ? paddle.stroke(time) : 0)) };
      const lean = (atan2(paddle.stroke(time), waves.depth) * 180) / Math.PI;
      return { degrees: gravity.length === 2 ? -lean : [0, lean, 0] };
    },
  };
}

export async function buildMotion(
  input: MotionInput,
  name: string,
  pivot: Point,
  gravity: Point,
  path: Path,
  files: Files,
): Promise<PrescribedMotion | undefined> {
  const { table, sinusoid, steady, waves, at } = input;
  if (waves && !gravity.some(Boolean)) return files.findings.refuse([...path, 'waves'], 'needs gravity');
  let moves: Moves | undefined = { at: (time) => scaled(steady?.velocity, steady?.degreesPerSecond, time) };
  if (sinusoid) moves = swinging(sinusoid);
  if (waves) moves = waving(waves, gravity);
  if (at) moves = guarded(at, pivot.length, name);
  if (table !== undefined) moves = await tabled(table, pivot.length, [...path, 'table'], files);
  return moves && { ...moves, at: (time) => poseOf(pivot, moves.at(time)) };
}
