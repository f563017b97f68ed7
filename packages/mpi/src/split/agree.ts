import { id, PlanError, type FieldData, type Particles, type ParticleSet } from '@spume/core';
import type { Team } from '@spume/core/team';

/** A set without its particles' values. */
interface Outline {
  readonly count: number;
  readonly fields: Readonly<Record<string, { readonly width: number; readonly uniform?: readonly number[] }>>;
}

const outlineOf = ({ count, fields }: ParticleSet): Outline => ({
  count,
  fields: Object.fromEntries(
    Object.entries(fields).map(([name, { width, uniform, values }]) => [
      name,
      { width, uniform: uniform ? [...values] : undefined },
    ]),
  ),
});

function agreedSet(name: string, own: ParticleSet, all: readonly Outline[], rank: number): ParticleSet {
  const filled = all.some(({ count }) => count > 0) ? all.filter(({ count }) => count > 0) : all.slice(0, 1);
  const agreedField = (field: string): FieldData => {
    const kinds = filled.map(({ fields }) => fields[field]);
    if (kinds.some((kind) => !kind || kind.width !== kinds[0].width))
      throw new PlanError(`The ranks must all give "${field}" of "${name}", with the same width.`);
    const [{ width, uniform }] = kinds;
    if (uniform && kinds.every((kind) => kind.uniform?.join() === uniform.join()))
      return { width, values: Float64Array.from(uniform), uniform: true };
    const { values, uniform: isOne } =
      own.count > 0 ? own.fields[field] : { values: new Float64Array(), uniform: false };
    return {
      width,
      values: isOne ? new Float64Array(own.count * width).map((_, k) => values[k % width]) : values,
      uniform: false,
    };
  };
  const names = new Set(filled.flatMap(({ fields }) => Object.keys(fields)));
  const fields = Object.fromEntries([...names].map((field) => [field, agreedField(field)]));
  const first = all.slice(0, rank).reduce((total, { count }) => total + count, 0);
  fields[id.name] ??= { width: 1, values: new Float64Array(own.count).map((_, k) => first + k), uniform: false };
  return { count: own.count, fields };
}

/**
 * A rank's share in the form that all ranks have, so that all trace the same program. A set with no `id` is numbered
 * from rank to rank. The global fields are the first rank's.
 */
export function agreed(team: Team, share: Particles): Particles {
  const { sets, globals, ...space } = share;
  const outlines = Object.fromEntries(Object.entries(sets).map(([name, set]) => [name, outlineOf(set)]));
  const all = team.collect({
    outlines,
    frame: JSON.stringify([space.dimensions, space.periodic, Object.keys(sets)]),
    globals: team.rank === 0 ? globals : {},
  });
  if (all.some(({ frame }) => frame !== all[0].frame))
    throw new PlanError('The ranks must all give the same dimensions, periodic axes and sets.');
  const entries = Object.entries(sets).map(([name, set]) => [
    name,
    agreedSet(
      name,
      set,
      all.map((each) => each.outlines[name]),
      team.rank,
    ),
  ]);
  return { ...space, sets: Object.fromEntries(entries), globals: all[0].globals };
}
