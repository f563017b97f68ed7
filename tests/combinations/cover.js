import { axisOf, keyOf, objectionTo, OPTIONS } from '../../scripts/generated/combinations/pairs.js';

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
