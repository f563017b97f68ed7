// Derivatives with respect to keys of a case. The case is set up again with each key a step greater, and the engine takes
// the slopes of the plan's constants, and of the first particles, from that twin.
import { SHARE, stepFor } from '@spume/core/internal';
import { problemAt, type Problem } from '@spume/schema';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Setup } from './case.js';
import { stepsOf, valueAt, withChanges } from './changes.js';
import { checkCase, type SetupOptions } from './setup.js';

/** Under these keys a number says where particles are made, or what is recorded. No flow follows it smoothly. */
const FIXED = [
  'dimensions',
  'spacing',
  'shape',
  'fill',
  'solid',
  'container',
  'domain',
  'periodic',
  'refinement',
  'time',
  'output',
  'probes',
  'smoothingRatio',
];

/** A round value can drop a term from the plan, as a factor of 1 does. So all are first moved by this share, which is far below a step. */
const OFF_ROUND = SHARE ** 2;

function faultOf(key: string, value: unknown): string | undefined {
  const fixed = stepsOf(key).find((step) => FIXED.includes(step));
  if (fixed) return `has no derivative, since "${fixed}" sets where the particles are made or what is recorded`;
  if (value === undefined) return 'is no key that the case has, so it has no derivative. Give it a value';
  if (typeof value !== 'number')
    return `has no derivative, since it is no single number${Array.isArray(value) ? `. Name one of them, as in ${key}[0]` : ''}`;
  return value === 0 ? 'is 0, so the plan may lack its terms. Give it a small value' : undefined;
}

/**
 * The case with the derivatives of its probes with respect to some of its keys, such as `fluids[0].kinematicViscosity`. They are
 * more columns after the probes' own. `options` are those that the case was checked with.
 */
export async function varying(
  setup: Setup,
  keys: readonly string[],
  options: SetupOptions = {},
): Promise<Either<readonly Problem[], Setup>> {
  if (keys.length === 0) return right(setup);
  const values = keys.map((key) => valueAt(setup.input, key) ?? valueAt(setup.description, key));
  const problems = keys.flatMap((key, k) => {
    const fault = keys.indexOf(key) < k ? 'is named twice' : faultOf(key, values[k]);
    return fault ? problemAt([key], fault) : [];
  });
  if (problems.length > 0) return left(problems);
  const varied = keys.map((name, k) => ({ name, value: (values[k] as number) * (1 + OFF_ROUND) }));
  // One number of a list that is a default, such as gravity, can change only once the case has that list.
  const lists = keys.flatMap((name) => {
    const key = stepsOf(name).slice(0, -1).join('.');
    const value = valueAt(setup.description, key);
    return Array.isArray(value) && valueAt(setup.input, key) === undefined ? { key, value } : [];
  });
  const setups: Setup[] = [];
  for (const moved of [undefined, ...varied]) {
    const changes = varied.map((each) => ({
      key: each.name,
      value: each.value + (each === moved ? stepFor(each) : 0),
    }));
    const input = withChanges(setup.input, [...lists, ...changes]);
    const checked = isLeft(input) ? input : await checkCase(input.right, { ...options, spacing: undefined });
    if (isLeft(checked)) return checked;
    setups.push(checked.right);
  }
  const [base, ...twins] = setups;
  return right({ ...setup, varied: { base, keys: varied.map((each, k) => ({ ...each, twin: twins[k] })) } });
}
