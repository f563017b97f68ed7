import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Case, CaseInput } from '@spume/cases';
import type { Solver } from '@spume/core';
import { FILES, readCheckpoint, writeCheckpoint, type Checkpoint } from '@spume/io';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Loaded } from '../case/load.js';
import { changesBetween, plain } from '../case/plain.js';
import { InputError, withFiles } from '../exit.js';
import type { Recorded } from './recorder.js';
import { flush, writeWhole } from './write.js';

const MOST_CHANGES = 10;

/** What a checkpoint holds beside the solver's snapshot. */
export interface Notes
  extends Pick<Loaded, 'digests'>, Pick<Solver, 'backend' | 'precision'>, Pick<Case, 'scheme' | 'time'> {
  readonly input: CaseInput;
  readonly gone: readonly number[];
  readonly recorded: Recorded;
  /** Spent stepping. */
  readonly seconds: number;
}

/** The last two checkpoints of a folder. */
export class Checkpoints {
  readonly #paths: readonly string[];
  /** The step of the latest, if it is known to be sound. */
  savedAt: number | undefined;

  constructor(private readonly folder: string) {
    this.#paths = [FILES.checkpoint, FILES.checkpointBefore].map((file) => join(folder, file));
  }

  write(checkpoint: Checkpoint<Notes>): void {
    const [latest, before] = this.#paths;
    writeWhole(
      latest,
      (write) => writeCheckpoint(checkpoint, write),
      (part) => {
        flush(part);
        if (this.savedAt !== undefined && existsSync(latest)) renameSync(latest, before);
      },
    );
    this.savedAt = checkpoint.snapshot.steps;
  }

  /** The latest that is sound. `warn` hears of one that is not. */
  read(warn: (warning: string) => void): Checkpoint<Notes> {
    const faults: string[] = [];
    for (const path of this.#paths.filter((each) => existsSync(each))) {
      const found = readCheckpoint(withFiles(`read ${path}`, () => readFileSync(path)));
      if (isLeft(found)) {
        faults.push(`${path} cannot be used: ${found.left}`);
        continue;
      }
      for (const fault of faults) warn(`${fault}. The run goes on from the checkpoint before`);
      if (path === this.#paths[0]) this.savedAt = found.right.snapshot.steps;
      return found.right as Checkpoint<Notes>;
    }
    throw new InputError(
      [...faults, `${this.folder} has no checkpoint to resume from. Leave out --resume to start again.`].join('\n'),
    );
  }
}

/** Refuses a case that differs from a checkpoint's by more than its end, its limit of particles and its description. */
export function checkUnchanged(notes: Notes, { setup, digests }: Loaded): void {
  const binding = (input: CaseInput): object => ({
    ...input,
    $schema: null,
    version: null,
    description: null,
    time: { ...input.time, end: null, steps: null },
    refinement: input.refinement && { ...input.refinement, mostParticles: null },
  });
  const files = Object.keys(digests).filter((file) => file in notes.digests && digests[file] !== notes.digests[file]);
  const changes = [
    ...changesBetween(binding(notes.input), binding(plain(setup.input))),
    ...files.map((file) => `${file} has other contents`),
  ];
  if (changes.length === 0) return;
  const lines = changes.slice(0, MOST_CHANGES).map((change) => `  ${change}`);
  throw new InputError(
    ['Cannot resume, since the case has changed:', ...lines, 'Undo that, or leave out --resume to start again.'].join(
      '\n',
    ),
  );
}
