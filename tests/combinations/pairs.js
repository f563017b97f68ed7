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

const OPTIONS = Object.entries(AXES).flatMap(([axis, names]) => names.map((name) => ({ [axis]: name })));
const axisOf = (option) => Object.keys(option)[0];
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

/** Each of these makes a trial several times as long, so two meet only where their own pair needs it. */
const burdenOf = ({ dimensions, walls, refinement, 'back end': backend }) =>
  [dimensions === '3-D', walls === 'mirror', refinement, backend === 'reference'].filter(Boolean).length;

/** Few choices that between them hold every wanted pair that set-up takes. Each grows by the option that adds most pairs. */
export async function choicesCovering(pairs, isWanted, backends) {
  const left = new Map([...pairs].filter(([, { choice, objection }]) => !objection && isWanted(choice)));
  const choices = [];
  for (const { choice: first } of left.values()) {
    let choice = first;
    const keysWith = (option) => Object.entries(choice).map(([axis, name]) => keyOf({ [axis]: name }, option));
    const gainOf = (option) => keysWith(option).filter((key) => left.has(key)).length;
    const fits = (option) => !(axisOf(option) in choice) && keysWith(option).every((key) => !pairs.get(key).objection);
    const untried = new Set(OPTIONS.filter((option) => backends.includes(option['back end'] ?? backends[0])));
    for (;;) {
      const [best] = [...untried].filter(fits).sort((a, b) => gainOf(b) - gainOf(a));
      if (!best || gainOf(best) === 0) break;
      untried.delete(best);
      const grown = { ...choice, ...best };
      if (burdenOf(grown) <= Math.max(1, burdenOf(choice)) && !(await objectionTo(grown))) choice = grown;
    }
    for (const [axis, name] of Object.entries(choice)) for (const key of keysWith({ [axis]: name })) left.delete(key);
    choices.push(choice);
  }
  return choices;
}
