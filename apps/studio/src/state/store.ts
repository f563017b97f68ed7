// All that the page shows.
import { signal, type Signal } from '@preact/signals';
import { messageOf } from '../format.js';
import type { BackendName, Chart, Project, Scene, Snapshot, Verdict } from '../protocol.js';
import { Ended } from './connection.js';

export type Page = 'run' | 'gallery' | 'operators';
export type Tab = 'plots' | 'settings' | 'json';
export const SOUND: Verdict = { problems: [], warnings: [] };

export const page: Signal<Page> = signal('run');
export const tab: Signal<Tab> = signal('plots');

/** The case as it is typed, and as it runs. Results have neither. */
export const draft: Signal<Project | undefined> = signal();
export const running: Signal<Project | undefined> = signal();
export const verdict: Signal<Verdict> = signal(SOUND);
export const title: Signal<string> = signal('');

export const backend: Signal<BackendName> = signal('cpu');
export const scene: Signal<Scene | undefined> = signal();
export const snapshot: Signal<Snapshot | undefined> = signal();
export const charts: Signal<readonly Chart[]> = signal([]);
export const isPlaying: Signal<boolean> = signal(false);
/** Steps in a second on the clock, of late. */
export const stepRate: Signal<number | undefined> = signal();
/** What the user is waiting for. */
export const busy: Signal<string | undefined> = signal();

/** The key of the colouring that was chosen. */
export const colourKey: Signal<string | undefined> = signal();
/** A dropped table, until the user says which wall it moves. */
export const looseTable: Signal<string | undefined> = signal();

export const notice: Signal<{ readonly text: string; readonly isError?: boolean } | undefined> = signal();

export const tell = (text: string): void => void (notice.value = { text });

/** Shows why something that the user asked for has failed. */
export function complain(error: unknown): void {
  if (!(error instanceof Ended)) notice.value = { text: messageOf(error), isError: true };
}
