// A tank's motion, from the keys and the table of its acceleration.
import { frameOf, type Frame, type TankMotion } from '@spume/coupling/unchecked';
import { centreOf, hullOf } from '@spume/geometry/internal';
import type { ColumnSpec } from '@spume/io';
import type { Path } from '@spume/schema';
import { tableFile } from '../../keys/table.js';
import { motionInterval } from '../../records/queries.js';
import type { Settling, Site } from '../../records/record.js';
import type { Files } from '../../scene/files.js';
import { historyIn } from '../../scene/history.js';
import { TURNS } from '../motion/build.js';
import type { AccelerationInput } from './keys.js';

export interface BuiltAcceleration {
  readonly input: AccelerationInput;
  readonly path: Path;
  readonly motion: TankMotion;
  /** The time for which its table is given. */
  readonly lasts?: number;
}

export interface WithAccelerations {
  readonly accelerations: readonly BuiltAcceleration[];
}

const linearColumns = (dimensions: number): ColumnSpec[] =>
  ['x', 'y', 'z']
    .slice(0, dimensions)
    .map((axis) => ({ names: [axis, `a${axis}`, `linearacc${axis}`], quantity: 'acceleration' }));

const angularColumns = (dimensions: 2 | 3): ColumnSpec[] =>
  TURNS[dimensions].map((names, k) => ({
    names: dimensions === 3 ? [...names, `angularacc${'xyz'[k]}`] : [...names, 'angular'],
    quantity: 'angular acceleration',
  }));

export async function buildAcceleration(
  input: AccelerationInput,
  path: Path,
  { description: { dimensions, gravity }, walls, wet }: Site,
  files: Files,
): Promise<BuiltAcceleration | undefined> {
  const { table, scale = 1, degreesPerSecond, turnsGravity = true } = input;
  const specs = { linear: linearColumns(dimensions), angular: angularColumns(dimensions as 2 | 3) };
  const byName = Object.fromEntries([...specs.linear, ...specs.angular].map((spec) => [spec.names[0], spec]));
  const history = table === undefined ? undefined : await historyIn(table, byName, [...path, 'table'], files);
  if (table !== undefined && !history) return undefined;
  const [linear, angular] = (['linear', 'angular'] as const).map((key) => {
    const [constant, columns] = [[input[key] ?? []].flat(), specs[key].map(({ names }) => history?.columns[names[0]])];
    if (columns.some((column, k) => column && constant[k]))
      files.findings.refuse([...path, key], `is also in ${tableFile(table ?? '')}`);
    return (time: number): number[] => columns.map((column, k) => scale * (column?.(time) ?? constant[k] ?? 0));
  });
  const motion = {
    linear,
    angular,
    centre: input.centre ?? centreOf(hullOf([wet, ...walls.map(({ closed }) => closed.bounds)])),
    turning:
      degreesPerSecond === undefined ? undefined : [degreesPerSecond].flat().map((rate) => (rate * Math.PI) / 180),
    gravity: turnsGravity ? gravity : undefined,
  };
  return { input, path, motion, lasts: history?.lasts };
}

/** The frame that all of a case moves in, if it is accelerated. */
export function wholeFrameOf(setup: Settling & Partial<WithAccelerations>): Frame | undefined {
  const whole = setup.accelerations?.find(({ input }) => input.fluid === undefined);
  return whole && frameOf(whole.motion, motionInterval(setup));
}
