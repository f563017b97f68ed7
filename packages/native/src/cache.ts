// Compiled libraries, in the user's own folder. Each gets its name only when it is whole, so processes can share them.
import type { LibraryHandle } from 'koffi';
import { wholeText, type Source } from './c/print.js';
import { compile, type Compiler } from './compiler.js';
import { NativeError } from './error.js';
import { builtIn } from './node.js';

/** The libraries that are kept, of those that were used last. Most have 100 to 500 kB. */
const KEPT = 200;
const [LIBRARY, SCRATCH] = [/^[0-9a-f]{64}\.so$/, /^spume-compiling-\w{6}$/];
const DAY = 86_400_000;

/** `SPUME_CACHE`, or else the system's place for a user's caches. */
function cacheFolder(): string {
  const [{ isAbsolute, join, resolve }, { SPUME_CACHE, XDG_CACHE_HOME = '' }] = [builtIn('node:path'), process.env];
  if (SPUME_CACHE) return resolve(SPUME_CACHE);
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(builtIn('node:os').homedir(), usual), 'spume');
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Code is loaded only from a folder that no one else can write to. */
function ownFolder(): string | undefined {
  const fs = builtIn('node:fs');
  return attempt(() => {
    const folder = cacheFolder();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    const { uid, mode } = fs.statSync(folder);
    return uid === process.getuid?.() && (mode & 0o022) === 0 ? folder : undefined;
  });
}

/** Also deletes what a compiling that was cut short has left. */
function prune(folder: string): void {
  const fs = builtIn('node:fs');
  const newestFirst = (pattern: RegExp): { path: string; used: number }[] =>
    fs
      .readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => builtIn('node:path').join(folder, name))
      .map((path) => ({ path, used: fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now() }))
      .toSorted((a, b) => b.used - a.used);
  const stale = newestFirst(SCRATCH).filter(({ used }) => used < Date.now() - DAY);
  for (const { path } of [...newestFirst(LIBRARY).slice(KEPT), ...stale])
    fs.rmSync(path, { force: true, recursive: true });
}

const hashOf = (...parts: readonly (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), builtIn('node:crypto').createHash('sha256')).digest('hex');

/** A library ends with the hash of all before that, since loading one that is cut short would crash. */
function isWhole(path: string): boolean {
  const bytes = builtIn('node:fs').readFileSync(path);
  return hashOf(bytes.subarray(0, -64)) === bytes.subarray(-64).toString();
}

/** Loads the library of a source, and compiles it first if the cache has none. Without a cache, it compiles in a passing folder. */
export async function libraryOf(source: Source, compiler: Compiler): Promise<LibraryHandle> {
  const [fs, { join }] = [builtIn('node:fs'), builtIn('node:path')];
  const { default: koffi } = await import('koffi').catch((cause: Error) => {
    throw new NativeError(`the npm package koffi does not load (${cause.message})`, { cause });
  });
  const folder = ownFolder();
  const path =
    folder && join(folder, `${hashOf(compiler.command.join('\n'), compiler.identity, wholeText(source))}.so`);
  const kept =
    path &&
    attempt(() => {
      fs.utimesSync(path, new Date(), new Date());
      return isWhole(path) && koffi.load(path);
    });
  if (kept) return kept;
  let scratch: string | undefined;
  try {
    scratch = fs.mkdtempSync(join(folder ?? builtIn('node:os').tmpdir(), 'spume-compiling-'));
    const made = await compile(compiler, source, scratch);
    const library = koffi.load(made);
    if (path)
      attempt(() => {
        fs.copyFileSync(made, `${made}.kept`);
        fs.appendFileSync(`${made}.kept`, hashOf(fs.readFileSync(made)));
        fs.renameSync(`${made}.kept`, path);
        prune(folder);
      });
    return library;
  } catch (error) {
    if (error instanceof NativeError) throw error;
    throw new NativeError(`its code cannot be written or loaded (${(error as Error).message})`, { cause: error });
  } finally {
    if (scratch) fs.rmSync(scratch, { recursive: true, force: true });
  }
}
