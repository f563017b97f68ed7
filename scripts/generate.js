// Writes every file that follows from the code. With --check it writes nothing, and fails if one is out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { apiFiles } from './generated/api.js';
import { caseFiles } from './generated/case-keys.js';
import { combinationFiles } from './generated/combinations/page.js';
import { formulaFiles } from './generated/formulas.js';
import { interfaceFiles } from './generated/interfaces.js';
import { derivedManifest } from './generated/manifest.js';
import { validationFiles } from './generated/validation.js';
import { manifestIn, root, workspaces } from './workspaces.js';

const licence = readFileSync(join(root, 'LICENSE'), 'utf8');
const files = {
  'package.json': `${JSON.stringify({ ...manifestIn(root), ...derivedManifest() }, null, 2)}\n`,
  ...Object.fromEntries(workspaces.map((workspace) => [join(workspace, 'LICENSE').slice(root.length), licence])),
  ...interfaceFiles(),
  ...apiFiles(),
  ...formulaFiles(),
  ...caseFiles(),
  ...(await combinationFiles()),
  ...validationFiles(),
};

const textOf = (path) => existsSync(path) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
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
