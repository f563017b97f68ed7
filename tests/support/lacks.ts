import { existsSync } from 'node:fs';

/** Whether a file is missing, so that tests must be skipped. CI does not allow that. */
export function lacks(path, tests, debianPackage) {
  if (existsSync(path)) return false;
  if (process.env.SPUME_REQUIRE_ALL_TESTS) throw new Error(`${tests} cannot run: there is no ${path}.`);
  process.stderr.write(`\nSKIPPED: ${tests}, since there is no ${path}. Install Debian's ${debianPackage}.\n`);
  return true;
}
