// Settles the keys of a case's scheme.
import type { Findings } from '@spume/schema';
import type { BaseScheme, SchemeKeys } from '../keys/case.js';
import { present } from '../records/needs.js';
import type { Conditions, Draft, Feature, Flow, Outline, Setting, Settings, Settling } from '../records/record.js';
import { valueOfDefault } from '../records/setting.js';
import { Reasoned, type Choice } from '../records/settings.js';
import { SCHEMES } from '../schemes/index.js';

interface Settlement {
  readonly scheme: BaseScheme & SchemeKeys;
  readonly choices: readonly Choice[];
}

const plainly = <T>(value: T | Reasoned<T>): T => (value instanceof Reasoned ? value.value : value);

/**
 * A key takes the user's value, or else the first default among: a feature's override, the scheme's own, a feature's, and
 * the usual one. A default may read other keys, so each is settled when it is first read.
 */
export function settleScheme(draft: Omit<Draft, 'description'> & Pick<Outline, 'description'>, flow: Flow): Settlement {
  const conditions: Conditions = { ...draft, ...flow, given: draft.input.scheme ?? {} };
  const features: readonly Partial<Feature>[] = draft.parts;
  const settings: Settings = Object.assign({}, draft.scheme.settings, ...features.map((part) => part.settings));
  const layers = present([
    ...features.map((each) => each.schemeOverrides),
    draft.scheme.defaults,
    ...features.map((each) => each.schemeDefaults),
  ]);
  const [scheme, settled] = [{ name: draft.scheme.name } as Settlement['scheme'], new Map<string, unknown>()];

  function settle(key: string, { usual, taken }: Setting<unknown>): unknown {
    const [own, given] = [valueOfDefault(usual, scheme, conditions), conditions.given[key] ?? undefined];
    const chosen =
      own === undefined
        ? own
        : (layers.map((layer) => valueOfDefault(layer[key], scheme, conditions)).find((value) => value !== undefined) ??
          own);
    if (given === undefined) return chosen;
    return taken ? taken(given, plainly(chosen), conditions) : own === undefined ? own : given;
  }

  for (const [key, declared] of Object.entries(settings))
    Object.defineProperty(scheme, key, {
      enumerable: true,
      get() {
        if (!settled.has(key)) settled.set(key, settle(key, declared));
        return plainly(settled.get(key));
      },
    });
  const entries = Object.entries(scheme).filter(([, value]) => value !== undefined);
  return {
    scheme: Object.fromEntries(entries) as Settlement['scheme'],
    choices: entries.flatMap(([key]) => {
      const value = settled.get(key);
      return value instanceof Reasoned ? [{ path: `scheme.${key}`, value: value.value, reason: value.reason }] : [];
    }),
  };
}

/** Warns of keys that belong to other schemes. */
export function checkUnusedKeys(
  { input, description: { scheme } }: Pick<Settling, 'input' | 'description'>,
  findings: Findings,
): void {
  const isHint = (key: string): boolean => SCHEMES.some(({ settings }) => settings[key]?.isHint);
  const keys = Object.entries(input.scheme ?? {}).flatMap(([key, value]) =>
    value === undefined || key in scheme || isHint(key) ? [] : [`"${key}"`],
  );
  if (keys.length > 0) findings.warn(['scheme'], `"${scheme.name}" has no use for ${keys.join(', ')}`);
}
