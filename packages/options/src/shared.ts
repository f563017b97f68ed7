/** A spread copies a symbol too, so an object made from shared options is as lenient about their keys. */
const SPARE = Symbol('keys that a factory may leave unread');

/** Options for several factories, each of which reads only some. Keys that are added to them later are still checked. */
export const sharedOptions = <T extends object>(options: T): T => ({ ...options, [SPARE]: Object.keys(options) });

export const spareKeysOf = (options: object): readonly string[] => (options as { [SPARE]?: string[] })[SPARE] ?? [];
