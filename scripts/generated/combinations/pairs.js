import { checkCase, describeProblem } from '@spume/cases';
import { ALONE } from '@spume/core/team';
import { AXES, caseOf } from './options.js';

/** Set-up asks a team only for its size. */
const SEVERAL = { ...ALONE, size: 2 };

/** Why set-up refuses a choice, or says that it has no use for a part of it. Nothing if it takes it. */
export async function objectionTo(choice) {
  const { left, right } = await checkCase(caseOf(choice), { team: choice['back end'] === 'mpi' ? SEVERAL : ALONE });
  const problem = left?.[0] ?? right.warnings.find(({ message }) => message.includes('has no use for'));
  return problem && { isRefusal: Boolean(left), reason: describeProblem(problem) };
}

export const OPTIONS = Object.entries(AXES).flatMap(([axis, names]) => names.map((name) => ({ [axis]: name })));
export const axisOf = (option) => Object.keys(option)[0];
export const keyOf = (...parts) =>
  Object.entries(Object.assign({}, ...parts))
    .sort()
    .join(' ');

/** Every pair of options on different axes, with any objection to it. */
export async function allPairs() {
  const [pairs, known] = [new Map(), new Map()];
  for (const [k, b] of OPTIONS.entries()) {
    for (const a of OPTIONS.slice(0, k).filter((each) => axisOf(each) !== axisOf(b))) {
      const choice = { ...a, ...b };
      const input = JSON.stringify([caseOf(choice), choice['back end'] === 'mpi']);
      if (!known.has(input)) known.set(input, await objectionTo(choice));
      pairs.set(keyOf(choice), { choice, objection: known.get(input) });
    }
  }
  return pairs;
}
