// Writes `src/checked.ts` for each package whose manifest names it as its entry. It is source, so this goes before the build.
import { basename, join } from 'node:path';
import { API } from 'typescript/sync';
import { argumentsOf } from './generated/shapes.js';
import { writeFiles } from './generated/write.js';
import { manifestIn, root, workspaces } from './workspaces.js';

const written = (shape) =>
  JSON.stringify(shape)
    .replace(/"(\w+)":/g, '$1:')
    .replace(/[:,]/g, '$& ')
    .replaceAll('"', "'");

function textOf({ program, checker }, workspace) {
  const entry = checker.getSymbolAtLocation(program.getSourceFile(join(workspace, 'src/index.ts')));
  const factories = checker.getExportsOfModule(entry).flatMap((symbol) => {
    const [{ name }, shapes] = [symbol, argumentsOf(checker, checker.getTypeOfSymbol(symbol))];
    const value = shapes && `/* @__PURE__ */ checked('${name}', plain.${name}, ${written(shapes)})`;
    return value ? [`export const ${name}: typeof plain.${name} = ${value};`] : [];
  });
  return [
    '// Written by "npm run generate", from the types of index.ts.',
    "import { checked } from '@spume/options';",
    "import * as plain from './index.js';",
    '',
    "export * from './index.js';",
    ...factories.sort(),
    '',
  ].join('\n');
}

const [api, config] = [new API({ cwd: root }), join(root, 'tsconfig.json')];
const project = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
const guarded = workspaces.filter((each) => manifestIn(each).exports['.']?.default === './dist/checked.js');
writeFiles(
  Object.fromEntries(guarded.map((each) => [`packages/${basename(each)}/src/checked.ts`, textOf(project, each)])),
);
api.close();
