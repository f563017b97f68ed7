import { test } from 'vitest';

/** Whether to take every form of the slow tests, where the usual run takes a sample. */
export const IS_EXHAUSTIVE = Boolean(process.env.SPUME_EXHAUSTIVE);

/** `test`, which is skipped outside the sample unless `SPUME_EXHAUSTIVE` is set. */
export const sampledIf = (isInSample) => test.runIf(IS_EXHAUSTIVE || isInSample);

/** `test.each`, of which the sample is the cases that `isInSample(each, index)` picks. */
export const testWhere = (cases, isInSample) => (title, body) =>
  cases.forEach((each, k) => sampledIf(isInSample(each, k)).each([each])(title, body));

/** The same for every `stride`-th case. */
export const testSample = (cases, stride, offset = 0) => testWhere(cases, (_, k) => k % stride === offset % stride);
