import type { SchemeRecord } from '../records/record.js';
import * as listed from './list.js';

export { wallKindIn } from './families/common.js';

export type AnyScheme = (typeof listed)[keyof typeof listed];

/** Of a case that names none, unless one of its features has another default. */
export const DEFAULT_SCHEME: SchemeRecord = listed.wcsph;

const rankOf = (scheme: SchemeRecord): number => (scheme === DEFAULT_SCHEME ? 0 : scheme.family.hasSound ? 1 : 2);

/** The default, the other compressible ones, and the rest, each by name. */
export const SCHEMES: readonly SchemeRecord[] = Object.values(listed).sort(
  (a, b) => rankOf(a) - rankOf(b) || (a.name < b.name ? -1 : 1),
);
