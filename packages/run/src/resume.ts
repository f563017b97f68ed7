// What a checkpoint notes of its case, so that a run goes on as it began.
import type { Case, CaseInput, Setup } from '@spume/cases';
import { wallOrderOf } from '@spume/cases/internal';
import type { Solver } from '@spume/core';
import { changesBetween, plain } from './plain.js';

export interface CaseNotes extends Pick<Solver, 'backend' | 'precision'>, Pick<Case, 'scheme' | 'time'> {
  readonly input: CaseInput;
  /** The numbers of its walls, in the order of their particles. The first release noted none. */
  readonly wallOrder?: readonly number[];
  /** The keys whose derivatives it has. */
  readonly derivatives?: readonly string[];
  /** A hash of each file that the case names. */
  readonly digests: Readonly<Record<string, string>>;
  /** Hashes of what the case gives as code, and of the library that made them. Format 1 has none. */
  readonly code?: { readonly release: string; readonly fingerprints: Readonly<Record<string, string>> };
}

const derivativesOf = ({ varied }: Setup): string[] | undefined => varied?.keys.map(({ name }) => name);

export function caseNotesOf(setup: Setup, { backend, precision }: Solver, digests: CaseNotes['digests']): CaseNotes {
  const { scheme, time } = setup.description;
  return {
    backend,
    precision,
    input: plain(setup.input),
    digests,
    scheme,
    time,
    wallOrder: wallOrderOf(setup),
    derivatives: derivativesOf(setup),
  };
}

/** A case may differ from a checkpoint's in its end, its limit of particles and its description. */
const binding = (input: CaseInput): object => ({
  ...input,
  $schema: null,
  version: null,
  description: null,
  time: { ...input.time, end: null, steps: null },
  refinement: input.refinement && { ...input.refinement, mostParticles: null },
});

/** A phrase for each other way in which it differs. */
export function changesSince(notes: CaseNotes, setup: Setup, digests: CaseNotes['digests']): string[] {
  const [{ input }, had] = [setup, notes.derivatives?.join(', ')];
  const files = Object.keys(digests).filter((file) => file in notes.digests && digests[file] !== notes.digests[file]);
  // A case with no scheme goes on with the one that the run had.
  const { scheme: _scheme, ...withoutScheme } = notes.input;
  return [
    ...changesBetween(binding(input.scheme ? notes.input : withoutScheme), binding(plain(input))),
    ...files.map((file) => `${file} has other contents`),
    ...(had === derivativesOf(setup)?.join(', ')
      ? []
      : [`the run had ${had ? `the derivatives for ${had}` : 'no derivatives'}`]),
  ];
}
