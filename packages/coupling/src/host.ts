// Any structural solver in plain code, behind the interface.
import { arm, atRest, motionNumber, toSurface } from '@spume/boundaries';
import {
  assign,
  onHost,
  position,
  sequence,
  time,
  timeStep,
  valuesOf,
  vector,
  vectorField,
  velocity,
  WALL,
  withFields,
  type Field,
  type Operator,
  type Particles,
  type ScalarLike,
} from '@spume/core';
import { asIn, fieldLike, rowReader } from '@spume/core/internal';
import type { Point } from '@spume/geometry';
import { turned } from '@spume/geometry/internal';
import {
  belongsTo,
  StructureError,
  structureLoad,
  substepsOf,
  vonMisesStress,
  type MaterialPoint,
  type Structure,
} from './structure.js';

/** A force, in N, on the point of a structure that is at a place when it is at rest. */
export interface PointLoad {
  readonly place: Point;
  readonly force: Point;
}

/** Its state is a list of numbers of one length, which checkpoints keep. It must hold no other. */
export interface StructuralSolver {
  readonly start: readonly number[];
  /** In s. A longer step of the fluid is cut into substeps. */
  readonly longestStep?: number;
  /** The parameters that it takes the `presentValue` of. */
  readonly parameters?: readonly ScalarLike[];
  /** The state a step after some time. The loads are the fluid's alone. */
  advance(state: readonly number[], loads: readonly PointLoad[], step: number, time: number): readonly number[];
  pointAt(state: readonly number[], place: Point): MaterialPoint & { readonly velocity: Point };
  reactionOf?(state: readonly number[]): Point;
}

/** √(3/2 S:S). A stress of two rows has none out of its plane. */
function vonMisesOf(stress: readonly number[] = []): number {
  const size = Math.sqrt(stress.length);
  const trace = stress.reduce((sum, entry, k) => sum + (k % (size + 1) ? 0 : entry), 0);
  return Math.sqrt(Math.max(0, 1.5 * stress.reduce((sum, entry) => sum + entry * entry, 0) - trace ** 2 / 2));
}

const FOLLOWING: readonly Field[] = [position, velocity, toSurface, vonMisesStress];
const givenFor = (field: Field): Field => fieldLike(field, `${field.name} from a structure`);

/** The structure whose wall particles have a `motionNumber`, and follow a solver. Their `arm` is their place at rest. */
export function hostStructure(
  solver: StructuralSolver,
  { name, number }: { readonly name: string; readonly number: number },
): Structure {
  const stored = vectorField(`state of structure ${number}`, { global: true, size: () => solver.start.length });
  const checked = (values: readonly number[], length: number, what: string): readonly number[] => {
    if (values?.length === length && values.every(Number.isFinite)) return values;
    throw new StructureError(`The solver of "${name}" must give ${length} finite numbers as ${what}.`);
  };
  const advanced = (state: Particles, own: readonly number[]): readonly number[] => {
    const [[step], [end]] = [timeStep, time].map((field) => state.globals[field.name]);
    const [placeOf, forceOf] = [arm, structureLoad].map((field) => rowReader(state, field, WALL));
    const loads = own.map((k) => ({ place: placeOf(k), force: forceOf(k) }));
    const count = substepsOf(name, step, solver.longestStep ?? Infinity);
    let now = state.globals[stored.name];
    for (let left = count; left > 0; left--)
      now = checked(solver.advance(now, loads, step / count, end - (left * step) / count), now.length, 'its state');
    return now;
  };
  const placed = (state: Particles, own: readonly number[], now: readonly number[]): Particles => {
    const [{ dimensions: d }, { count }] = [state, state.sets[WALL]];
    const [placeOf, wayOf] = [arm, atRest(toSurface)].map((field) => rowReader(state, field, WALL));
    const arrays = [d, d, d, 1].map((width) => new Float64Array(width * count));
    for (const k of own) {
      const point = solver.pointAt(now, placeOf(k));
      const rotation = checked(point.gradient, d * d, 'a gradient');
      arrays[0].set(checked(point.position, d, 'a position'), k * d);
      arrays[1].set(checked(point.velocity, d, 'a velocity'), k * d);
      arrays[2].set(turned({ rotation }, wayOf(k)), k * d);
      arrays[3][k] = vonMisesOf(point.stress);
    }
    const fields = Object.fromEntries(FOLLOWING.map((field, n) => [givenFor(field).name, arrays[n]]));
    return { ...withFields(state, fields, WALL), globals: { [stored.name]: now } };
  };
  const following = (reads: readonly Field[], next: typeof advanced): Operator =>
    sequence([
      onHost({
        reads: [stored, arm, atRest(toSurface), motionNumber, ...reads],
        writes: [stored, ...FOLLOWING.map(givenFor)],
        sets: [WALL],
        parameters: solver.parameters,
        work(state) {
          const own: number[] = [];
          valuesOf(state, motionNumber, WALL).forEach((each, k) => each === number && own.push(k));
          try {
            return placed(state, own, next(state, own));
          } catch (cause) {
            throw cause instanceof StructureError
              ? cause
              : new StructureError(`The solver of "${name}" fails: ${(cause as Error).message}.`, { cause });
          }
        },
      }),
      ...FOLLOWING.map((field) => assign(field, (i) => belongsTo(i, { number }).select(i(givenFor(field)), i(field)))),
    ])
      .on(WALL)
      .named(`structure ${name}`);
  return {
    members: [
      {
        number,
        readingOf(state) {
          const now = state.globals[stored.name] ?? solver.start;
          return {
            at: (place) => asIn(state, () => solver.pointAt(now, place)),
            reaction: asIn(state, () => solver.reactionOf?.(now)) ?? Array<number>(state.dimensions).fill(NaN),
          };
        },
      },
    ],
    start: sequence([assign(stored, () => vector(solver.start)), following([], () => solver.start)]),
    advance: following([structureLoad, timeStep, time], advanced),
  };
}
