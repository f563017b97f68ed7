import { linearForcing } from '@spume/operators';
import { maybe, number } from '@spume/schema';
import { declareKeys } from '../keys/keys.js';
import type { Feature } from '../records/record.js';

const keys = declareKeys(() => ({
  case: { forcing: maybe(number, 'A, in 1/s, of the force A (v − mean v) that keeps turbulence going') },
}));

/** The force that keeps turbulence going. */
export const forcing: Feature<typeof keys> = {
  keys,
  isUsed: ({ description }) => Boolean(description.forcing),
  terms: ({ description: { forcing: rate } }) => [rate && linearForcing({ rate })],
};
