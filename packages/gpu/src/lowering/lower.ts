import { position, type Particles } from '@spume/core';
import {
  anchoring,
  constant,
  isScratch,
  mapFormulas,
  passesOf,
  REDUCERS,
  roomOf,
  scratchColumn,
  trackedOf,
  withTracking,
  type Column,
  type Pass,
  type Program,
  type Reach,
  type Sweep,
  type Tracked,
} from '@spume/compiler';
import type { Frame } from './frame.js';
import { PreciseColumns, type PlainSweep } from './precise.js';

/** A sweep in singles alone. */
export interface LoweredSweep extends PlainSweep {
  /** The fields that it writes, which must stay finite. */
  readonly checked: readonly Column[];
}

export interface LoweredPass extends Pick<Pass, 'globals'> {
  readonly sweeps: readonly LoweredSweep[];
}

/** A set that takes part in the search, with the sweep that drops its anchors. */
export interface Searched {
  readonly tracked: Tracked;
  readonly anchor: LoweredSweep;
}

/** A program in the terms of a device. Sets with no room for particles have no part in it. */
export interface Lowered {
  readonly segments: readonly (readonly LoweredPass[])[];
  readonly searched: ReadonlyMap<string, Searched>;
  readonly rooms: ReadonlyMap<string, number>;
  readonly precise: PreciseColumns;
}

/** A particle's first index. */
export const idColumn = (set: string): Column => scratchColumn(set, 'id');

export const sweepsOf = ({ segments, searched }: Lowered): LoweredSweep[] => [
  ...[...searched.values()].map(({ anchor }) => anchor),
  ...segments.flat().flatMap(({ sweeps }) => sweeps),
];

export function lower(program: Program, particles: Particles, reach: Reach, { origin }: Frame): Lowered {
  const { graph } = program;
  const rooms = new Map(
    Object.entries(particles.sets)
      .map(([set, { count }]) => [set, roomOf(program)(set, count)] as const)
      .filter(([, room]) => room > 0),
  );
  const precise = new PreciseColumns(graph);
  for (const { name, columns } of program.variables) {
    if (name === position.name) columns.forEach((column, axis) => precise.base(column, origin[axis]));
  }
  const withoutEmptyLoops = graph.rewriter((node) =>
    node.op === 'gather' && !rooms.has(node.source) ? constant(REDUCERS[node.reducer].empty) : undefined,
  );
  const lowerSweep = (sweep: Sweep): LoweredSweep => ({
    ...precise.lower(mapFormulas(sweep, withoutEmptyLoops)),
    checked: sweep.assignments.map(({ column }) => column).filter((column) => !isScratch(column)),
  });
  const searched = new Map(
    [...reach.smoothingLengths.keys()]
      .filter((set) => rooms.has(set))
      .map((set) => {
        const tracked = trackedOf(set, particles.dimensions);
        const assignments = anchoring(tracked, particles, graph);
        return [
          set,
          { tracked, anchor: lowerSweep({ set, labels: ['anchor'], assignments, reductions: [] }) },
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
        .filter(({ set }) => rooms.has(set))
        .map(track)
        .map(lowerSweep),
    })),
  );
  return { segments, searched, rooms, precise };
}
