import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checksumOf } from '@spume/io/internal';

/** The packages that a case's own operators can be built of. */
const entries = (): string[] => [
  import.meta.resolve('@spume/core'),
  import.meta.resolve('@spume/kernels'),
  import.meta.resolve('@spume/operators'),
  import.meta.resolve('@spume/pressure'),
  import.meta.resolve('@spume/boundaries'),
  import.meta.resolve('@spume/integrators'),
  import.meta.resolve('@spume/multiphase'),
  import.meta.resolve('@spume/thermal'),
  import.meta.resolve('@spume/coupling'),
  import.meta.resolve('@spume/refinement'),
  import.meta.resolve('@spume/schemes'),
];

/** A checksum of their code. Two builds of one version can differ, so its number would not do. */
export const releaseOfOperators = (): string =>
  entries()
    .map((entry) => dirname(fileURLToPath(entry)))
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.js'))
        .sort()
        .map((file) => join(folder, file)),
    )
    .reduce((sum, file) => checksumOf(readFileSync(file), sum), 0)
    .toString(16);
