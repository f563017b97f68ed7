import type { Motion } from '@spume/boundaries';
import type { Point } from '@spume/geometry';
import type { ColumnSpec } from '@spume/io';
import type { Degrees, MotionInput, Move, Sinusoid } from '../case.js';
import { figure, type Path } from '../problem.js';
import type { Files } from './files.js';
import { poseOf } from './shapes.js';

/** A motion, with the time for which it is given and one in which it shows all that it does. */
export interface TimedMotion {
  readonly at: Motion;
  readonly lasts?: number;
  readonly span?: number;
}

interface Moves extends Omit<TimedMotion, 'at'> {
  readonly at: (time: number) => Move;
}

const scaled = (translate: Point | undefined, degrees: Degrees | undefined, factor: number): Move => ({
  translate: translate?.map((x) => factor * x),
  degrees: degrees === undefined ? undefined : [degrees].flat().map((angle) => factor * angle),
});

const swinging = ({ period, amplitude, degrees, phaseDegrees = 0, ramp = 0 }: Sinusoid): Moves => ({
  span: ramp + period,
  at(time) {
    const growth = time < ramp ? Math.sin((Math.PI * time) / (2 * ramp)) ** 2 : 1;
    return scaled(amplitude, degrees, growth * Math.sin(2 * Math.PI * (time / period + phaseDegrees / 360)));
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
const TURNS = { 2: [['angle', 'rotation', 'theta', 'roll', 'pitch', 'rz']], 3: [['roll', 'rx'], ['pitch', 'ry'], ['yaw', 'rz']] }; // prettier-ignore

async function tabled(file: string, dimensions: number, path: Path, files: Files): Promise<Moves | undefined> {
  const lengths = LENGTHS.slice(0, dimensions).map((name): ColumnSpec => ({
    names: [name, `d${name}`],
    quantity: 'length',
  }));
  const angles = TURNS[dimensions as 2 | 3].map((names): ColumnSpec => ({ names, quantity: 'angle' }));
  const specs = [{ names: ['time', 't'], quantity: 'time', needed: true } as const, ...lengths, ...angles];
  const table = await files.table(path, file, Object.fromEntries(specs.map((spec) => [spec.names[0], spec])));
  if (!table) return undefined;
  const [times = new Float64Array(), ...values] = specs.map(({ names }) => table.columns[names[0]]);
  if (!values.some(Boolean)) {
    const names = specs.slice(1).map((spec) => spec.names[0]);
    return files.findings.refuse(path, `${file}: it has none of the columns ${names.join(', ')}`);
  }
  const back = times.findIndex((time, row) => time <= times[row - 1]);
  if (back >= 0)
    return files.findings.refuse(
      path,
      `${file}: line ${table.lines[back]}: the time ${times[back]} s does not come after ${times[back - 1]} s`,
    );
  if (times[0] > 0)
    files.findings.warn(path, `${file} starts at ${figure(times[0])} s. The wall stands still until then`);
  const lasts = times[times.length - 1];
  const at = (time: number): Move => {
    let [low, high] = [0, times.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle;
    }
    const along = Math.max(0, Math.min(1, (time - times[low]) / (times[high] - times[low]) || 0));
    const row = values.map((column) => (column ? column[low] + along * (column[high] - column[low]) : 0));
    return { translate: row.slice(0, dimensions), degrees: row.slice(dimensions) };
  };
  return { at, lasts, span: lasts };
}

export async function motionOf(
  input: MotionInput,
  name: string,
  pivot: Point,
  path: Path,
  files: Files,
): Promise<TimedMotion | undefined> {
  const { table, sinusoid, steady, at } = input;
  let moves: Moves | undefined = { at: (time) => scaled(steady?.velocity, steady?.degreesPerSecond, time) };
  if (sinusoid) moves = swinging(sinusoid);
  if (at) moves = guarded(at, pivot.length, name);
  if (table !== undefined) moves = await tabled(table, pivot.length, [...path, 'table'], files);
  return moves && { ...moves, at: (time) => poseOf(pivot, moves.at(time)) };
}
