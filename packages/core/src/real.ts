// For Spume's own packages. It can change in any release.
export * from './language/real.js';
