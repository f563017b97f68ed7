// Cases of DualSPHysics, which are imported each time that they are loaded.
import { parse } from 'node:path';
import { checkCase, type Problem, type Setup, type SetupOptions } from '@spume/cases/unchecked';
import {
  describeFinding,
  importDualSPHysics,
  type Finding,
  type Imported,
  type ImportOptions,
} from '@spume/dualsphysics/unchecked';
import { isLeft } from 'fp-ts/lib/Either.js';
import { refusalOf } from './files.js';

/** Without the "_Def" that marks the input of GenCase. */
export const titleOfXml = (path: string): string => parse(path).name.replace(/(?<=.)_Def$/i, '');

export async function importXml(name: string, source: Uint8Array, options: ImportOptions): Promise<Imported> {
  const imported = await importDualSPHysics(source, options);
  if (isLeft(imported)) throw refusalOf(name, imported.left.map(describeFinding));
  return imported.right;
}

/** Sets up an imported case, or a changed one. Its problems and warnings get their lines of the XML. */
export async function setUpImport(
  name: string,
  { notes, trace }: Imported,
  input: unknown,
  options: SetupOptions,
): Promise<Setup> {
  const checked = await checkCase(input, options);
  if (isLeft(checked)) throw refusalOf(name, checked.left.map(trace).map(describeFinding));
  const asWarning = (finding: Finding): Problem => ({ path: '', message: describeFinding(finding) });
  return { ...checked.right, warnings: [...notes, ...checked.right.warnings.map(trace)].map(asWarning) };
}
