import type { InitializeHook, ResolveHook } from 'node:module';

let caseUrl: string;

export const initialize: InitializeHook<string> = (url) => void (caseUrl = url);

const OURS = /^(?:@spume\/(.+)|spume(?:\/(.+))?)$/;

/** A case is an ES module in any folder, and its imports of Spume are the command's own copies, so nothing need be installed. */
export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier === caseUrl) return { url: caseUrl, format: 'module', shortCircuit: true };
  const found = OURS.exec(specifier);
  if (!found) return next(specifier, context);
  const [entry, fromHere] = [found[1] ?? found[2] ?? 'all', { ...context, parentURL: import.meta.url }];
  // Within the package `spume`, the others are its entries.
  const isInWhole = new URL('../..', import.meta.url).pathname.endsWith('/dist/cli/');
  return next(isInWhole ? (entry === 'all' ? 'spume' : `spume/${entry}`) : `@spume/${entry}`, fromHere);
};
