// Runs every quick validation case. It fails on a miss that is not listed as known, or a quick form that leaves out a figure
// which its full form misses.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { validationCases } from '@spume/validation';
import { RECORDS } from './generated/validation.js';
import { root } from './workspaces.js';

/** Cases to a process. They are too small to fill two threads. */
const BATCH = 3;
const [known, records] = [join(root, '.ci/quick-misses.json'), RECORDS].map((file) =>
  JSON.parse(readFileSync(file, 'utf8')),
);
const waiting = validationCases.filter(({ isLong }) => !isLong).map(({ name }) => name);

const resultsOf = (names) =>
  new Promise((resolve, reject) => {
    const command = [join(root, 'apps/cli/bin/spume.js'), 'validate', '--quick', '--json', '--threads', '1', ...names];
    // It exits with 1 on a miss, and then still prints its figures.
    execFile(process.execPath, command, (error, figures, times) => {
      process.stderr.write(times);
      return figures ? resolve(JSON.parse(figures)) : reject(error);
    });
  });

const results = [];
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (waiting.length > 0) results.push(...(await resultsOf(waiting.splice(0, BATCH))));
  }),
);

const isKnown = (row) => known[row.case]?.includes(row.metric);
const described = ({ case: name, metric, value, reference, tolerance }) =>
  `${name}: ${metric} is ${value}, and should be ${reference} ± ${tolerance}`;
const faults = [
  ...results.filter((row) => !row.pass && !isKnown(row)).map((row) => `New miss in ${described(row)}`),
  ...[...new Set(results.map((row) => row.case))].flatMap((name) =>
    (records[name]?.results ?? [])
      .filter(({ pass, metric }) => !pass && !results.some((row) => row.case === name && row.metric === metric))
      .map(({ metric }) => `The quick form of ${name} leaves out "${metric}", which misses`),
  ),
];
for (const row of results.filter(isKnown))
  console.log(`${row.pass ? 'No longer a miss' : 'Known miss'} in ${described(row)}`);
console.log(`${results.filter(({ pass }) => pass).length} of ${results.length} quick figures pass.`);
if (faults.length > 0) console.error(faults.join('\n'));
process.exitCode = Number(faults.length > 0);
