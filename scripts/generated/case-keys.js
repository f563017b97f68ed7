// The JSON Schema of case files, and the page that lists its keys.
import { caseSchema } from '@spume/cases';
import { anchorOf, page, plain, table } from './markdown.js';

const schema = caseSchema();
const code = (value) => `\`${value}\``;

/** A schema with its wrappers taken off. Shapes nest, so they alone are a reference. */
const resolved = ({ allOf: [inner] = [], ...own }) => (inner ? resolved({ ...inner, ...own }) : own);

function rangeOf({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }) {
  const bounds = [
    ['≥', minimum],
    ['>', exclusiveMinimum],
    ['≤', maximum],
    ['<', exclusiveMaximum],
  ];
  return bounds
    .flatMap(([sign, bound]) => (Math.abs(bound) < Number.MAX_SAFE_INTEGER ? ` ${sign} ${bound}` : []))
    .join(',');
}

/** Describes the values of a key, and adds to `sections` each object that it holds. */
function valuesOf(given, path, sections) {
  const node = resolved(given);
  if (node.$ref) return '[shape](#shape)';
  if (node.anyOf) return node.anyOf.map((each) => valuesOf(each, path, sections)).join(', or ');
  if (node.enum ?? node.const) return (node.enum ?? [node.const]).map(code).join(', ');
  if (node.type === 'array')
    return `list of ${valuesOf(node.items, `${path}[]`, sections).replace(/^(number|text|list)\b(?! of)/, '$1s')}`;
  if (!node.properties)
    return (
      ({ string: 'text', integer: 'whole number', boolean: '`true`, `false`' }[node.type] ?? node.type) + rangeOf(node)
    );
  const keys = JSON.stringify(node.properties);
  const title = sections.find((each) => each.keys === keys)?.title ?? path;
  if (title === path) sections.push({ title, keys, node });
  return `[object](#${anchorOf(title)})`;
}

function tableOf({ title, node: { properties, required = [] } }, sections) {
  const rows = Object.entries(properties).map(([key, node]) => [
    code(key) + (required.includes(key) ? ', needed' : ''),
    valuesOf(node, title ? `${title}.${key}` : key, sections),
    plain(resolved(node).description ?? ''),
  ]);
  return table([['Key', 'Values', 'Meaning'], ...rows]);
}

function blocksOf(section, seen) {
  const first = seen.length;
  const own = tableOf(section, seen);
  return [
    `## ${section.title ? code(section.title) : 'The case'}`,
    own,
    seen.slice(first).map((each) => blocksOf(each, seen)),
  ];
}

export function caseFiles() {
  const [shape, seen] = [Object.values(schema.definitions)[0], []];
  return {
    'packages/examples/case.schema.json': `${JSON.stringify(schema, null, 2)}\n`,
    'docs/case-reference.md': page(
      '# Every key of a case file',
      'This is the schema that `spume schema` prints. [Case files](case-files.md) explains the defaults, and has the keys that only JavaScript can give.',
      blocksOf({ title: '', node: schema }, seen),
      blocksOf({ title: 'shape', node: shape }, seen),
    ),
  };
}
