import { ALIKE } from '@spume/core/internal';
import { localColumn, range, shortfallOf, type Column, type Reach, type Relation } from '@spume/compiler';
import { CHUNK, type Target } from '../sweep/compile.js';
import type { Task } from '../wasm/module.js';
import { lanewise } from '../wasm/simd.js';
import { add, at, f64Const, mul, op, sub, type Body, type Code } from '../wasm/text.js';
import type { Arena } from '../memory/arena.js';
import { listedColumn } from './displacements.js';
import { ListWriter } from './list-writer.js';

/** What the host tells the builder of each axis of a source set, as doubles. Places are measured from the origin. */
export const AXIS_FACTS = ['low', 'high', 'gridMin', 'perCell', 'lastCell'] as const;
export type AxisFact = (typeof AXIS_FACTS)[number];

/** And then of the tier as a whole. */
export const TIER_FACTS = ['shortest', 'longest', 'firstCell'] as const;
export const factsInTier = (dimensions: number): number => AXIS_FACTS.length * dimensions + TIER_FACTS.length;

export interface BuildInputs {
  readonly arena: Arena;
  readonly laneTable: number;
  /** The address of the list radius and then its skin, as doubles. */
  readonly radius: number;
  readonly reach: Reach;
  readonly tiers: number;
  /** The addresses of the source set's axis facts and cell starts. */
  readonly facts: number;
  readonly starts: number;
}

/** How far a cluster looks, and in which grid. */
interface Range {
  readonly radius: string;
  readonly squaredRadius: string;
  readonly cells: readonly string[];
  readonly firstCell: string;
}

type Interval = readonly [string, string];
const f64 = (name: string, ...args: readonly string[]): string => op(`f64.${name}`, ...args);
const whole = (value: string): string => op('i32.trunc_sat_f64_s', value);

/** Visits the stretches of sorted particles that hold a box of cells, in rising order. See `keyOf` for the order. */
function eachStretch(
  body: Body,
  axes: readonly { readonly cells: string; readonly span: Interval }[],
  row: Code,
  visit: (firstCell: string, endCell: string) => void,
): void {
  const { cells, span } = axes[axes.length - 1];
  const backward = op('i32.and', row, 1);
  const [first, end] = [0, 1].map((side) =>
    add(mul(row, cells), op('select', sub(cells, span[1 - side]), span[side], backward)),
  );
  if (axes.length === 1) visit(first, end);
  else body.for('row', [first, end], (inner) => eachStretch(body, axes.slice(0, -1), inner, visit));
}

/** Writes the task that lists, for each cluster of the target, every source particle near any of its lanes. */
export function compileBuilder(relation: Relation, inputs: BuildInputs, { module, layout, lists }: Target): Task {
  const { shape } = layout;
  const { dimensions, periodic } = lists.space;
  const axes = range(dimensions);
  const single = shape.scalar === 'f32';
  /** The byte offset of the facts of the tier that the code is now written for. */
  let tier: Code = 0;
  const factAt = (index: number): string => at('f64.load', inputs.facts + 8 * index, tier);
  const fact = (name: AxisFact, axis: number): string => factAt(axis * AXIS_FACTS.length + AXIS_FACTS.indexOf(name));
  const tierFact = (name: (typeof TIER_FACTS)[number]): string =>
    factAt(dimensions * AXIS_FACTS.length + TIER_FACTS.indexOf(name));
  const { isGraded, support, smoothingLengths } = inputs.reach;
  const real = (value: string): string => (single ? op('f32.demote_f64', value) : value);
  const place = (set: string, axis: number): number => layout.address(localColumn(set, axis));
  const size = { count: layout.items(relation.target), size: 2 * CHUNK.looping };

  return module.task(`list ${relation.source} near ${relation.target}`, size, (body, from, to) => {
    const cursor = inputs.arena.cursor(body);
    const rangeOf = (length: string): Range => {
      const radius = body.let('f64', 'radius', length);
      return {
        radius,
        squaredRadius: body.let('v128', 'squaredRadius', lanewise(shape, 'splat', real(f64('mul', radius, radius)))),
        cells: axes.map((axis) => body.let('i32', 'cells', add(whole(fact('lastCell', axis)), 1))),
        firstCell: body.let('i32', 'firstCell', whole(tierFact('firstCell'))),
      };
    };
    const common = isGraded
      ? undefined
      : rangeOf(f64('sub', at('f64.load', inputs.radius, 0), f64Const(shortfallOf(inputs.reach, relation))));

    /** Visits each tier that can hold neighbours of a cluster, given how to load a column for each of its lanes. */
    function eachTier(lanesOf: (column: Column) => string[], visit: (within: Range) => void): void {
      if (common) return visit(common);
      const own = smoothingLengths.get(relation.target) as number | Column;
      const lengths = typeof own === 'number' ? [f64Const(own)] : lanesOf(own);
      const [shortest, longest] = ['pmin', 'pmax'].map((name) => body.let('f64', 'length', extreme(name, lengths)));
      const bytes = 8 * factsInTier(dimensions);
      body.for('tier', [0, inputs.tiers * bytes, bytes], (offset) => {
        tier = offset;
        const isUnder = (a: string, b: string): string => f64('lt', a, f64('mul', b, f64Const(1.001 * ALIKE)));
        const counts =
          relation.sizes === 'alike'
            ? op('i32.and', isUnder(shortest, tierFact('longest')), isUnder(tierFact('shortest'), longest))
            : f64('gt', tierFact('longest'), f64Const(0));
        const twice = f64('add', longest, relation.sizes ? longest : tierFact('longest'));
        body.if(counts, () =>
          visit(rangeOf(f64('add', f64('mul', twice, f64Const(support / 2)), at('f64.load', inputs.radius + 8, 0)))),
        );
      });
    }

    /** Visits each periodic shift that brings a box over the source's bounds. */
    function eachImage(
      box: readonly Interval[],
      shift: readonly string[],
      visit: (shift: readonly string[]) => void,
    ): void {
      const axis = shift.length;
      if (axis === dimensions) return visit(shift);
      const [least, most] = [f64('sub', fact('low', axis), box[axis][1]), f64('sub', fact('high', axis), box[axis][0])];
      const interval = periodic[axis];
      if (!interval) {
        const overlaps = op('i32.and', f64('le', least, f64Const(0)), f64('ge', most, f64Const(0)));
        return body.if(overlaps, () => eachImage(box, [...shift, f64Const(0)], visit));
      }
      const period = f64Const(interval[1] - interval[0]);
      const turns = [
        whole(f64('ceil', f64('div', least, period))),
        add(whole(f64('floor', f64('div', most, period))), 1),
      ] as const;
      body.for('image', turns, (turn) =>
        eachImage(box, [...shift, body.let('f64', 'shift', f64('mul', f64('convert_i32_s', turn), period))], visit),
      );
    }

    function cellAlong(axis: number, x: string): string {
      const along = f64('mul', f64('sub', x, fact('gridMin', axis)), fact('perCell', axis));
      return whole(f64('max', f64('min', along, fact('lastCell', axis)), f64Const(0)));
    }

    /** One bit for each of the candidates from j on: whether it is near any of the centres. */
    function test(centres: readonly (readonly string[])[], j: string, squaredRadius: string): string {
      const offset = body.let('i32', 'offset', mul(j, shape.bytes));
      const there = axes.map((axis) =>
        body.let('v128', 'there', at('v128.load', place(relation.source, axis), offset)),
      );
      const distances = centres.map((centre) =>
        axes
          .map((axis) => body.let('v128', 'offset', lanewise(shape, 'sub', centre[axis], there[axis])))
          .map((part) => lanewise(shape, 'mul', part, part))
          .reduce((a, b) => lanewise(shape, 'add', a, b)),
      );
      const nearest = distances.reduce((a, b) => lanewise(shape, 'pmin', a, b));
      return op(`${shape.integer}.bitmask`, lanewise(shape, 'lt', nearest, squaredRadius));
    }

    body.for('i', [from, to, shape.lanes], (i) => {
      const own = body.let('i32', 'own', mul(i, shape.bytes));
      const list = new ListWriter(
        body,
        cursor,
        { shape, headerBytes: lists.headerBytes, laneTable: inputs.laneTable },
        lists.head(relation, own),
      );
      const widened = (x: string): string => (single ? f64('promote_f32', x) : x);
      const load = (address: number, lane: number): string =>
        at(`${shape.scalar}.load`, address + lane * shape.bytes, own);
      const lanesOf = (column: Column): string[] =>
        range(shape.lanes).map((lane) => widened(load(layout.address(column), lane)));
      const lanes = range(shape.lanes).map((lane) =>
        axes.map((axis) => {
          const { target, displacement } = relation;
          const home = load(place(target, axis), lane);
          const x = displacement
            ? op(`${shape.scalar}.add`, home, load(layout.address(listedColumn(target, displacement, axis)), lane))
            : home;
          return body.let('f64', 'lane', widened(x));
        }),
      );
      const bounds = axes.map((axis) =>
        ['pmin', 'pmax'].map((name) =>
          body.let(
            'f64',
            'bound',
            extreme(
              name,
              lanes.map((lane) => lane[axis]),
            ),
          ),
        ),
      );
      eachTier(lanesOf, ({ radius, squaredRadius, cells, firstCell }) => {
        const box = bounds.map(([low, high]): Interval => [
          body.let('f64', 'low', f64('sub', low, radius)),
          body.let('f64', 'high', f64('add', high, radius)),
        ]);
        eachImage(box, [], (shift) => {
          const shifted = (x: string, axis: number): string => (periodic[axis] ? f64('add', x, shift[axis]) : x);
          const centres = lanes.map((lane) =>
            lane.map((x, axis) => body.let('v128', 'centre', lanewise(shape, 'splat', real(shifted(x, axis))))),
          );
          const spans = box.map(([low, high], axis) => ({
            cells: cells[axis],
            span: [
              body.let('i32', 'firstCell', cellAlong(axis, shifted(low, axis))),
              body.let('i32', 'endCell', add(cellAlong(axis, shifted(high, axis)), 1)),
            ] as const,
          }));
          const start = (cell: string): string => at('i32.load', inputs.starts, mul(add(cell, firstCell), 4));
          eachStretch(body, spans, 0, (first, end) =>
            list.append([start(first), start(end)], periodic.some(Boolean) ? shift.map(real) : [], (j) =>
              test(centres, j, squaredRadius),
            ),
          );
          list.close();
        });
      });
    });
    cursor.save();
  });
}

/** The vector `pmin` and `pmax` have no branches, which the scalar `min` and `max` do. */
const extreme = (name: string, values: readonly string[]): string =>
  op(
    'f64x2.extract_lane 0',
    values.map((value) => op('f64x2.splat', value)).reduce((a, b) => op(`f64x2.${name}`, a, b)),
  );
