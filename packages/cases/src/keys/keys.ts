// How a record declares its keys. The types of a case, its JSON Schema and the reference page all follow from them.
import type { Check, KeySchemas, Parsed, Schema } from '@spume/schema';
import type * as z from 'zod/mini';
import { axesIn, type Axes } from './axes.js';
import { shapeSchema, type ShapeInput } from './shape.js';

/** The most fluids, walls or zones that a case may have. */
export const MOST_ENTRIES = 100;

export interface Space extends Axes {
  readonly shape: Schema<ShapeInput>;
}

export function spaceIn(dimensions: number | undefined): Space {
  const axes = axesIn(dimensions);
  return { ...axes, shape: shapeSchema(axes) };
}

/** A part of a schema that is made anew for each number of dimensions, and that may hold shapes. */
export const inSpace = <T>(make: (space: Space) => T): ((space: Space) => T) => make;

/** What such a part accepts. */
export type Input<Make extends (space: Space) => z.ZodMiniType> = z.output<ReturnType<Make>>;

/** Where keys go: in the case itself, in a fluid, in what a fluid is made of, and in a wall. */
export type Section = 'case' | 'fluid' | 'material' | 'wall';

export interface KeysBySection extends Partial<Record<Section, KeySchemas>> {
  /** What a fluid's or a wall's keys must satisfy together. */
  readonly checks?: Partial<Record<'fluid' | 'wall', readonly Check<object>[]>>;
}

export interface Keys<Types = Record<Section, unknown>> {
  (space: Space): KeysBySection;
  /** Only the type checker sees it. */
  readonly types?: Types;
}

type ParsedIn<Given, Name extends Section> =
  Given extends Record<Name, infer Own extends KeySchemas> ? Parsed<Own> : unknown;

export const declareKeys = <Given extends KeysBySection>(
  make: (space: Space) => Given,
): Keys<{
  case: ParsedIn<Given, 'case'>;
  fluid: ParsedIn<Given, 'fluid'>;
  material: ParsedIn<Given, 'material'>;
  wall: ParsedIn<Given, 'wall'>;
}> => make;

/** All of a union's members at once. */
export type Merged<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The keys that one or more declarations put in a section. */
export type KeysIn<Declared extends Keys, Name extends Section> = (
  Declared extends Keys<infer Types extends Record<Section, unknown>> ? (each: Types[Name]) => void : never
) extends (all: infer All) => void
  ? All
  : never;

/** Those of a type's keys that a default always fills in. */
export type Filled<T, Key extends keyof T> = Omit<T, Key> & Required<Pick<T, Key>>;
