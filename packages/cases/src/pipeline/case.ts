// The types of a whole case, gathered from those of every record.
import type { Varied } from '@spume/core';
import type { Team } from '@spume/core/team';
import type { Bounds } from '@spume/geometry';
import type { Problem } from '@spume/schema';
import type { FEATURES, Refinement } from '../features/index.js';
import type { CaseWith, InputWith } from '../keys/case.js';
import type { Keys, Merged } from '../keys/keys.js';
import type { Probe, probing } from '../probes/index.js';
import type { Prepared, SchemeRecord } from '../records/record.js';
import type { Choice, Settled } from '../records/settings.js';
import type { AnyScheme } from '../schemes/index.js';

type AnyFeature = (typeof FEATURES)[number] | typeof probing;

/** @internal */
export type AllKeys = Extract<NonNullable<AnyFeature['keys']>, Keys>;

type SettledBy<Records> = Records extends { readonly settings: infer Declared } ? Partial<Settled<Declared>> : never;
type SchemeOf<Record> =
  Record extends SchemeRecord<infer Name, infer Declared> ? Settled<Declared> & { readonly name: Name } : never;

/** @internal A case may hold the keys of any scheme, so that its name alone can change. */
export type SchemeInput = Merged<SettledBy<AnyFeature | AnyScheme>> & { readonly name?: AnyScheme['name'] };

/** @internal Each scheme has those of the keys that it uses. */
export type Scheme = SchemeOf<AnyScheme> & SchemeInput;

/** @internal */
export type FilledKeys = Omit<CaseWith<AllKeys, Scheme>, 'probes' | 'refinement'> & {
  readonly probes: readonly Probe[];
  readonly refinement?: Refinement;
};

/** @internal */
export type GivenKeys = InputWith<AllKeys, SchemeInput>;

/** A case as a user writes it. Its keys are those of [the reference](../case-reference.md), and what only code can give. */
export interface CaseInput extends GivenKeys {}

/** A checked case with every default filled in. As JSON it is itself a case file, but for what only code can give. */
export interface Case extends FilledKeys {}

/** A case that is ready to run: checked, with its files read and its shapes laid out, but with no particle made yet. */
export interface Setup extends Prepared {
  /** The case as it was given, with any other spacing. */
  readonly input: CaseInput;
  readonly description: Case;
  readonly warnings: readonly Problem[];
  /** What was chosen for this case that would not be for a plain one, and why. */
  readonly choices: readonly Choice[];
  /** The counts of particles. */
  readonly counts: { readonly fluid: number; readonly wall: number };
  /** The box round everything, and that round the fluid, at the start. */
  readonly extent: Bounds;
  readonly wet: Bounds;
  /** The ranks that share the case. With several, particles are made and read as this rank's share, and only the first rank's readings count. */
  readonly team: Team;
  /** @internal Set by `varying`: the case with its keys as they are, but for rounding, and those keys. */
  readonly varied?: { readonly base: Setup; readonly keys: readonly VariedKey[] };
}

/** @internal `twin` is the case with this key a step greater. */
export interface VariedKey extends Varied {
  readonly twin: Setup;
}
