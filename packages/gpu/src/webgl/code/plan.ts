// A kernel of gpu.js cannot reduce. So a sweep leaves each particle's part in a column, and other kernels fold that.
import { columnsOf, formulasOf, nodesOf, type Column, type Graph, type Program, type Sweep } from '@spume/compiler';
import { idColumn, sweepsOf, type Lowered, type LoweredSweep } from '../../lowering/lower.js';
import { partsOf, type OffsetReduction } from '../../lowering/precise.js';
import { BufferLayout } from '../memory/layout.js';
import { foldColumn, type Fold } from './fold.js';

/** A reduction whose values a sweep leaves in a column of the layout. */
export interface Folding extends OffsetReduction {
  readonly from: Column;
  readonly fold: Fold;
}

/** A sweep of assignments alone. */
export interface FoldingSweep extends Sweep {
  readonly foldings: readonly Folding[];
}

export interface Planned {
  readonly sweeps: ReadonlyMap<LoweredSweep, FoldingSweep>;
  readonly layouts: ReadonlyMap<string, BufferLayout>;
}

function withFoldings(sweep: LoweredSweep, graph: Graph): FoldingSweep {
  const slots = { sum: 0, min: 0 };
  const foldings = sweep.reductions.map((reduction): Folding => {
    const fold = reduction.reducer === 'sum' ? 'sum' : 'min';
    return { ...reduction, fold, from: foldColumn(sweep.set, fold, slots[fold]++) };
  });
  const parts = foldings.map(({ from, reducer, value }) => ({
    column: from,
    value: reducer === 'max' ? graph.apply('neg', value) : value,
  }));
  return { ...sweep, assignments: [...sweep.assignments, ...parts], reductions: [], foldings };
}

export function planOf(program: Program, lowered: Lowered): Planned {
  const sweeps = new Map(sweepsOf(lowered).map((sweep) => [sweep, withFoldings(sweep, program.graph)]));
  const all = [...sweeps.values()];
  // What neighbours read comes first, so that a loop fetches few packs.
  const columns = [
    ...[...lowered.searched.values()].flatMap(({ tracked }) => tracked.local),
    ...columnsOf(nodesOf(all.flatMap(formulasOf)).filter((node) => node.op === 'neighbour')),
    ...program.variables.flatMap((variable) => variable.columns.flatMap(partsOf)),
    ...all.flatMap(({ assignments }) => assignments.map(({ column }) => column)),
  ];
  const layoutOf = (set: string, room: number): BufferLayout =>
    new BufferLayout(set, room, [...columns.filter((column) => column.set === set), idColumn(set)]);
  return { sweeps, layouts: new Map([...lowered.rooms].map(([set, room]) => [set, layoutOf(set, room)])) };
}
