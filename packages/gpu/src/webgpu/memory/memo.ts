// The particles' order follows from their anchors and ids. So a memo needs only what doubles do not give back exactly.
import { bytesOf, columnKey, type Column, type Program } from '@spume/compiler';
import type { Memo } from '@spume/core/internal';
import type { Lowered } from '../../lowering/lower.js';
import { partsOf } from '../../lowering/precise.js';
import type { Store } from './store.js';

const keptColumns = ({ variables }: Program, { searched, rooms }: Lowered): Column[] => [
  ...[...searched.values()].flatMap(({ tracked }) => [...tracked.local, ...tracked.anchor]),
  ...variables.flatMap(({ set, columns }) =>
    rooms.has(set ?? '') ? columns.filter(({ precise }) => precise).flatMap(partsOf) : [],
  ),
];

export async function memoOf(program: Program, lowered: Lowered, store: Store): Promise<Memo['parts']> {
  const parts: Record<string, Uint8Array> = {};
  for (const column of keptColumns(program, lowered))
    parts[columnKey(column)] = bytesOf(Float32Array.from(await store.read([column])));
  return parts;
}

/** Gives each column that a memo has, if it has all that the program needs. */
export function recallerOf(
  program: Program,
  lowered: Lowered,
  parts: Memo['parts'],
  countOf: (set: string) => number,
): ((part: Column) => Float32Array | undefined) | undefined {
  const fits = (column: Column): boolean => parts[columnKey(column)]?.length === 4 * countOf(column.set ?? '');
  if (!keptColumns(program, lowered).every(fits)) return undefined;
  return (part) => (fits(part) ? new Float32Array(Uint8Array.from(parts[columnKey(part)]).buffer) : undefined);
}
