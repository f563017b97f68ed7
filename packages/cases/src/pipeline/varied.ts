// The plan and the particles of a case that is `varying` some keys.
import type { FieldData, Particles, Plan } from '@spume/core';
import { nudged, slopesOf, stepFor, tangentName, withVariations } from '@spume/core/internal';
import type { Setup, VariedKey } from './case.js';

type Varied = NonNullable<Setup['varied']>;

/** With the parts that the case has gained since it was checked, such as the sensors on its walls. */
const like = ({ parts }: Setup, other: Setup): Setup => ({
  ...other,
  parts: [...other.parts, ...parts.slice(other.parts.length)],
});

export const variedPlan = (setup: Setup, { base, keys }: Varied, planOf: (setup: Setup) => Plan): Plan =>
  withVariations(
    planOf(like(setup, base)),
    keys.map((key) => ({ name: key.name, step: stepFor(key), plan: planOf(like(setup, key.twin)) })),
  );

/** The state with the derivatives of those of its fields that the twin has otherwise, on any rank. */
function seeded(state: Particles, first: Particles, twin: Particles, key: VariedKey, { team }: Setup): Particles {
  const slopes = (from: ArrayLike<number>, to: ArrayLike<number> | undefined): Float64Array => {
    if (to?.length !== from.length)
      throw new RangeError(`"${key.name}" has no derivative, since the particles change with it.`);
    return slopesOf(from, to, stepFor(key));
  };
  const sets = Object.entries(first.sets).map(([set, { count, fields }]) => {
    const all = Object.entries(fields).map(([name, data]): [string, FieldData] => [
      tangentName(name, key.name),
      { ...data, values: slopes(data.values, twin.sets[set].fields[name]?.values) },
    ]);
    const varies = team.combine(
      'max',
      all.map(([, { values }]) => Number(values.some(Boolean))),
    );
    return [
      set,
      { count, fields: { ...state.sets[set].fields, ...Object.fromEntries(all.filter((_, k) => varies[k])) } },
    ];
  });
  const globals = Object.entries(first.globals)
    .map(([name, values]) => [tangentName(name, key.name), [...slopes(values, twin.globals[name])]] as const)
    .filter(([, values]) => values.some(Boolean));
  return { ...state, sets: Object.fromEntries(sets), globals: { ...state.globals, ...Object.fromEntries(globals) } };
}

export function variedParticles(
  setup: Setup,
  { base, keys }: Varied,
  particlesOf: (setup: Setup) => Particles,
): Particles {
  const first = particlesOf(like(setup, base));
  return keys.reduce((state, key) => seeded(state, first, particlesOf(like(setup, key.twin)), key, setup), first);
}

/** A summary of a state, with the derivatives of the global fields that it adds. */
export function variedSummary(
  state: Particles,
  keys: readonly VariedKey[],
  summarise: (state: Particles) => Particles,
): Particles {
  const own = summarise(state);
  const added = Object.keys(own.globals).filter((name) => !Object.hasOwn(state.globals, name));
  const slopes = (added.length > 0 ? keys : []).flatMap((key) => {
    const { globals } = summarise(nudged(state, key.name, stepFor(key)));
    return added.map((name) => [
      tangentName(name, key.name),
      [...slopesOf(own.globals[name], globals[name] ?? own.globals[name], stepFor(key))],
    ]);
  });
  return { ...own, globals: { ...own.globals, ...Object.fromEntries(slopes) } };
}
