import {
  columnKey,
  formulasOf,
  isRead,
  localColumn,
  loopsOf,
  range,
  read,
  variesWithNeighbour,
  type Gather,
  type Loop,
  type Space,
  type Sweep,
} from '@spume/compiler';
import { writeFormula, writeInvariants, writePair, writeTotals, type Leaves } from '../../text/formulas.js';
import { eachCandidate, gridNames } from '../search/grid.js';
import type { BufferLayout } from '../memory/layout.js';
import { inFours } from '../../lowering/packs.js';
import { KernelText, type Kernel } from './kernel.js';

export interface Target {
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
  return (node) => {
    if (isRead(node)) return own(node.column);
    const pack = totals.findIndex((gathers) => gathers.includes(node as Gather));
    return text.fetch('work', `${i} + ${pack * layout.count}`)(totals[pack].indexOf(node as Gather));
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
  writeInvariants(text, leaves, loop);
  const place = range(space.dimensions).map((axis) => text.let('place', leaves(read('own', localColumn(set, axis)))));
  const way = loop.displacement?.components.map((component) => writeFormula(text, leaves, component));
  eachCandidate(text, place, way, space, (j, centre) => {
    const there = source.reader(text, loop.source === set ? 'own' : 'source', j);
    const pair: Leaves = (node) => {
      if (node.op === 'offset')
        return `${centre[node.own.component]} - ${there(localColumn(loop.source, node.own.component))}`;
      return isRead(node) && variesWithNeighbour(node) ? there(node.column) : leaves(node);
    };
    writePair(text, pair, loop, (k, term) => visit(k, term, j));
  });
}

const writeLoop = (text: KernelText, loop: Loop, set: string, leaves: Leaves, target: Target): string[] =>
  writeTotals(text, leaves, loop, (visit) => writeWalk(text, loop, { set, leaves }, target, visit));

/** A thread returns four numbers, so a loop with more totals is walked once for each four. That is the least there is. */
function loopKernel(sweep: Sweep, loop: Loop, before: readonly (readonly Gather[])[], target: Target): Kernel {
  const layout = target.layouts.get(sweep.set) as BufferLayout;
  const arrays = [
    'own',
    ...(loop.source === sweep.set ? [] : ['source']),
    'starts',
    ...(before.length > 0 ? ['work'] : []),
  ];
  const text = new KernelText(`${sweep.set}: neighbours in ${loop.source}`, arrays, [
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

function updateKernel(sweep: Sweep, totals: readonly (readonly Gather[])[], { layouts }: Target): Kernel {
  const layout = layouts.get(sweep.set) as BufferLayout;
  const text = new KernelText(
    `${sweep.set}: ${sweep.labels.join(', ')}`,
    totals.length > 0 ? ['own', 'work'] : ['own'],
  );
  const values = new Map(sweep.assignments.map(({ column, value }) => [columnKey(column), value]));
  layout.packs.forEach((pack, k) => {
    if (!pack.some((column) => values.has(columnKey(column)))) return;
    text.threads(k * layout.count, layout.count, (i) => {
      const leaves = ownLeaves(text, layout, totals, i);
      text.result(
        pack.map((column) => writeFormula(text, leaves, values.get(columnKey(column)) ?? read('own', column))),
      );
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
