// What the user takes away.
import { strToU8 } from 'fflate';
import { sourceOf } from '../gallery/examples.js';
import { entriesOf, fragmentOf, zipOf, type Entries } from '../project/archive.js';
import { dataOf } from '../project/text.js';
import type { Download, Project } from '../protocol.js';
import { ask } from './session.js';
import { draft, scene } from './store.js';

/** Time for the browser to start on a download, in milliseconds. */
const GRACE = 60_000;

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), GRACE);
}

export const stem = (): string => draft.value?.name ?? 'results';

/** For a case with first values from code: that code, and a module that joins the two. */
async function modulesOf({ start, text }: Project): Promise<Entries> {
  const [source, data] = [start && (await sourceOf(start)), dataOf(text)];
  if (!source || !data) return {};
  const joined = `import example from './${start}.js';\n\nconst keys = ${JSON.stringify(data, null, 2)};\n\nexport default { ...keys, fields: example.fields };\n`;
  return { [`${start}.js`]: strToU8(source), 'run-this.js': strToU8(joined) };
}

/** A case that names files comes with them, in a zip archive. */
export async function saveCase(): Promise<void> {
  const text = draft.value?.text ?? JSON.stringify(scene.value?.description, null, 2);
  const entries = draft.value ? { ...entriesOf(draft.value), ...(await modulesOf(draft.value)) } : {};
  if (Object.keys(entries).length > 1) save(`${stem()}.zip`, new Blob([zipOf(entries)]));
  else save(`${stem()}.json`, new Blob([text], { type: 'application/json' }));
}

export async function saveFromRun(kind: Download): Promise<void> {
  const file = await ask((engine) => engine.download(kind));
  if (file) save(`${stem()}-${file.name}`, file.content);
}

export function linkTo(project: Project): string {
  const fragment = fragmentOf(project);
  if (!fragment) throw new Error('The files of this case are too large for a link. Download the case, and send that.');
  return new URL(fragment, location.href).href;
}
