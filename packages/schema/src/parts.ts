import * as z from 'zod/mini';

export type KeySchemas = z.core.$ZodLooseShape;

export type Schema<T> = z.ZodMiniType<T>;

export type Check<T> = z.core.$ZodCheck<T>;

/** The type of an object that has some keys. */
export type Parsed<Keys extends KeySchemas> =
  z.output<z.ZodMiniObject<Keys, z.core.$strict>> extends infer T ? { readonly [Key in keyof T]: T[Key] } : never;

export const number: Schema<number> = z.number();

export const positive: Schema<number> = z.number().check(z.positive());

export const notNegative: Schema<number> = z.number().check(z.nonnegative());

export const text: Schema<string> = z.string();

/** A key that must be given, with the text that an editor shows for it. */
export const needed = <T>(schema: Schema<T>, description: string): Schema<T> => schema.check(z.describe(description));

/** The same for one that may be left out. */
export const maybe = <T>(schema: Schema<T>, description: string): z.ZodMiniOptional<Schema<T>> =>
  z.optional(schema).check(z.describe(description));

/** An object that refuses other keys. The keys that it knows go with the issue, as its message. */
export const record = <Keys extends KeySchemas>(keys: Keys): Schema<Parsed<Keys>> =>
  z.strictObject(keys, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? Object.keys(keys).join() : undefined),
  }) as Schema<unknown> as Schema<Parsed<Keys>>;

export const list = <T>(entry: Schema<T>): Schema<readonly T[]> => z.array(entry);

/** One of a table's names. */
export const nameIn = <Name extends string>(table: Readonly<Record<Name, unknown>>): Schema<Name> =>
  z.enum(Object.keys(table) as Name[]);

export const between = (least: number, most: number): Schema<number> => z.number().check(z.gte(least), z.lte(most));

export const requiring = <T>(test: (value: T) => boolean, error: string, path: string[] = []): Check<T> =>
  z.refine<T>(test, { error, path });

const given = (value: object, keys: readonly string[]): string[] =>
  keys.filter((key) => (value as Record<string, unknown>)[key] !== undefined);

export const oneOf = <T extends object>(keys: readonly string[]): Check<T> =>
  requiring(
    (value) => given(value, keys).length === 1,
    `must have exactly one of ${keys.map((key) => `"${key}"`).join(', ')}`,
  );

/** Allows a key only beside one of some others. */
export const onlyWith = <T extends object>(key: string, others: readonly string[]): Check<T> =>
  requiring(
    (value) => given(value, [key]).length === 0 || given(value, others).length > 0,
    `goes only with ${others.map((other) => `"${other}"`).join(' or ')}`,
    [key],
  );

/** Something that only a JavaScript module can give. A JSON Schema leaves it out. */
export const code = <T>(test: (value: unknown) => boolean, what: string): Schema<T> =>
  z
    .custom<T>(test, { error: `must be ${what}, which only a case in a JavaScript module can give` })
    .check(z.meta({ code: true }));

export const numbers = (length: number | undefined, why: string): Schema<readonly number[]> =>
  z
    .array(number)
    .check(
      requiring(
        (list) => list.length === (length ?? list.length),
        `must have ${length} ${length === 1 ? 'number' : 'numbers'}, ${why}`,
      ),
    );
