/** MPI cannot be used as it is installed or started. The message says what to do. */
export class MpiError extends Error {
  override name = 'MpiError';
}

export type Family = 'MPICH' | 'Open MPI';

/** What `mpiexec` or `srun` has told this process, before any library is loaded. */
export interface Launch {
  readonly rank: number;
  readonly size?: number;
  /** The kind of library that the launcher most likely goes with. */
  readonly family: Family;
}

/** For each launcher, its variables for the rank and for the count of ranks. */
const LAUNCHERS: readonly (readonly [Family, string, string])[] = [
  ['Open MPI', 'OMPI_COMM_WORLD_RANK', 'OMPI_COMM_WORLD_SIZE'],
  ['MPICH', 'PMI_RANK', 'PMI_SIZE'],
  ['Open MPI', 'PMIX_RANK', 'SLURM_STEP_NUM_TASKS'],
  ['MPICH', 'SLURM_PROCID', 'SLURM_STEP_NUM_TASKS'],
];

/** Nothing, for a process that no launcher started. */
export function launchOf(variables: Readonly<Record<string, string | undefined>> = process.env): Launch | undefined {
  const [family, rank = '', size = ''] = LAUNCHERS.find(([, name]) => variables[name] !== undefined) ?? [];
  return family && { family, rank: Number(variables[rank]), size: Number(variables[size]) || undefined };
}
