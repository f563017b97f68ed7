import {
  columnKey,
  constant,
  formulasOf,
  invariantsOf,
  isRead,
  localColumn,
  loopsOf,
  range,
  read,
  REDUCERS,
  variesWithNeighbour,
  type Gather,
  type Loop,
  type Node,
  type Space,
  type Sweep,
} from '@spume/compiler';
import type { Mode } from '../device/adapter.js';
import { eachCandidate, gridNames } from '../search/grid.js';
import { inFours, type BufferLayout } from '../memory/layout.js';
import { FormulaText, SPELLING, type Leaves } from './formulas.js';
import { KernelText, type Kernel, type Lanes } from './kernel.js';

export interface Target {
  readonly mode: Mode;
  readonly space: Space;
  readonly layouts: ReadonlyMap<string, BufferLayout>;
}

/**
 * The kernels of one sweep. Each loop's kernel appends its totals to an array of work, four to a pack, and the last
 * kernel reads them and writes the set's layout anew.
 */
export interface SweepKernels {
  readonly loops: readonly { readonly source: string; readonly kernel: Kernel }[];
  readonly update: Kernel;
}

/** What a particle's formulas read outside any loop: its own columns, and the totals of the loops so far. */
export function ownLeaves(
  text: KernelText,
  layout: BufferLayout,
  totals: readonly (readonly Gather[])[],
  i: string,
): Leaves {
  const own = layout.reader(text, 'own', i);
  const fetched = new Map<number, Lanes>();
  return (node) => {
    if (isRead(node)) return own(node.column);
    const pack = totals.findIndex((gathers) => gathers.includes(node as Gather));
    if (!fetched.has(pack)) fetched.set(pack, text.fetch('work', `${i} + ${pack * layout.count}`));
    return (fetched.get(pack) as Lanes)(totals[pack].indexOf(node as Gather));
  };
}

/** Writes a walk over one particle's neighbours. `visit` is given the number of each gather that reaches one, and its term. */
export function writeWalk(
  text: KernelText,
  loop: Loop,
  { set, leaves }: { readonly set: string; readonly leaves: Leaves },
  { space, layouts }: Target,
  visit: (gather: number, term: string, j: string) => void,
): void {
  const source = layouts.get(loop.source) as BufferLayout;
  const outside = new FormulaText(text, leaves);
  for (const invariant of invariantsOf(loop)) outside.value(invariant);
  const place = range(space.dimensions).map((axis) => text.let('place', leaves(read('own', localColumn(set, axis)))));
  const way = loop.displacement?.components.map((component) => outside.value(component));
  eachCandidate(text, place, way, space, (j, centre) => {
    const pairLeaves = (): Leaves => {
      const there = source.reader(text, loop.source === set ? 'own' : 'source', j);
      return (node: Node) => {
        if (node.op === 'offset')
          return `${centre[node.own.component]} - ${there(localColumn(loop.source, node.own.component))}`;
        return isRead(node) && variesWithNeighbour(node) ? there(node.column) : leaves(node);
      };
    };
    const near = new FormulaText(text, pairLeaves(), outside);
    for (const inside of new Set(loop.gathers.map(({ args }) => args[1]))) {
      text.block(`if (${near.value(inside)})`, () => {
        const pair = new FormulaText(text, pairLeaves(), near);
        loop.gathers.forEach(({ args }, k) => args[1] === inside && visit(k, pair.value(args[0]), j));
      });
    }
  });
}

function writeLoop(text: KernelText, loop: Loop, set: string, leaves: Leaves, target: Target): string[] {
  const formulas = new FormulaText(text, leaves);
  const totals = loop.gathers.map(({ reducer }) =>
    text.variable(reducer, formulas.value(constant(REDUCERS[reducer].empty))),
  );
  writeWalk(text, loop, { set, leaves }, target, (k, term) =>
    text.emit(`${totals[k]} = ${SPELLING[REDUCERS[loop.gathers[k].reducer].op](totals[k], term, '')};`),
  );
  return totals;
}

/** A thread returns four numbers, so a loop with more totals is walked once for each four. That is the least there is. */
function loopKernel(sweep: Sweep, loop: Loop, before: readonly (readonly Gather[])[], target: Target): Kernel {
  const layout = target.layouts.get(sweep.set) as BufferLayout;
  const arrays = [
    'own',
    ...(loop.source === sweep.set ? [] : ['source']),
    'starts',
    ...(before.length > 0 ? ['work'] : []),
  ];
  const text = new KernelText(`${sweep.set}: neighbours in ${loop.source}`, target.mode, arrays, [
    'reach',
    ...gridNames(target.space),
  ]);
  const packs = inFours(loop.gathers);
  packs.forEach((gathers, k) =>
    text.threads((before.length + k) * layout.count, layout.count, (i) =>
      text.result(writeLoop(text, { ...loop, gathers }, sweep.set, ownLeaves(text, layout, before, i), target)),
    ),
  );
  if (before.length > 0) text.copy('work', text.thread);
  else text.result([]);
  return text.kernel((before.length + packs.length) * layout.count);
}

function updateKernel(sweep: Sweep, totals: readonly (readonly Gather[])[], { mode, layouts }: Target): Kernel {
  const layout = layouts.get(sweep.set) as BufferLayout;
  const text = new KernelText(
    `${sweep.set}: ${sweep.labels.join(', ')}`,
    mode,
    totals.length > 0 ? ['own', 'work'] : ['own'],
  );
  const values = new Map(sweep.assignments.map(({ column, value }) => [columnKey(column), value]));
  layout.packs.forEach((pack, k) => {
    if (!pack.some((column) => values.has(columnKey(column)))) return;
    text.threads(k * layout.count, layout.count, (i) => {
      const formulas = new FormulaText(text, ownLeaves(text, layout, totals, i));
      text.result(pack.map((column) => formulas.value(values.get(columnKey(column)) ?? read('own', column))));
    });
  });
  text.copy('own', text.thread);
  return text.kernel(layout.length);
}

/** Writes the kernels of a sweep that has no precise column and no reduction. */
export function sweepKernels(sweep: Sweep, target: Target): SweepKernels {
  const totals: Gather[][] = [];
  const loops = loopsOf(formulasOf(sweep)).map(({ gathers, ...walk }) => {
    // Sums have most in common, so they go together.
    const loop = {
      ...walk,
      gathers: gathers.toSorted((a, b) => Number(a.reducer !== 'sum') - Number(b.reducer !== 'sum')),
    };
    const kernel = loopKernel(sweep, loop, totals, target);
    totals.push(...inFours(loop.gathers));
    return { source: loop.source, kernel };
  });
  return { loops, update: updateKernel(sweep, totals, target) };
}
