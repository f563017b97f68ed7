// For Spume's own packages. It can change in any release.
export { MOST_THREADS } from './backend.js';
