import type { Reducer } from '../graph/node.js';
import type { Field } from '../language/field.js';
import type { Centre } from '../language/particle.js';
import type { Value } from '../language/values.js';
import { FLUID } from '../state/particles.js';

/** One formula and the field that takes its value. An operator is a list of these. */
export interface Rule {
  readonly label: string;
  readonly target: Field;
  /** How the value joins what the target holds. A global target takes in the value of every particle. */
  readonly reducer?: Reducer;
  readonly formula: (i: Centre) => Value | number;
  /** The sets whose particles the formula is worked out for. */
  readonly on?: readonly string[];
  /** The sets that neighbours come from. */
  readonly from?: readonly string[];
}

export interface Rules {
  readonly rules: readonly Rule[];
}

/** What a back end compiles. */
export interface Plan {
  /** Runs once, before the first step. */
  readonly start?: Rules;
  readonly step: Rules;
  /** Runs before the state is read, to bring derived fields up to date. It must not change what later steps give. */
  readonly observe?: Rules;
}

export const setsOf = (rule: Rule): readonly string[] => rule.on ?? [FLUID];

/** A plan cannot run on the given particles. The message names the operator and the cause. */
export class PlanError extends Error {
  override name = 'PlanError';
}
