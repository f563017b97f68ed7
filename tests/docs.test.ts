import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { anchorOf } from '../scripts/generated/markdown.js';
import { filesIn, root, workspaces } from '../scripts/workspaces.js';
import { lacksMpi } from './mpi/launch.js';

const pages = [
  ...[root, ...workspaces].map((folder) => join(folder, 'README.md')),
  ...filesIn(join(root, 'docs')).filter((file) => file.endsWith('.md')),
];
const textOf = (page) => readFileSync(page, 'utf8');

// The tutorials name their files, and run where the package is installed.
const programs = pages.flatMap((page) =>
  [...textOf(page).matchAll(/```js\r?\n(import [^]*?)```/g)].map(([, code], k) => [
    `${relative(root, page)} ${k + 1}`,
    code,
  ]),
);

test.for(programs)('the program in %s runs, and prints what its comments say', ([, code], { skip }) => {
  skip(code.includes('@spume/mpi') && lacksMpi());
  const promised = [...code.matchAll(/console\.log\(.*\/\/ (.*)/g)].map(([, text]) => text.trim());
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', code], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(promised.length).toBeGreaterThan(0);
  expect(printed.trim().split('\n')).toEqual(promised);
});

const anchorsIn = (page) => [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));

test('every link leads somewhere', () => {
  const anchors = new Map(pages.map((page) => [page, anchorsIn(page)]));
  const broken = pages.flatMap((page) =>
    [
      ...textOf(page)
        .replace(/```[^]*?```/g, '')
        .matchAll(/(?<!\\)\]\(([^)#\s]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchors.get(target).includes(anchor))
        ? []
        : [`${relative(root, page)}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
