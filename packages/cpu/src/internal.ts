// For Spume's own packages. It can change in any release.
export { MOST_THREADS, type Watcher } from '@spume/loops';
export { OutOfMemory } from './shortage.js';
export { THREAD_CODE_MB } from './threads.js';
