import type { WallKind } from '../records/record.js';
import * as listed from './list.js';

export type WallKindName = (typeof listed)[keyof typeof listed]['name'];

export const WALL_KINDS: readonly WallKind[] = Object.values(listed).sort((a, b) => (a.name < b.name ? -1 : 1));

export const WALL_KIND_BY_NAME = Object.fromEntries(WALL_KINDS.map((kind) => [kind.name, kind])) as Readonly<
  Record<WallKindName, WallKind>
>;
