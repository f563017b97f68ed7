import { realpathSync } from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { InputError } from '../exit.js';

/** The default export of a case that is written in JavaScript. */
export async function importCase(path: string): Promise<unknown> {
  const url = pathToFileURL(realpathSync(path)).href;
  register('./module-hooks.js', import.meta.url, { data: url });
  const exported = (await import(url).catch((error: unknown) => {
    const line = (error as Error | null)?.stack?.split(`${url}:`)[1]?.match(/^\d+/);
    throw new InputError(`${path}: ${line ? `line ${line[0]}: ` : ''}${String(error)}`);
  })) as { default?: unknown };
  if (exported.default === undefined) throw new InputError(`${path}: a module must give its case by "export default".`);
  return exported.default;
}
