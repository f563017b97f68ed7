import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { Team } from '@spume/core/team';
import { withFiles } from '../exit.js';

export type Content = string | ((write: (piece: Uint8Array) => void) => void);

/** Has the first rank alone do some work, while the others wait. They get nothing, but fail if it does. */
export const byFirst = <T>(team: Team, work: () => T): T | undefined =>
  team.together(() => (team.rank === 0 ? work() : undefined));

/** Writes a file so that it appears whole or not at all. `beforeRename` is given the finished part. */
export function writeWhole(path: string, content: Content, beforeRename?: (part: string) => void): void {
  const part = `${path}.part`;
  withFiles(`write ${path}`, () => {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(part, 'w');
    try {
      if (typeof content === 'string') writeFileSync(file, content);
      else content((piece) => writeFileSync(file, piece));
    } catch (error) {
      rmSync(part, { force: true });
      throw error;
    } finally {
      closeSync(file);
    }
    beforeRename?.(part);
    renameSync(part, path);
  });
}

/** Waits until a file is on the disk, so that it outlasts a power cut. */
export function flush(path: string): void {
  if (!existsSync(path)) return;
  withFiles(`write ${path}`, () => {
    const file = openSync(path, 'r+');
    try {
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  });
}

/** The first of `name-1.ext`, `name-2.ext` and so on that does not exist. */
export function unusedLike(path: string): string {
  const { dir, name, ext } = parse(path);
  for (let number = 1; ; number++) {
    const numbered = join(dir, `${name}-${number}${ext}`);
    if (!existsSync(numbered)) return numbered;
  }
}

/** The path itself if it is free, so that no earlier result is replaced. */
export const unused = (path: string): string => (existsSync(path) ? unusedLike(path) : path);
