import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { FILES, frameNumber, FRAMES } from '@spume/io/internal';
import { InputError, withFiles } from '../exit.js';
import { unusedLike } from './write.js';

const LOCK = 'run.lock';

function isRunning(pid: number): boolean {
  try {
    // A killed process that nobody has waited for still takes signals.
    const status = `/proc/${pid}/stat`;
    return process.kill(pid, 0) && !(existsSync(status) && /\) Z /.test(readFileSync(status, 'utf8')));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Keeps other runs on this machine out of a folder, until the function that it returns is called. */
export function lock(folder: string): () => void {
  const path = join(folder, LOCK);
  withFiles(`write to ${folder}`, () => {
    mkdirSync(join(folder, FRAMES), { recursive: true });
    if (existsSync(path)) {
      const [pid, host] = readFileSync(path, 'utf8').split('\n');
      if (host === hostname() && Number(pid) !== process.pid && isRunning(Number(pid)))
        throw new InputError(
          `Another run, process ${pid}, is writing to ${folder}. Give another --out. If there is no such run, delete ${path}.`,
        );
      rmSync(path);
    }
    writeFileSync(path, `${process.pid}\n${hostname()}\n`, { flag: 'wx' });
  });
  return () => rmSync(path, { force: true });
}

/** The frames of a folder from a number on, as paths within it. */
export const framesFrom = (folder: string, first: number): string[] =>
  readdirSync(join(folder, FRAMES))
    .filter((name) => frameNumber(name) >= first)
    .map((name) => join(FRAMES, name));

/** Moves an earlier run's files, and no others, into a numbered folder, which it returns. */
export const setAside = (folder: string): string | undefined =>
  withFiles(`write to ${folder}`, () => {
    // Checkpoints go first, so that none is ever left beside half of its results.
    const files = [...Object.values(FILES).reverse(), ...framesFrom(folder, 0)].filter((file) =>
      existsSync(join(folder, file)),
    );
    if (files.length === 0) return undefined;
    const aside = unusedLike(join(folder, 'earlier'));
    mkdirSync(join(aside, FRAMES), { recursive: true });
    for (const file of files) renameSync(join(folder, file), join(aside, file));
    return aside;
  });
