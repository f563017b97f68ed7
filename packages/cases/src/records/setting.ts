import type { Schema } from '@spume/schema';
import type { BaseScheme, SchemeKeys } from '../keys/case.js';
import type { Conditions, Default, Setting } from './record.js';
import type { Reasoned } from './settings.js';

const described = (description: string, usual: unknown): string => {
  const value = typeof usual === 'number' && usual > 0 && usual < 1e-3 ? usual.toExponential() : String(usual);
  return typeof usual === 'function' ? description : [description, `Default: ${value}`].filter(Boolean).join('. ');
};

/** A key of `scheme` that always gets a value. A plain default is added to its description. */
export const setting = <T extends {}>(
  schema: Schema<T>,
  description: string,
  usual: Default<NoInfer<T>>,
): Setting<T> => ({
  schema,
  description: described(description, usual),
  usual,
});

/** One that a case has a use for only on some condition. */
export const settingIf = <T extends {}>(
  isUsed: (scheme: BaseScheme & SchemeKeys, conditions: Conditions) => unknown,
  { usual, ...rest }: Setting<T>,
): Setting<T | undefined> => ({
  ...rest,
  usual: (scheme, conditions) => (isUsed(scheme, conditions) ? valueOfDefault(usual, scheme, conditions) : undefined),
});

export const valueOfDefault = <T>(
  given: Default<T>,
  scheme: BaseScheme & SchemeKeys,
  conditions: Conditions,
): T | Reasoned<T> | undefined =>
  typeof given === 'function'
    ? (given as (scheme: SchemeKeys, conditions: Conditions) => T | Reasoned<T> | undefined)(scheme, conditions)
    : given;
