import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FILES } from '@spume/io/internal';
import { EXIT, InputError, withFiles } from '../exit.js';
import { serveStudio } from './server.js';

export interface StudioOptions {
  readonly port?: number;
  readonly open: boolean;
}

/** The same from one day to the next, so that links keep working. */
const USUAL_PORT = 8734;

/** The folder of a run, given itself or a file in it. */
function folderOf(given: string): string {
  const folder = withFiles(`read ${given}`, () => statSync(given)).isDirectory() ? given : dirname(given);
  if (
    existsSync(join(folder, FILES.particles)) &&
    (folder === given || /(\.pvd|summary\.json|report\.html)$/.test(given))
  )
    return folder;
  throw new InputError(
    existsSync(join(folder, FILES.grid))
      ? `${given} holds the results of a basin. Open ${FILES.grid} in ParaView.`
      : `${given} is not the folder of a run, which has a ${FILES.particles}. To open a case, drop it on the studio's page.`,
  );
}

/** Serves the studio until it is interrupted. */
export async function studio(results: string | undefined, { port, open }: StudioOptions): Promise<number> {
  const folder = results === undefined ? undefined : folderOf(results);
  const { url, close } = await serveStudio(port === undefined ? [USUAL_PORT, 0] : [port], folder);
  const interrupted = Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  console.log(url);
  console.error('The studio is at that address until you press Ctrl-C.');
  if (open)
    await (await import('open')).default(url).catch(() => console.error('No browser opened, so open it yourself.'));
  await interrupted;
  close();
  return EXIT.done;
}
