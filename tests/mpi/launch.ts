import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lacks } from '../support/lacks.js';

/** The cores here are fewer than the ranks, and other tests need them too. */
export const LAUNCHERS = {
  MPICH: ['/usr/bin/mpiexec.mpich'],
  'Open MPI': ['/usr/bin/mpiexec.openmpi', '--oversubscribe', '--bind-to', 'none', '--allow-run-as-root'],
};

export const lacksMpi = () =>
  lacks(LAUNCHERS.MPICH[0], 'The tests on MPI', 'mpich') ||
  lacks(LAUNCHERS['Open MPI'][0], 'The tests on MPI', 'openmpi-bin');

/** Starts Node on some ranks of a library, or with none as a plain process. A job that hangs is ended. */
export function launch(library, ranks, args, options = {}) {
  const [program, ...rest] = [
    ...(library ? [...LAUNCHERS[library], '-n', String(ranks)] : []),
    process.execPath,
    ...args,
  ];
  const job = spawn(program, rest, { stdio: ['ignore', 'pipe', 'pipe'], timeout: 280_000, ...options });
  const text = { stdout: '', stderr: '' };
  for (const stream of Object.keys(text)) job[stream].on('data', (piece) => (text[stream] += piece));
  return Object.assign(
    once(job, 'close').then(([status]) => ({ status, ...text, isCutShort: job.killed })),
    { job },
  );
}
