import type { InitializeHook, ResolveHook } from 'node:module';

let caseUrl: string;

export const initialize: InitializeHook<string> = (url) => void (caseUrl = url);

/** A case is an ES module in any folder, and `@spume/*` are the command's own copies, so nothing need be installed. */
export const resolve: ResolveHook = (specifier, context, next) =>
  specifier === caseUrl
    ? { url: caseUrl, format: 'module', shortCircuit: true }
    : next(specifier, specifier.startsWith('@spume/') ? { ...context, parentURL: import.meta.url } : context);
