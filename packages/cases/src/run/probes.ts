import type { Particles } from '@spume/core';
import type { Bounds, Point } from '@spume/geometry';
import type { Probe } from '../case.js';
import { obstacleFinder } from '../setup/obstacles.js';
import type { Setup } from '../setup/setup.js';
import { boundsOfFluid } from '../share/readings.js';
import { columnsOf, type ProbeColumns } from './probe-columns.js';
import { Readers } from './readers.js';

/** A probe this many spacings behind a wall's surface is in the wall. One on the surface is not, whatever the rounding. */
const BURIED = 0.25;

export interface Probes {
  readonly columns: readonly ProbeColumns[];
  /** One number for each title of each probe. A dry or buried probe gives NaN. */
  read(state: Particles, time: number): number[];
}

/** The totals that every run records. */
export const RUN_TOTALS = ['kineticEnergy', 'potentialEnergy', 'elasticEnergy', 'mass', 'momentum'] as const;

/** A case's own probes, or some totals. */
export function probesOf(setup: Setup, totals?: readonly NonNullable<Probe['total']>[]): Probes {
  const { description } = setup;
  const { dimensions, spacing } = description;
  const probes: readonly Probe[] = totals?.map((total) => ({ name: total, total })) ?? description.probes;
  const maker = new Readers(setup);
  const readers = probes.map((probe, k) => maker.readerOf(probe, setup.sections[k]));
  const finder = obstacleFinder(setup, BURIED * spacing);
  return {
    columns: probes.map((probe) => columnsOf(probe, dimensions)),
    read(state, time) {
      const wallAt = finder(time, state);
      let bounds: Bounds | undefined;
      const wet = (): Bounds => (bounds ??= boundsOfFluid(setup.team, state));
      const moment = { state, time, wet, isBlocked: (point: Point): boolean => wallAt(point) !== undefined };
      return readers.flatMap((reader) => reader(moment));
    },
  };
}
