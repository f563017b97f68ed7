// How a record declares a key of `scheme`, with its default.
import type { Schema } from '@spume/schema';
import type { BaseScheme, SchemeKeys } from '../keys/case.js';

/** A value that the case's own make-up calls for. A run says so. */
export class Reasoned<T> {
  constructor(
    readonly value: T,
    readonly reason: string,
  ) {}
}

/** The reason follows "since". */
export const because = <const T>(value: T, reason: string): Reasoned<T> => new Reasoned(value, reason);

/** A function gets the scheme's other keys, each settled when it is first read. It gives nothing to leave the choice to others. */
export type DefaultIn<Context, T> =
  T | Reasoned<T> | ((scheme: BaseScheme & SchemeKeys, context: Context) => T | Reasoned<T> | undefined);

export interface SettingIn<Context, T> {
  readonly schema: Schema<T & {}>;
  readonly description: string;
  /** Where this gives nothing, the case has no use for the key. */
  readonly usual: DefaultIn<Context, T>;
  /** What is taken for a value that the case gives, if that may be another. */
  taken?(given: T & {}, usual: T, context: Context): T | Reasoned<T> | undefined;
  /** Whether every scheme takes a hint from it, so that it is never called useless. */
  readonly isHint?: boolean;
}

/** The values of some settings. */
export type Settled<Declared> = {
  readonly [
    Key in keyof Declared as Declared[Key] extends SettingIn<never, infer T>
      ? undefined extends T
        ? never
        : Key
      : never
  ]: Declared[Key] extends SettingIn<never, infer T> ? T : never;
} & {
  readonly [Key in keyof Declared]?: Declared[Key] extends SettingIn<never, infer T> ? T : never;
};

/** Something that set-up has chosen for a case, and why. */
export interface Choice {
  /** The key, such as `scheme.name`. */
  readonly path: string;
  readonly value: string | number | boolean;
  readonly reason: string;
}
