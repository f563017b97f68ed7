// Changes to the case.
import type { Point } from '@spume/geometry';
import type { JSONPath } from 'jsonc-parser';
import { dataOf, valueAt, withKey } from '../project/text.js';
import type { Project } from '../protocol.js';
import type { Engine } from '../worker/engine.js';
import type { Connection } from './connection.js';
import { ask, connect, start } from './session.js';
import { complain, draft, running, scene, verdict } from './store.js';

/** Milliseconds without typing, after which the case is checked. */
const LULL = 350;

let checker: Connection<Engine> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** A worker apart from the run's. Whatever it was still checking is out of date. */
export function freshChecker(): Connection<Engine> {
  if (checker && !checker.isBusy) return checker;
  checker?.end();
  return (checker = connect());
}

async function check(project: Project): Promise<void> {
  const found = await freshChecker().ask((engine) => engine.check(project));
  if (draft.value === project) verdict.value = found;
}

export function type(text: string): void {
  if (!draft.value || text === draft.value.text) return;
  const project = (draft.value = { ...draft.value, text });
  clearTimeout(timer);
  timer = setTimeout(() => check(project).catch(complain), LULL);
}

export function runDraft(): void {
  clearTimeout(timer);
  if (draft.value) void start(draft.value);
}

/** Sets one key, and runs the case anew. */
export function change(path: JSONPath, value: unknown): void {
  if (!draft.value) return;
  try {
    draft.value = { ...draft.value, text: withKey(draft.value.text, path, value) };
  } catch {
    return complain(`"${path[0]}" is not of the right kind to take this. Mend it in the JSON.`);
  }
  runDraft();
}

/** The entries of one of a case's lists. */
export function listIn(text: string | undefined, key: string): readonly unknown[] {
  const list = dataOf(text ?? '')?.[key];
  return Array.isArray(list) ? list : [];
}

/** Their names, or those that the run gives them. */
export const namesIn = (text: string | undefined, key: 'probes' | 'walls' | 'fluids'): string[] =>
  listIn(text, key).map((entry, k) => String(valueAt(entry, ['name']) ?? `${key.slice(0, -1)} ${k + 1}`));

export function unusedName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem} ${number}`;
  return name;
}

/** Changes the probes while the run goes on, and in the draft too if that can be read. */
async function changeProbes(edit: (text: string) => string): Promise<void> {
  const before = running.value;
  if (!before) return;
  const after = { ...before, text: edit(before.text) };
  const [problem] = (await ask((engine) => engine.watch(after)))?.problems ?? [];
  if (problem) throw new Error(`The probe is refused: it ${problem.message}.`);
  running.value = after;
  if (draft.value && dataOf(draft.value.text)) draft.value = { ...draft.value, text: edit(draft.value.text) };
}

let edits: Promise<void> = Promise.resolve();
const queue = (edit: (text: string) => string): void =>
  void (edits = edits.then(() => changeProbes(edit)).catch(complain));

export const PROBE_KINDS = {
  pressureAt: 'Pressure',
  velocityAt: 'Velocity',
  surfaceAt: 'Surface height',
  temperatureAt: 'Temperature',
} as const;
export type ProbeKind = keyof typeof PROBE_KINDS;

export function addProbe(kind: ProbeKind, point: Point): void {
  // To a tenth of a particle or better.
  const digits = Math.ceil(-Math.log10((scene.value?.sizes.at(-1) ?? 1) / 10));
  const place = point.map((x) => Number(x.toFixed(Math.max(0, Math.min(digits, 100)))));
  const at = kind === 'surfaceAt' ? place.slice(0, -1) : place;
  queue((text) => {
    const name = unusedName(kind.replace('At', ''), namesIn(text, 'probes'));
    return withKey(text, ['probes', -1], { name, [kind]: at });
  });
}

export const removeProbe = (name: string): void =>
  queue((text) => {
    const index = namesIn(text, 'probes').indexOf(name);
    if (index < 0) return text;
    // Those after it are named by their numbers, which must outlast it.
    const named = namesIn(text, 'probes').reduce((sofar, each, k) => withKey(sofar, ['probes', k, 'name'], each), text);
    return withKey(named, ['probes', index], undefined);
  });
