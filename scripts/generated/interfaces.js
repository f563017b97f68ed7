// The record of what each package promises. A line that changes or goes may break a released program.
import { join, relative } from 'node:path';
import { commands } from '../../apps/cli/dist/main.js';
import { root } from '../workspaces.js';
import { exportsOf, typedEntries, unnamedIn, withoutComments } from './declarations.js';

function recordOf(entry) {
  const exported = exportsOf(entry);
  return [
    `// @spume/${entry.name}`,
    ...exported.map(({ code }) => withoutComments(code).replace(/^(?=\w)/gm, 'export ')),
    ...unnamedIn(exported).map(({ code }) => withoutComments(code)),
    '',
  ].join('\n');
}

const usageOf = (command) =>
  [
    [
      'spume',
      command.name(),
      ...command.registeredArguments.map((each) => (each.required ? `<${each.name()}>` : `[${each.name()}]`)),
    ].join(' '),
    ...command.options.map(({ flags, argChoices = [] }) => `  ${flags} ${argChoices.join('|')}`.trimEnd()),
    '',
  ].join('\n');

export function interfaceFiles() {
  const files = { 'apps/cli/interface.txt': commands().commands.map(usageOf).join('') };
  for (const entry of typedEntries()) {
    const name = relative(root, join(entry.workspace, 'interface.txt'));
    files[name] = (files[name] ? `${files[name]}\n` : '') + recordOf(entry);
  }
  return files;
}
