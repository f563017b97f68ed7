/** The files of a run, within its folder. */
export const FILES = {
  particles: 'particles.pvd',
  surface: 'surface.pvd',
  walls: 'walls.pvd',
  grid: 'grid.pvd',
  probes: 'probes.csv',
  totals: 'totals.csv',
  lost: 'lost.csv',
  summary: 'summary.json',
  report: 'report.html',
  checkpoint: 'checkpoint.spume',
  checkpointBefore: 'checkpoint-before.spume',
} as const;

export const FRAMES = 'frames';

export type FrameKind = 'particles' | 'surface' | 'walls' | 'grid';

export const frameFile = (kind: FrameKind, number: number): string =>
  `${FRAMES}/${kind}-${String(number).padStart(5, '0')}.${kind === 'grid' ? 'vts' : 'vtp'}`;

/** The number of a frame, from its name within `FRAMES`. NaN for any other file. */
export const frameNumber = (name: string): number =>
  Number(/^(?:particles|surface|walls|grid)-(\d+)\.vt[ps]$/.exec(name)?.[1]);
