// The shaders of a solve. They take all sizes as arguments, so they serve every matrix.
import { MOST_TERMS, range } from '@spume/compiler';
import { difference, plusSingle, subtract, type Double } from '../../text/exact.js';
import { LANES, type Shader } from '../code/shader.js';
import { GROUP_SUMS } from '../code/workgroup.js';
import { FOLD_WORDS } from '../conductor/interpreter.js';
import { RowText, type Workspace } from './rows.js';

/** A dot product takes at most this many workgroups. */
export const DOT_GROUPS = 1024;
/** In place of a vector or a group: there is none. In place of a factor: the conductor has it. */
export const ABSENT = 0xffffffff;

/** What a launch on the rows of a matrix gives. */
export const ROW_WORK = ['keep', 'diagonal', 'multiply', 'residual', 'relax', 'relax from zero'] as const;
export type RowWork = (typeof ROW_WORK)[number];

export type AlgebraShaders = Readonly<
  Record<'combine' | 'dots' | 'rows' | 'coarsen' | 'restrict' | 'prolong' | 'refine' | 'correct', Shader>
>;

/** The uniform words with the conductor's factors, and the totals of two dot products. */
export interface Addresses {
  readonly factors: readonly number[];
  readonly products: readonly number[];
}

function combine(rows: RowText, { factors }: Addresses): void {
  const [{ text }, [, into]] = [rows, rows.next(2)];
  const sum = text.variable('sum', rows.nextSingle());
  for (const k of range(MOST_TERMS)) {
    const [x, factor] = rows.next(2);
    const bits = `select(${factor}, ${text.word(factors[k])}, ${factor} == ${ABSENT}u)`;
    text.block(`if (${x} != ${ABSENT}u)`, () => text.emit(`${sum} += bitcast<f32>(${bits}) * ${rows.number(x)};`));
  }
  rows.set(rows.word(into), sum);
}

function dots(workspace: Workspace, { products }: Addresses): Shader {
  const rows = new RowText(workspace.conductor.text('solve: dot products'), workspace);
  const [{ text }, [length, ...vectors]] = [rows, rows.next(5)];
  const sums = text.variable('sums', 'vec4f()');
  text.for('row', ['thread', length, DOT_GROUPS * LANES], (row) => {
    const [a, b, c, d] = vectors.map((x) => rows.number(x, row));
    text.emit(`${sums} += vec4f(${a} * ${b}, ${c} * ${d}, 0f, 0f);`);
  });
  text.include(GROUP_SUMS);
  text.emit(`${sums} = groupSums(lane, ${sums});`);
  const totals = text.writes(workspace.conductor.totals, 'u32');
  text.block('if (lane == 0u)', () =>
    products.forEach((total, k) => rows.set(`${totals}[${total + FOLD_WORDS}u + group]`, `${sums}[${k}]`)),
  );
  return text.shader();
}

/** (A x)_i is summed as d_i x_i + Σ c_ij (x_i − x_j), whose differences keep their digits. */
function byRow(rows: RowText): void {
  const [{ text }, matrix, [work, into, x, b], weight] = [rows, rows.nextMatrix(), rows.next(4), rows.nextSingle()];
  const isWork = (...names: RowWork[]): string =>
    names.map((name) => `${work} == ${ROW_WORK.indexOf(name)}u`).join(' || ');
  const [own, diagonal] = (['own', 'diagonal'] as const).map((part) => rows.single(matrix.head(part, 'thread')));
  const result = text.variable('result', '0f');
  text.block(`if (${diagonal} != 0f)`, () => {
    const [here, given, product] = [rows.number(x), rows.number(b), text.variable('product', '0f')];
    text.block(`if (${isWork('multiply', 'residual', 'relax')})`, () => {
      text.emit(`${product} = ${own} * ${here};`);
      matrix.eachEntry('thread', (coupling, column) =>
        text.emit(`${product} += ${coupling} * (${here} - ${rows.number(x, column)});`),
      );
    });
    const results: Record<RowWork, string> = {
      keep: here,
      diagonal,
      multiply: product,
      residual: `${given} - ${product}`,
      relax: `${here} + ${weight} * (${given} - ${product}) / ${diagonal}`,
      'relax from zero': `${weight} * ${given} / ${diagonal}`,
    };
    for (const name of ROW_WORK) text.emit(`if (${isWork(name)}) { ${result} = ${results[name]}; }`);
  });
  rows.set(rows.word(into), result);
}

const eachMember = (rows: RowText, [starts, members]: readonly string[], visit: (row: string) => void): void =>
  rows.text.for('member', [rows.word(starts), rows.word(starts, 'thread + 1u')], (k) =>
    visit(rows.text.let('row', rows.word(members, k))),
  );

/** A row of R A P. The host gives the groups that it may touch, in rising order. A coupling to a fixed row joins d_i. */
function coarsen(rows: RowText): void {
  const [{ text }, coarse, fine] = [rows, rows.nextMatrix(), rows.nextMatrix()];
  const [parents, starts, members, firsts, others] = rows.next(5);
  const first = text.let('first', rows.word(firsts));
  const length = text.let('length', `${rows.word(firsts, 'thread + 1u')} - ${first}`);
  const otherAt = (k: string): string => rows.word(others, `${first} + ${k}`);
  text.for('k', ['0u', length], (k) => text.emit(`${coarse.entry('thread', k)} = vec2u(0u, ${otherAt(k)});`));
  const own = text.variable('own', '0f');
  eachMember(rows, [starts, members], (row) => {
    text.emit(`${own} += ${rows.single(fine.head('own', row))};`);
    fine.eachEntry(row, (coupling, column) => {
      const parent = text.let('parent', rows.word(parents, column));
      text.emit(`if (${parent} == ${ABSENT}u) { ${own} += ${coupling}; }`);
      text.block(`else if (${parent} != thread)`, () => {
        const k = text.bisect(length, (middle) => `${otherAt(middle)} < ${parent}`);
        const sum = `${coarse.entry('thread', k)}.x`;
        text.block(`if (${k} < ${length} && ${otherAt(k)} == ${parent})`, () =>
          rows.set(sum, `bitcast<f32>(${sum}) + ${coupling}`),
        );
      });
    });
  });
  rows.finishRow(coarse, 'thread', own, length);
}

function restrict(rows: RowText): void {
  const [, into, fine, ...group] = rows.next(5);
  const sum = rows.text.variable('sum', '0f');
  eachMember(rows, group, (row) => rows.text.emit(`${sum} += ${rows.number(fine, row)};`));
  rows.set(rows.word(into), sum);
}

function prolong(rows: RowText): void {
  const [[, fine, coarse, parents], factor] = [rows.next(4), rows.nextSingle()];
  const parent = rows.text.let('parent', rows.word(parents));
  rows.text.block(`if (${parent} != ${ABSENT}u)`, () =>
    rows.set(rows.word(fine), `${rows.number(fine)} + ${factor} * ${rows.number(coarse, parent)}`),
  );
}

/** The solution is two vectors, high + low, one after the other. The next arguments are its start, and the number 1. */
function nextSolution(rows: RowText): (row: string) => Double {
  const [[start], size] = [rows.next(1), rows.text.argument(0)];
  rows.text.emit(`let one = ${rows.nextSingle()};`);
  return (row) => [rows.word(start, row), rows.word(start, `${size} + ${row}`)];
}

/** The residual in pairs of singles, so that it keeps its digits where the terms cancel. */
function refine(rows: RowText): void {
  const [{ text }, matrix, wordsAt] = [rows, rows.nextMatrix(), nextSolution(rows)];
  const [[into, b, shift], factor] = [rows.next(3), rows.nextSingle()];
  const doubleAt = (row: string): Double => [rows.single(wordsAt(row)[0]), rows.single(wordsAt(row)[1])];
  const [here, total]: Double[] = [
    doubleAt('thread'),
    [text.variable('high', rows.number(b)), text.variable('low', '0f')],
  ];
  subtract(text, total, text.let('negated', `-${factor}`), [rows.number(shift), '0f']);
  subtract(text, total, rows.single(matrix.head('own', 'thread')), here);
  matrix.eachEntry('thread', (coupling, column) =>
    subtract(text, total, coupling, difference(text, here, doubleAt(column))),
  );
  rows.set(
    rows.word(into),
    `select(0f, ${total[0]} + ${total[1]}, ${rows.single(matrix.head('diagonal', 'thread'))} != 0f)`,
  );
}

function correct(rows: RowText): void {
  const [, words, [change], factor] = [rows.next(1), nextSolution(rows)('thread'), rows.next(1), rows.nextSingle()];
  const old: Double = [rows.single(words[0]), rows.single(words[1])];
  plusSingle(rows.text, old, `${factor} * ${rows.number(change)}`).forEach((part, k) => rows.set(words[k], part));
}

export const algebraShaders = (workspace: Workspace, addresses: Addresses): AlgebraShaders => ({
  combine: workspace.shader('combine', (rows) => combine(rows, addresses)),
  dots: dots(workspace, addresses),
  rows: workspace.shader('work on the rows', byRow),
  coarsen: workspace.shader('coarsen', coarsen),
  restrict: workspace.shader('restrict', restrict),
  prolong: workspace.shader('prolong', prolong),
  refine: workspace.shader('precise residual', refine),
  correct: workspace.shader('correct', correct),
});
