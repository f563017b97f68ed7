import { BUFFER } from '@spume/boundaries';
import {
  id,
  IterationError,
  valuesOf,
  withFields,
  type FieldInput,
  type FieldInputs,
  type Particles,
  type Rules,
} from '@spume/core';
import { numbersFor } from '@spume/core/internal';
import { code } from '@spume/schema';
import * as z from 'zod/mini';
import { declareKeys } from '../keys/keys.js';
import type { Feature, Prepared } from '../records/record.js';

const isOperator = (value: unknown): boolean => 'rules' in Object(value);
const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);

export const ownCodeKeys = declareKeys(() => ({
  case: {
    operators: z.optional(
      code<readonly Rules[]>(
        (given) => Array.isArray(given) && given.every(isOperator),
        'a list of operators (call a function that makes one)',
      ),
    ),
    fields: z.optional(code<FieldInputs>(isRecord, 'first values for fields')),
  },
}));

const isList = (input: FieldInput): boolean => typeof input === 'object' && !('uniform' in input);

/** A user's fields go by the indices of the whole. These go by those of a rank's share. */
function fieldsOfShare({ team, counts }: Prepared, share: Particles, fields: FieldInputs): FieldInputs {
  if (team.size === 1) return fields;
  const ids = valuesOf(share, id);
  const picked = (name: string, input: FieldInput): FieldInput => {
    if (typeof input === 'function') return (place, k) => input(place, ids[k]);
    if (typeof input === 'number' || 'uniform' in input) return input;
    const values = numbersFor(name, input, counts.fluid);
    const width = values.length / counts.fluid;
    return (_, k) => values.subarray(ids[k] * width, (ids[k] + 1) * width);
  };
  return Object.fromEntries(Object.entries(fields).map(([name, input]) => [name, picked(name, input)]));
}

/** Terms and first values that a case in a JavaScript module gives. */
export const ownCode: Feature<typeof ownCodeKeys> = {
  keys: ownCodeKeys,
  isUsed: ({ description }) => (description.operators ?? description.fields) !== undefined,
  needs: ({ description }) => [
    Object.values(description.fields ?? {}).some(isList) && {
      what: 'fields that are lists',
      path: ['fields'],
      assumes: ['one size'],
    },
  ],
  start: (setup, state) => withFields(state, fieldsOfShare(setup, state, setup.description.fields ?? {})),
  fields: {
    // Fluid that comes in has them as they are given for the place where it starts.
    [BUFFER]: ({ description }, { sets }) =>
      Object.fromEntries(
        Object.entries(description.fields ?? {}).filter(
          ([name, input]) => !(name in sets[BUFFER].fields) && !isList(input),
        ),
      ),
  },
  terms: ({ description }) => description.operators ?? [],
  failure: { error: IterationError, cause: 'iteration' },
};
