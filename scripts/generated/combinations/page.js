import { NOTICE, plain, table } from '../markdown.js';
import { AXES } from './options.js';
import { allPairs, keyOf } from './pairs.js';

const optionsOn = (axes) => axes.flatMap((axis) => AXES[axis].map((name) => ({ [axis]: name })));

function labelOf(option) {
  const [[axis, name]] = Object.entries(option);
  return ['scheme', 'walls', 'refinement', 'structure', 'back end'].includes(axis) ? `\`${name}\`` : name;
}

function pageOf(pairs) {
  const reasons = [];
  function cellOf(a, b) {
    const { objection } = pairs.get(keyOf(a, b));
    if (!objection) return '✓';
    // One reason serves all that it names.
    const reason = objection.reason
      .replaceAll(`"${a.scheme}"`, 'this scheme')
      .replace(/^[^:]*: /, (path) => `\`${path.slice(0, -2)}\`: `);
    if (!reasons.includes(reason)) reasons.push(reason);
    return objection.isRefusal ? reasons.indexOf(reason) + 1 : `(${reasons.indexOf(reason) + 1})`;
  }
  const tableOf = (axis, others) =>
    table([
      [axis[0].toUpperCase() + axis.slice(1), ...optionsOn(others).map(labelOf)],
      ...optionsOn([axis]).map((a) => [labelOf(a), ...optionsOn(others).map((b) => cellOf(a, b))]),
    ]);
  const axes = Object.keys(AXES);
  const sections = axes.slice(0, -1).flatMap((axis, k) => {
    const later = axes.slice(k + 1);
    const groups = k < 2 ? [later.slice(0, 3 - k), later.slice(3 - k)] : [later];
    return groups.map((group) => tableOf(axis, group));
  });
  return `${[
    NOTICE,
    '# What goes with what',
    'A tick means that set-up takes both options, and that a test takes ten steps of a small tank with them. It shows that the pair runs, and [validation](validation.md) shows how well. CI takes [a sample](contributing.md#tests) of those on `gpu` and `mpi`. A number is the [reason](#reasons) with which set-up refuses the pair. In brackets, it is a warning that one option is left out.',
    'All other keys have their defaults. Three options can be refused where each two of them go together.',
    ...sections,
    '## Reasons',
    reasons.map((reason, k) => `${k + 1}. ${plain(reason)}`).join('\n'),
  ].join('\n\n')}\n`;
}

/** The page of the docs that says which options go together, as set-up finds it from the records. */
export const combinationFiles = async () => ({ 'docs/combinations.md': pageOf(await allPairs()) });
