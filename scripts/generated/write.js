import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../workspaces.js';

const textOf = (path) => existsSync(path) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** Writes texts under their names. With --check it writes nothing, and fails if a file is out of date. */
export function writeFiles(files) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(root, name);
    if (textOf(path) === text) continue;
    if (process.argv.includes('--check')) {
      console.error(`${name} is out of date. Run "npm run generate", and read what it changes.`);
      process.exitCode = 1;
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}
