// The address says what the page shows, so that Back, Reload and a copied address all work.
import { batch, effect, signal, type Signal } from '@preact/signals';
import { exhibitOf, EXHIBITS } from '../gallery/catalogue.js';
import { projectOf } from '../gallery/project.js';
import { fragmentOf, projectInLink } from '../project/archive.js';
import type { Folder, Project } from '../protocol.js';
import { close, pause, showResults, start } from './session.js';
import { colourKey, complain, draft, page, SOUND, tab, title, verdict } from './store.js';

/** Milliseconds without a change, after which the address takes the draft. */
const LULL = 500;

/** The address of the run, to go back to from another page. */
export const runFragment: Signal<string | undefined> = signal();
/** What an address cannot hold whole, for as long as the tab is open. */
const remembered = new Map<string, Project | Folder>();
/** The draft that `runFragment` stands for. */
let addressed: Project | undefined;

function show(name: string, project?: Project): void {
  const exhibit = exhibitOf(name);
  batch(() => {
    title.value = exhibit?.title ?? name;
    colourKey.value = exhibit?.colour;
    draft.value = addressed = project;
    verdict.value = SOUND;
    tab.value = 'plots';
  });
}

async function open(what: Project | Folder): Promise<void> {
  if (typeof what === 'string' || !('text' in what)) {
    if (await showResults(what)) show('Results');
    return;
  }
  close();
  show(what.name, what);
  await start(what);
}

/** What an address asks for. The server names its results, if it was given any. */
async function targetOf(fragment: string): Promise<Project | Folder> {
  const keys = new URLSearchParams(fragment.slice(1));
  const served = document.querySelector<HTMLMetaElement>('meta[name="results"]')?.content;
  const name = keys.get('example');
  const exhibit = name === null ? EXHIBITS[0] : exhibitOf(name);
  if (keys.has('case')) return projectInLink(keys);
  if (keys.has('opened')) throw new Error('A page cannot read your files by itself. Drop them on it again.');
  if (!exhibit) throw new Error(`There is no example "${name}". The gallery has them all.`);
  return served && name === null ? new URL(served, location.href).href : projectOf(exhibit);
}

async function follow(): Promise<void> {
  const fragment = location.hash || '#';
  page.value = fragment === '#gallery' ? 'gallery' : fragment === '#operators' ? 'operators' : 'run';
  if (page.value !== 'run') return pause();
  if (fragment === runFragment.value) return;
  const target = remembered.get(fragment) ?? (await targetOf(fragment));
  runFragment.value = fragment;
  await open(target);
}

/** An address for anything. A case whose files are too large for it goes without them. */
function addressOf(what: Project | Folder): string {
  const own = typeof what !== 'string' && 'text' in what && (fragmentOf(what) ?? fragmentOf({ ...what, files: {} }));
  const fragment = own || `#opened=${remembered.size}`;
  remembered.set(fragment, what);
  return fragment;
}

function keepDraft(): void {
  if (!draft.value || draft.value === addressed) return;
  addressed = draft.value;
  runFragment.value = addressOf(addressed);
  if (page.value === 'run') history.replaceState(null, '', runFragment.value);
}

/** Opens what the user has brought, as a new entry of the history. */
export async function visit(what: Project | Folder): Promise<void> {
  keepDraft();
  runFragment.value = addressOf(what);
  history.pushState(null, '', runFragment.value);
  page.value = 'run';
  await open(what);
}

export function startRouting(): void {
  const go = (): void => void follow().catch(complain);
  addEventListener('hashchange', go);
  // A link must not leave the last keys that were typed behind.
  addEventListener('click', ({ target }) => (target as Element).closest('a') && keepDraft(), true);
  effect(() => {
    const timer = draft.value && setTimeout(keepDraft, LULL);
    return () => clearTimeout(timer);
  });
  go();
}
