export const EXIT = { done: 0, missed: 1, badInput: 2, diverged: 3, interrupted: 130 } as const;

/** Something the user can put right. Its message is printed as it is, with no stack trace. */
export class InputError extends Error {}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Runs file operations, and words a failure as "Cannot <doing>: <cause>". */
export function withFiles<T>(doing: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new InputError(`Cannot ${doing}: ${CAUSES[code ?? ''] ?? message}.`);
  }
}
