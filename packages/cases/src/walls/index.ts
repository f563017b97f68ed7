import type { WallKind } from '../records/record.js';
import { adami } from './adami.js';
import { dynamic } from './dynamic.js';
import { ghost } from './ghost.js';
import { mdbc } from './mdbc.js';
import { mirror } from './mirror.js';
import { multiNode } from './multi-node.js';

export const WALL_KINDS = [adami, mdbc, ghost, multiNode, mirror, dynamic] as const;

export type WallKindName = (typeof WALL_KINDS)[number]['name'];

export const WALL_KIND_BY_NAME = Object.fromEntries(WALL_KINDS.map((kind) => [kind.name, kind])) as Readonly<
  Record<WallKindName, WallKind>
>;
