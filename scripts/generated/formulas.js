// The lists of formulas on the packages' pages. Each stands once, in its operator's comment.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../workspaces.js';
import { exportsOf } from './declarations.js';
import { plain } from './markdown.js';

const LIST = /<!-- formulas: (\w+) -->[^]*?<!-- end -->/;
const hasFormula = ({ isType, comment = '', code }) =>
  !isType && !/: Field</.test(code.split('(')[0]) && /\(\d{4}\)|, "| [=←≤] /.test(comment);

function listOf(name) {
  const items = exportsOf({ name })
    .filter(hasFormula)
    .map(
      (each) =>
        `- [\`${each.name}\`](api/${name}.md#${each.name.toLowerCase()}): ${plain(each.comment.replace(/\n+/g, ' '))}`,
    );
  return [
    `<!-- formulas: ${name} -->`,
    '<!-- prettier-ignore-start -->',
    ...items,
    '<!-- prettier-ignore-end -->',
    '<!-- end -->',
  ].join('\n');
}

export const formulaFiles = () =>
  Object.fromEntries(
    readdirSync(join(root, 'docs'))
      .filter((file) => file.endsWith('.md'))
      .map((file) => [`docs/${file}`, readFileSync(join(root, 'docs', file), 'utf8').replaceAll('\r\n', '\n')])
      .filter(([, text]) => LIST.test(text))
      .map(([file, text]) => [file, text.replace(LIST, (_, name) => listOf(name))]),
  );
