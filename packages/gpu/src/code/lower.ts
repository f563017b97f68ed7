import { position, type Particles } from '@spume/core';
import {
  anchoring,
  columnsOf,
  constant,
  formulasOf,
  mapFormulas,
  nodesOf,
  passesOf,
  REDUCERS,
  roomOf,
  trackedOf,
  withTracking,
  type Column,
  type Pass,
  type Program,
  type Reach,
  type Sweep,
  type Tracked,
} from '@spume/compiler';
import type { Frame } from '../search/frame.js';
import { idColumn, BufferLayout } from '../memory/layout.js';
import { partsOf } from '../memory/store.js';
import { foldColumn, type Fold } from './fold.js';
import { PreciseColumns, type OffsetReduction } from './precise.js';

/** A reduction whose values a sweep leaves in a column of the layout. */
export interface Folding extends OffsetReduction {
  readonly from: Column;
  readonly fold: Fold;
}

/** A sweep of plain assignments, and what it stands for. */
export interface LoweredSweep {
  readonly original: Sweep;
  readonly plain: Sweep;
  readonly foldings: readonly Folding[];
}

export interface LoweredPass extends Pick<Pass, 'globals'> {
  readonly sweeps: readonly LoweredSweep[];
}

/** A program in the terms of the device. Sets with no particles have no part in it. */
export interface Lowered {
  readonly segments: readonly (readonly LoweredPass[])[];
  /** For each set that takes part in the search, the sweep that drops its anchors. */
  readonly searched: ReadonlyMap<string, { readonly tracked: Tracked; readonly anchor: LoweredSweep }>;
  readonly layouts: ReadonlyMap<string, BufferLayout>;
  readonly precise: PreciseColumns;
}

export const sweepsOf = ({ segments, searched }: Pick<Lowered, 'segments' | 'searched'>): LoweredSweep[] => [
  ...[...searched.values()].map(({ anchor }) => anchor),
  ...segments.flat().flatMap(({ sweeps }) => sweeps),
];

/** What neighbours read comes first, so that a loop fetches few packs. */
function layoutFor(
  set: string,
  count: number,
  program: Program,
  sweeps: readonly Sweep[],
  tracked: Tracked | undefined,
): BufferLayout {
  const columns = [
    ...(tracked?.local ?? []),
    ...columnsOf(nodesOf(sweeps.flatMap(formulasOf)).filter((node) => node.op === 'neighbour')),
    ...program.variables.flatMap((variable) => variable.columns.flatMap(partsOf)),
    ...sweeps.flatMap(({ assignments }) => assignments.map(({ column }) => column)),
    idColumn(set),
  ];
  return new BufferLayout(
    set,
    count,
    columns.filter((column) => column.set === set),
  );
}

export function lower(program: Program, particles: Particles, reach: Reach, { origin }: Frame): Lowered {
  const { graph } = program;
  const room = (set: string): number => roomOf(program)(set, particles.sets[set].count);
  const isFilled = (set: string): boolean => room(set) > 0;
  const precise = new PreciseColumns(graph);
  for (const { name, columns } of program.variables) {
    if (name === position.name) columns.forEach((column, axis) => precise.base(column, origin[axis]));
  }
  const withoutEmptyLoops = graph.rewriter((node) =>
    node.op === 'gather' && !isFilled(node.source) ? constant(REDUCERS[node.reducer].empty) : undefined,
  );

  function lowerSweep(original: Sweep): LoweredSweep {
    const { reductions, ...sweep } = precise.lower(mapFormulas(original, withoutEmptyLoops));
    const slots = { sum: 0, min: 0 };
    const foldings = reductions.map((reduction): Folding => {
      const fold = reduction.reducer === 'sum' ? 'sum' : 'min';
      return { ...reduction, fold, from: foldColumn(sweep.set, fold, slots[fold]++) };
    });
    const parts = foldings.map(({ from, reducer, value }) => ({
      column: from,
      value: reducer === 'max' ? graph.apply('neg', value) : value,
    }));
    return { original, foldings, plain: { ...sweep, assignments: [...sweep.assignments, ...parts], reductions: [] } };
  }

  const searched = new Map(
    [...reach.smoothingLengths.keys()].filter(isFilled).map((set) => {
      const tracked = trackedOf(set, particles.dimensions);
      return [
        set,
        {
          tracked,
          anchor: lowerSweep({
            set,
            labels: ['anchor'],
            assignments: anchoring(tracked, particles, graph),
            reductions: [],
          }),
        },
      ] as const;
    }),
  );
  const track = (sweep: Sweep): Sweep => {
    const tracked = searched.get(sweep.set)?.tracked;
    return tracked ? withTracking(sweep, tracked, particles, graph) : sweep;
  };
  const segments = program.segments.map((statements) =>
    passesOf(statements, graph).map(({ globals, sweeps }) => ({
      globals,
      sweeps: sweeps
        .filter(({ set }) => isFilled(set))
        .map(track)
        .map(lowerSweep),
    })),
  );
  const plain = sweepsOf({ segments, searched }).map((sweep) => sweep.plain);
  const layouts = Object.keys(particles.sets)
    .filter(isFilled)
    .map((set) => [set, layoutFor(set, room(set), program, plain, searched.get(set)?.tracked)] as const);
  return { segments, searched, layouts: new Map(layouts), precise };
}
