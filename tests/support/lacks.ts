import { existsSync } from 'node:fs';

/** Whether a file is missing, so that tests must be skipped. CI does not allow that. */
export function lacks(path, tests, debianPackage) {
  if (existsSync(path)) return false;
  if (process.env.SPUME_REQUIRE_ALL_TESTS) throw new Error(`${tests} cannot run: there is no ${path}.`);
  process.stderr.write(`\nSKIPPED: ${tests}, since there is no ${path}. Install Debian's ${debianPackage}.\n`);
  return true;
}

/** Whether to take every form of the slow tests, where the usual run takes a sample. */
export const IS_EXHAUSTIVE = Boolean(process.env.SPUME_EXHAUSTIVE);

/** Every `stride`-th of some cases. The rest run only with `SPUME_EXHAUSTIVE`. */
export const sampled = (cases, stride, offset = 0) =>
  cases.filter((_, k) => IS_EXHAUSTIVE || k % stride === offset % stride);
