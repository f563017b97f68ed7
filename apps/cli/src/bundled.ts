import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path inside this package. */
export const bundled = (...parts: readonly string[]): string =>
  join(fileURLToPath(new URL('..', import.meta.url)), ...parts);

/** The case files that come with the command, by name. */
export const bundledCases = (): Map<string, string> =>
  new Map(
    ['examples', 'baseline'].flatMap((folder) =>
      readdirSync(bundled(folder))
        .filter((file) => file.endsWith('.json'))
        .map((file) => [basename(file, '.json'), bundled(folder, file)] as const),
    ),
  );
