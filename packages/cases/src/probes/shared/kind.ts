// What a kind of probe says of itself.
import type { Field, Particles, Rules } from '@spume/core';
import type { Bounds, Point, Shape } from '@spume/geometry';
import {
  type Findings,
  maybe,
  text,
  type Check,
  type KeySchemas,
  type Parsed,
  type Path,
  type Schema,
} from '@spume/schema';
import type * as z from 'zod/mini';
import { AXES, type Axes } from '../../keys/axes.js';
import type { Filled, Space } from '../../keys/keys.js';
import type { OwnCode } from '../../keys/named-fields.js';
import type { ShapeInput } from '../../keys/shape.js';
import type { Need, Sparse } from '../../records/needs.js';
import type { Draft, Observers, Prepared } from '../../records/record.js';
import type { Places } from './places.js';

/** What a probe measures, in what unit, and the ends of its columns' titles for one point. */
export interface Measured {
  readonly quantity: string;
  readonly unit: string;
  readonly components: readonly string[];
}

/** The ends of the titles, for some number of dimensions. */
type Components = (dimensions: number) => readonly string[];

const scalarColumn: Components = () => [''];
export const vectorColumns: Components = (dimensions) => AXES.slice(0, dimensions).map((axis) => `.${axis}`);
/** Of a moment, which in 2-D is a scalar. */
export const axialColumns: Components = (dimensions) => (dimensions === 3 ? vectorColumns : scalarColumn)(dimensions);

export const measuring =
  (quantity: string, unit: string, components: Components = scalarColumn) =>
  (dimensions: number): Measured => ({ quantity, unit, components: components(dimensions) });

/** The same for a sum, which in 2-D is for a metre of depth. */
export const summing =
  (quantity: string, unit: string, components?: Components) =>
  (dimensions: number): Measured =>
    measuring(quantity, dimensions === 2 ? `${unit} per m` : unit, components)(dimensions);

/** The state at one time, and what all probes need to know of it. */
export interface Instant {
  readonly state: Particles;
  readonly time: number;
  /** Whether a point is inside a wall. */
  isBlocked(point: Point): boolean;
  /** The box round the fluid. */
  wet(): Bounds;
}

/** It gives a number for each column, and NaN where it is dry. */
export type Reader = (instant: Instant) => readonly number[];

/** The least and the greatest of a probe's readings in every step. They are NaN if it was never wet. */
export interface Extremes {
  readonly least: number;
  readonly greatest: number;
  readonly timeOfGreatest: number;
}

/** Observers, and what reads them. */
export interface Watch extends Observers {
  readonly afterStep: Rules;
}

/** The keys that many kinds share. A kind takes one by putting it among its own. */
export const sharedKeys = {
  on: maybe(text, 'The name of a wall that the probe moves with'),
  of: maybe(text, 'The name of the one fluid that it reads. Default: all, but a gauge sees no gas'),
};

export const aboutKey = ({ point }: Axes): z.ZodMiniOptional<Schema<Point>> =>
  maybe(point, 'The point that a moment or the angular momentum is taken about');

export type BaseProbe = Parsed<typeof sharedKeys> & { readonly name: string };

/** `Own` is the probe's keys, with the one that selects its kind among them. */
export interface ProbeKind<Own = unknown, Key extends string = string> {
  /** The key that makes a probe one of this kind. */
  readonly key: Key;
  keys(space: Space): KeySchemas;
  /** What its keys must satisfy together. */
  readonly checks?: readonly Check<object>[];
  /** Whether that key holds the name of a wall, or those of several. */
  readonly namesWall?: boolean;
  /** What it looks up in the rest of the case. Its other hooks find that among the probe's keys. */
  resolve?(probe: BaseProbe & Own, description: OwnCode): object;
  measures(dimensions: number, probe: BaseProbe & Own): Measured;
  /** Where it reads, if at points. It has its columns for each. */
  places?(probe: BaseProbe & Own): Places;
  /** Whether a picture marks such a point. */
  readonly isMarked?: boolean;
  /** Whether it sees no gas, unless it is `of` one. */
  readonly seesLiquid?: boolean;
  /** Whether it reads the fluid at a place, so that it needs the fluid beyond an opening too. That goes without saying if it has `places`. */
  readonly isLocal?: boolean;
  /** Whether it picks out by itself the fluid that it is `of`. */
  readonly seesAllPhases?: boolean;
  /** The fields that it reads, beside those of frames. */
  fields?(probe: BaseProbe & Own): Sparse<Field>;
  needs?(probe: BaseProbe & Own, path: Path): Sparse<Need>;
  /** Refuses what is wrong whatever the geometry, and then what is wrong once all is known. */
  checkKeys?(probe: BaseProbe & Own, path: Path, draft: Draft, findings: Findings): void;
  check?(probe: BaseProbe & Own, path: Path, setup: Prepared, findings: Findings): void;
  /** A shape among its keys, and the way to it. Its reader gets that built. */
  shape?(probe: BaseProbe & Own): readonly [ShapeInput | undefined, Path];
  /** How the plan reads a case's probes of this kind after every step, and the extremes that this has found by some state. */
  watch?(setup: Prepared, probes: readonly (BaseProbe & Own)[]): Watch | undefined;
  extremes?(probe: BaseProbe & Own, state: Pick<Particles, 'globals'>): Extremes | undefined;
  /** It is called once for a case, so that like probes can share a traced operator and a reading. */
  readers(setup: Prepared): ReaderMaker<BaseProbe & Own>;
}

type ReaderMaker<Probe> = { make(probe: Probe, shape: Shape | undefined): Reader }['make'];

type OwnKeys<Schemas extends KeySchemas, Key extends string> = Filled<Parsed<Schemas>, Key & keyof Parsed<Schemas>>;

/** The record of a kind of probe. The types of its keys are inferred. */
export const probeKind = <const Key extends string, Schemas extends KeySchemas>(
  kind: { readonly key: Key; keys(space: Space): Schemas } & Omit<
    ProbeKind<NoInfer<OwnKeys<Schemas, Key>>>,
    'key' | 'keys'
  >,
): ProbeKind<OwnKeys<Schemas, Key>, Key> => kind;
