import { ALONE } from '@spume/core/team';
import type { Feature } from '../records/record.js';

/** A run that several processes share. */
export const ranks: Feature = {
  isUsed: ({ team }) => team !== ALONE,
  withdraws: () => [
    {
      assumption: 'one process',
      refusal: (what) => `${what} cannot run on MPI yet. Leave it out, or run the case in one process`,
    },
  ],
};
