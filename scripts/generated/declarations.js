// What a package declares, read from its built types.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'oxc-parser';
import { entriesOf, publicEntries, workspaces } from '../workspaces.js';

const typesOf = new Map(
  workspaces
    .flatMap(entriesOf)
    .flatMap(({ name, workspace, types }) => (types ? [[`@spume/${name}`, join(workspace, types)]] : [])),
);

/** Those that have types of their own. */
export const typedEntries = () => publicEntries().filter(({ name, types }) => types && name !== 'all');

const DOC = /[ \t]*\/\*\*(?:(?!\*\/)[^])*\*\/\n?/g;
/** A member with this tag is for Spume's own packages. */
const INTERNAL = /[ \t]*\/\*\*(?:(?!\*\/)[^])*@internal(?:(?!\*\/)[^])*\*\/\n.*;\n/g;

export const withoutComments = (code) => code.replace(DOC, '');

const modules = new Map();

/** A file's declarations by name, and the links by which it takes names from others and gives names out. */
function moduleAt(file) {
  if (modules.has(file)) return modules.get(file);
  const text = readFileSync(file, 'utf8');
  const { program, comments } = parseSync(file, text);
  const module = { declared: new Map(), imported: new Map(), exported: new Map() };
  modules.set(file, module);
  for (const statement of program.body) {
    const from = statement.source?.value;
    const source = from?.startsWith('.') ? join(dirname(file), from.replace(/\.js$/, '.d.ts')) : typesOf.get(from);
    if (statement.type === 'ExportAllDeclaration')
      for (const name of moduleAt(source).exported.keys()) module.exported.set(name, { source, name });
    for (const { imported, local, exported } of statement.specifiers ?? []) {
      if (exported) module.exported.set(exported.name, { source, name: local.name });
      else if (source) module.imported.set(local.name, { source, name: imported?.name });
    }
    const node = statement.declaration ?? statement;
    const comment = comments.find(({ end }) => end <= statement.start && !text.slice(end, statement.start).trim());
    for (const { id } of node.declarations ?? (node.id ? [node] : [])) {
      const own = node.declarations ? `const ${text.slice(id.start, id.end)};` : text.slice(node.start, node.end);
      const code = own
        .replace(/^declare /, '')
        .replace(INTERNAL, '')
        .replace(/ *(?:#private|private .*);\n/g, '');
      const before = module.declared.get(id.name);
      module.declared.set(id.name, {
        file,
        name: id.name,
        isType: /Interface|TypeAlias/.test(node.type),
        code: before ? `${before.code}\n${code}` : code,
        comment:
          before?.comment ??
          comment?.value
            .replace(/^\s*\*\s?/gm, '')
            .replace(/(?<!\n)\n(?!\n)/g, ' ')
            .trim(),
      });
      if (statement.declaration) module.exported.set(id.name, { name: id.name });
    }
  }
  return module;
}

function declarationOf(file, { source, name }) {
  if (source) return declarationOf(source, moduleAt(source).exported.get(name) ?? {});
  const { declared, imported } = moduleAt(file);
  return declared.get(name) ?? (imported.has(name) ? declarationOf(file, imported.get(name)) : undefined);
}

const byName = (a, b) => a.name.localeCompare(b.name, 'en');

export function exportsOf(entry) {
  const file = typesOf.get(`@spume/${entry.name}`);
  return [...moduleAt(file).exported.values()].map((link) => declarationOf(file, link)).sort(byName);
}

/** The types that some declarations mention, and that no public entry exports. A program can still depend on them. */
export function unnamedIn(declarations) {
  const [named, found] = [new Set(typedEntries().flatMap(exportsOf)), new Set()];
  const visit = ({ file, code }) => {
    for (const [name] of withoutComments(code).matchAll(/\b[A-Z]\w*|(?<=typeof )\w+/g)) {
      const other = declarationOf(file, { name });
      if (!other || named.has(other) || found.has(other) || other.comment?.includes('@internal')) continue;
      found.add(other);
      visit(other);
    }
  };
  declarations.forEach(visit);
  return [...found].sort(byName);
}
