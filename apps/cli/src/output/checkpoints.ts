import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Team } from '@spume/core/team';
import { writeCheckpoint, type Checkpoint } from '@spume/io/unchecked';
import { FILES } from '@spume/io/internal';
import type { Recorded, SavedRun } from '@spume/run';
import { changesOfCode, changesSince, fingerprintsOf, type CaseNotes } from '@spume/run/internal';
import { isLeft, right, type Either } from 'fp-ts/lib/Either.js';
import type { Loaded } from '../case/load.js';
import { InputError } from '../exit.js';
import { releaseOfOperators } from '../release.js';
import { blankOf, checkpointAt, keepPieces, readPieces, writePieces, type Pieces } from './pieces.js';
import type { Written } from './results.js';
import { currentFile } from './stand-ins.js';
import { byFirst, flush, putInPlace, writeWhole } from './write.js';

const MOST_CHANGES = 10;

/** What a checkpoint holds beside the solver's snapshot. */
export interface Notes extends CaseNotes, Pick<SavedRun, 'gone' | 'seconds'> {
  /** The time of the last frame is that of the last of the frames. */
  readonly recorded: Omit<Recorded, 'lastFrameTime'> & Written;
  /** The way from the folder to the case's file. */
  readonly caseFile?: string;
  readonly copies?: Loaded['copies'];
  /** Where the particles are, if several ranks saved them. */
  readonly pieces?: Pieces;
}

/** The last two checkpoints of a folder. */
export class Checkpoints {
  readonly #paths: readonly string[];
  /** The step of the latest, if it is known to be sound. */
  savedAt: number | undefined;

  /** Those of the checkpoint that was last written or read. */
  #pieces: Pieces | undefined;

  constructor(
    private readonly folder: string,
    private readonly team: Team,
  ) {
    this.#paths = [FILES.checkpoint, FILES.checkpointBefore].map((file) => join(folder, file));
  }

  write({ snapshot, notes }: Checkpoint<Notes>): void {
    const [{ folder, team }, [latest, before]] = [this, this.#paths];
    const pieces = team.size > 1 ? writePieces(team, folder, snapshot) : undefined;
    const checkpoint = { snapshot: pieces ? blankOf(snapshot) : snapshot, notes: { ...notes, pieces } };
    byFirst(team, () => {
      writeWhole(
        latest,
        (write) => writeCheckpoint(checkpoint, write),
        (part) => {
          flush(part);
          if (this.savedAt !== undefined && existsSync(currentFile(latest))) putInPlace(currentFile(latest), before);
        },
      );
      keepPieces(folder, [pieces, this.#pieces]);
    });
    [this.savedAt, this.#pieces] = [snapshot.steps, pieces];
  }

  /** This rank's share of a checkpoint. The first has all of one that has no pieces. */
  #shareOf(path: string): Either<string, Checkpoint<Notes>> {
    const { folder, team } = this;
    const own = byFirst(team, () => checkpointAt(path) as Either<string, Checkpoint<Notes>>);
    const [outline] = team.collect(
      own && (isLeft(own) ? own : right({ ...own.right, snapshot: blankOf(own.right.snapshot) })),
    );
    const found = own ?? (outline as Either<string, Checkpoint<Notes>>);
    if (isLeft(found) || !found.right.notes.pieces) return found;
    const [{ notes, snapshot }, share] = [found.right, readPieces(team, folder, found.right.notes.pieces)];
    return isLeft(share)
      ? share
      : right({ notes, snapshot: { ...snapshot, particles: share.right ?? snapshot.particles } });
  }

  /** The latest that is sound. `warn` hears of one that is not. */
  read(warn: (warning: string) => void, advice: string = 'Leave out --resume to start again.'): Checkpoint<Notes> {
    const faults: string[] = [];
    for (const path of this.team.collect(this.#paths.map(currentFile).filter((each) => existsSync(each)))[0]) {
      const found = this.#shareOf(path);
      if (isLeft(found)) {
        faults.push(found.left);
        continue;
      }
      for (const fault of faults) warn(`${fault}. The run goes on from the checkpoint before`);
      if (path === currentFile(this.#paths[0])) this.savedAt = found.right.snapshot.steps;
      this.#pieces = found.right.notes.pieces;
      return found.right;
    }
    throw new InputError([...faults, `${this.folder} has no checkpoint to resume from. ${advice}`].join('\n'));
  }
}

/** What a checkpoint notes of the code in a case, if it has any. */
export function codeNotesOf({ setup }: Loaded): Notes['code'] {
  const fingerprints = fingerprintsOf(setup.description);
  return Object.keys(fingerprints).length > 0 ? { release: releaseOfOperators(), fingerprints } : undefined;
}

/** Refuses a case that differs from a checkpoint's. */
export function checkUnchanged(notes: Notes, { setup, digests }: Loaded, warn: (warning: string) => void): void {
  const { code } = notes;
  const [ofKeys, ofCode] = [
    changesSince(notes, setup, digests),
    code ? changesOfCode(code.fingerprints, setup.description) : [],
  ];
  // A case's operators may be built of Spume's own, which another release may have changed.
  const mayBeOurs = ofCode.length > 0 && code?.release !== releaseOfOperators();
  if (mayBeOurs)
    warn("Another build of Spume wrote the checkpoint, and the case's operators, or Spume's under them, have changed");
  const lines = (ofKeys.length > 0 || mayBeOurs ? ofKeys : ofCode)
    .slice(0, MOST_CHANGES)
    .map((change) => `  ${change}`);
  if (lines.length > 0)
    throw new InputError(
      ['Cannot resume, since the case has changed:', ...lines, 'Undo that, or leave out --resume to start again.'].join(
        '\n',
      ),
    );
}

export function savedRunIn({ snapshot, notes: { gone, seconds, recorded } }: Checkpoint<Notes>): SavedRun {
  const { frames, marks: _marks, ...rest } = recorded;
  return { snapshot, gone, seconds, recorded: { ...rest, lastFrameTime: frames.at(-1)?.time } };
}
