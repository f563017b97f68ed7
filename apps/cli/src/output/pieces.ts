// Several ranks save their particles in one file each. The checkpoint itself then only says where those are.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Particles, Snapshot } from '@spume/core';
import { merged } from '@spume/core/internal';
import type { Team } from '@spume/core/team';
import { writeCheckpoint, type Checkpoint } from '@spume/io/unchecked';
import { FILES, readCheckpointBy } from '@spume/io/internal';
import { isLeft, isRight, left, mapLeft, right, type Either } from 'fp-ts/lib/Either.js';
import { withFiles } from '../exit.js';
import { readingParts } from './parts.js';
import { succeeds } from './retry.js';
import { unused } from './names.js';
import { byFirst, flush, writeWhole } from './write.js';

/** The name of their folder, and their count. */
export interface Pieces {
  readonly name: string;
  readonly count: number;
}

const pathOf = (folder: string, name: string, number: number): string =>
  join(folder, FILES.checkpointPieces, name, `${String(number).padStart(5, '0')}.spume`);

/** A checkpoint's file, or why it cannot be used. */
export const checkpointAt = (path: string): Either<string, Checkpoint> =>
  mapLeft((reason: string) => `${path} cannot be used: ${reason}`)(
    existsSync(path) ? withFiles(`read ${path}`, () => readingParts(path, readCheckpointBy)) : left('it is missing'),
  );

/** A snapshot with the same sets, and nothing in them. */
export function blankOf({ steps, particles: { dimensions, periodic, sets } }: Snapshot): Snapshot {
  const empty = Object.fromEntries(Object.keys(sets).map((set) => [set, { count: 0, fields: {} }]));
  return { steps, particles: { dimensions, periodic, sets: empty, globals: {} } };
}

/** Writes them in a new folder, so that no checkpoint's own are touched. */
export function writePieces(team: Team, folder: string, { steps, particles }: Snapshot): Pieces {
  const [name = ''] = team.collect(
    byFirst(team, () => basename(unused(join(folder, FILES.checkpointPieces, `step-${steps}`)))),
  );
  const piece = { snapshot: { steps, particles }, notes: null };
  team.together(() => writeWhole(pathOf(folder, name, team.rank), (write) => writeCheckpoint(piece, write), flush));
  return { name, count: team.size };
}

/** This rank's part of the pieces, if it has any; or on all ranks the fault of one that cannot be used. */
export function readPieces(team: Team, folder: string, { name, count }: Pieces): Either<string, Particles | undefined> {
  const numbers = Array.from({ length: count }, (_, k) => k).filter(
    (k) => Math.floor((k * team.size) / count) === team.rank,
  );
  const found = team.together(() => numbers.map((number) => checkpointAt(pathOf(folder, name, number))));
  const [fault] = team.collect(found.filter(isLeft).slice(0, 1)).flat();
  const shares = found.filter(isRight).map((piece) => piece.right.snapshot.particles);
  return fault ?? right(shares.length > 1 ? merged(shares) : shares[0]);
}

/** Deletes the pieces of all checkpoints but some. */
export function keepPieces(folder: string, kept: readonly (Pieces | undefined)[]): void {
  const all = join(folder, FILES.checkpointPieces);
  if (!existsSync(all)) return;
  withFiles(`write to ${all}`, () => {
    for (const name of readdirSync(all))
      if (/^step-[\d-]+$/.test(name) && !kept.some((pieces) => pieces?.name === name))
        succeeds(() => rmSync(join(all, name), { recursive: true }));
  });
}
