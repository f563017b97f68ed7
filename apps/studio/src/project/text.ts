// Reads and changes the text of a case. Its comments and its layout stay as they were typed.
import {
  applyEdits,
  findNodeAtLocation,
  modify,
  parse,
  parseTree,
  type JSONPath,
  type Node,
  type ParseError,
} from 'jsonc-parser';

const LENIENT = { allowTrailingComma: true };

/** A case may name its files by paths, but a page has no folders. */
export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');

/** Nothing unless the text is a JSON object. */
export function dataOf(text: string): Record<string, unknown> | undefined {
  const errors: ParseError[] = [];
  try {
    const data: unknown = parse(text, errors, LENIENT);
    return errors.length === 0 && data?.constructor === Object ? (data as Record<string, unknown>) : undefined;
  } catch {
    // It is nested too deeply, as the check of the case will say.
    return undefined;
  }
}

export const valueAt = (data: unknown, path: JSONPath): unknown =>
  path.reduce((part, key) => (Object(part) as Record<PropertyKey, unknown>)[key], data);

/** The keys of a path as problems give it, such as `fluids[0].density`. */
export const keysOf = (path: string): JSONPath =>
  [...path.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([key, index]) => (index === undefined ? key : Number(index)));

/** JSON on one line, spaced as the examples are. */
export const inline = (value: unknown): string =>
  JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');

/** The library's own removal can take a list's closing bracket with it. */
function without(text: string, value?: Node): string {
  const entry = value?.parent?.type === 'property' ? value.parent : value;
  if (!entry) return text;
  const siblings = entry.parent?.children ?? [];
  const [before, after] = [-1, 1].map((way) => siblings[siblings.indexOf(entry) + way]);
  const [start, end] = [entry.offset, entry.offset + entry.length];
  if (after) return text.slice(0, start) + text.slice(after.offset);
  return before
    ? text.slice(0, before.offset + before.length) + text.slice(end)
    : text.slice(0, start) + text.slice(end).replace(/^\s*,/, '');
}

/** The text with a key set, or without it for `undefined`. A last key of −1 adds to a list. */
export function withKey(text: string, path: JSONPath, value: unknown): string {
  const tree = parseTree(text, [], LENIENT);
  const has = (length: number): boolean => Boolean(tree && findNodeAtLocation(tree, path.slice(0, length)));
  if (value === undefined) return without(text, tree && findNodeAtLocation(tree, path));
  const edits = modify(text, path, value, {}).map(({ offset, length, content }) => {
    const [, comma, key = '', json] = /^(,?)("\w+": )?(.*)$/s.exec(content) as RegExpExecArray;
    // A new entry starts a line if the one before it does.
    const parent =
      tree &&
      findNodeAtLocation(
        tree,
        path.slice(
          0,
          path.findLastIndex((_, k) => has(k)),
        ),
      );
    const indent = /\n[ \t]*$/.exec(text.slice(0, parent?.children?.at(-1)?.offset))?.[0] ?? ' ';
    return { offset, length, content: `${comma && comma + indent}${key}${inline(JSON.parse(json))}` };
  });
  return applyEdits(text, edits);
}

/** The names of the meshes and tables in a case, also in one that does not parse. */
export function filesNamedIn(text: string): string[] {
  const names = [...text.matchAll(/"(?:file|table|particles)"\s*:\s*"((?:[^"\\]|\\.)*)"/g)];
  return [...new Set(names.map(([, path]) => fileNameOf(String(parse(`"${path}"`)))))];
}

/** The stretch of text that a problem is about: its key, or the nearest that is there. */
export function placeOf(
  text: string,
  { path, message }: { path: string; message: string },
): [from: number, to: number] {
  const [, line, column] = (path === '' && /line (\d+), column (\d+)/.exec(message)) || [];
  if (line) {
    const from = text.split('\n', Number(line) - 1).reduce((sum, each) => sum + each.length + 1, Number(column) - 1);
    return [Math.min(from, text.length), Math.min(from + 1, text.length)];
  }
  const [tree, keys] = [dataOf(text) && parseTree(text, [], LENIENT), keysOf(path)];
  for (; tree && keys.length > 0; keys.pop()) {
    const node = findNodeAtLocation(tree, keys);
    const key = node?.parent?.type === 'property' ? node.parent.children?.[0] : node;
    if (key) return [key.offset, key.offset + (key.children ? 1 : key.length)];
  }
  return tree ? [tree.offset, tree.offset + 1] : [0, 0];
}
