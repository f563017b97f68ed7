import { ALIKE } from '@spume/core/internal';
import { localColumn, range, shortfallOf, type Column, type Reach, type Relation } from '@spume/compiler';
import type { Body } from '../form/body.js';
import {
  add,
  and,
  bits,
  constant,
  convert,
  div,
  lanewise,
  le,
  load,
  lt,
  max,
  min,
  mul,
  select,
  splat,
  sub,
  type Code,
  type Expression,
} from '../form/expressions.js';
import type { Task } from '../form/module.js';
import { F64, INT, laneType } from '../form/types.js';
import type { Arena } from '../memory/arena.js';
import { CHUNK, type Target } from '../sweep/compile.js';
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
  readonly radius: Expression;
  readonly squaredRadius: Expression;
  readonly cells: readonly Expression[];
  readonly firstCell: Expression;
}

type Point = readonly Expression[];
type Interval = readonly [Expression, Expression];
const whole = (value: Expression): Expression => convert(INT, value);
const floor = (value: Expression): Expression => lanewise('floor', value);
const negated = (value: Expression): Expression => lanewise('neg', value);

/** Visits the stretches of sorted particles that hold a box of cells, in rising order. See `keyOf` for the order. */
function eachStretch(
  body: Body,
  axes: readonly { readonly cells: Expression; readonly span: Interval }[],
  row: Code,
  visit: (firstCell: Expression, endCell: Expression) => void,
): void {
  const { cells, span } = axes[axes.length - 1];
  const [first, end] = [0, 1].map((side) =>
    add(mul(row, cells), select(and(row, 1), sub(cells, span[1 - side]), span[side])),
  );
  if (axes.length === 1) visit(first, end);
  else body.for('row', [first, end], (inner) => eachStretch(body, axes.slice(0, -1), inner, visit));
}

/** Writes the task that lists, for each cluster of the target, every source particle near any of its lanes. */
export function compileBuilder(relation: Relation, inputs: BuildInputs, { module, layout, lists }: Target): Task {
  const { shape, wide } = layout;
  const { dimensions, periodic } = lists.space;
  const axes = range(dimensions);
  /** The byte offset of the facts of the tier that the code is now written for. */
  let tier: Code = 0;
  const factAt = (index: number): Expression => load(F64, inputs.facts + 8 * index, tier);
  const fact = (name: AxisFact, axis: number): Expression =>
    factAt(axis * AXIS_FACTS.length + AXIS_FACTS.indexOf(name));
  const tierFact = (name: (typeof TIER_FACTS)[number]): Expression =>
    factAt(dimensions * AXIS_FACTS.length + TIER_FACTS.indexOf(name));
  const { isGraded, support, smoothingLengths } = inputs.reach;
  const real = (value: Expression): Expression => convert(laneType(shape), value);
  const place = (set: string, axis: number): number => layout.address(localColumn(set, axis));
  const size = { count: layout.items(relation.target), size: 2 * CHUNK.looping };

  return module.task(`list ${relation.source} near ${relation.target}`, size, (body, from, to) => {
    const cursor = inputs.arena.cursor(body);
    const rangeOf = (length: Expression): Range => {
      const radius = body.let('radius', length);
      return {
        radius,
        squaredRadius: body.let('squaredRadius', splat(wide, real(mul(radius, radius)))),
        cells: axes.map((axis) => body.let('cells', add(whole(fact('lastCell', axis)), 1))),
        firstCell: body.let('firstCell', whole(tierFact('firstCell'))),
      };
    };
    const common = isGraded ? undefined : rangeOf(sub(load(F64, inputs.radius), shortfallOf(inputs.reach, relation)));
    const endsOf = (values: readonly Expression[]): Interval => [
      body.let('least', values.reduce(min)),
      body.let('greatest', values.reduce(max)),
    ];

    /** Visits each tier that can hold neighbours of a cluster, given how to load a column for each of its lanes. */
    function eachTier(lanesOf: (column: Column) => Expression[], visit: (within: Range) => void): void {
      if (common) return visit(common);
      const own = smoothingLengths.get(relation.target) as number | Column;
      const [shortest, longest] = endsOf(typeof own === 'number' ? [constant(F64, own)] : lanesOf(own));
      const bytes = 8 * factsInTier(dimensions);
      body.for('tier', [0, inputs.tiers * bytes, bytes], (offset) => {
        tier = offset;
        const isUnder = (a: Expression, b: Expression): Expression => lt(a, mul(b, 1.001 * ALIKE));
        const counts =
          relation.sizes === 'alike'
            ? and(isUnder(shortest, tierFact('longest')), isUnder(tierFact('shortest'), longest))
            : lt(0, tierFact('longest'));
        const centre = relation.sizes === 'larger' ? max(longest, tierFact('longest')) : longest;
        const twice = add(centre, relation.sizes ? centre : tierFact('longest'));
        body.if(counts, () => visit(rangeOf(add(mul(twice, support / 2), load(F64, inputs.radius + 8)))));
      });
    }

    /** Visits each periodic shift that brings a box over the source's bounds. */
    function eachImage(box: readonly Interval[], shift: Point, visit: (shift: Point) => void): void {
      const axis = shift.length;
      if (axis === dimensions) return visit(shift);
      const [least, most] = [sub(fact('low', axis), box[axis][1]), sub(fact('high', axis), box[axis][0])];
      const interval = periodic[axis];
      if (!interval)
        return body.if(and(le(least, 0), le(0, most)), () => eachImage(box, [...shift, constant(F64, 0)], visit));
      const period = interval[1] - interval[0];
      const turns = [
        whole(negated(floor(div(negated(least), period)))),
        add(whole(floor(div(most, period))), 1),
      ] as const;
      body.for('image', turns, (turn) =>
        eachImage(box, [...shift, body.let('shift', mul(convert(F64, turn), period))], visit),
      );
    }

    const cellAlong = (axis: number, x: Expression): Expression =>
      whole(max(0, min(mul(sub(x, fact('gridMin', axis)), fact('perCell', axis)), fact('lastCell', axis))));

    /** One bit for each of the candidates from j on: whether it is near any of the centres. */
    function test(centres: readonly Point[], j: Expression, squaredRadius: Expression): Expression {
      const offset = body.let('offset', mul(j, shape.bytes));
      const there = axes.map((axis) => body.let('there', load(wide, place(relation.source, axis), offset)));
      const distances = centres.map((centre) =>
        axes
          .map((axis) => body.let('offset', sub(centre[axis], there[axis])))
          .map((part) => mul(part, part))
          .reduce(add),
      );
      return bits(lt(distances.reduce(min), squaredRadius));
    }

    body.for('i', [from, to, shape.lanes], (i) => {
      const own = body.let('own', mul(i, shape.bytes));
      const format = { segment: lists.segment, padding: lists.padding, tested: wide, laneTable: inputs.laneTable };
      const list = new ListWriter(body, cursor, format, lists.head(relation, own));
      const inLane = (address: number, lane: number): Expression =>
        load(laneType(shape), address + lane * shape.bytes, own);
      const lanesOf = (column: Column): Expression[] =>
        range(shape.lanes).map((lane) => convert(F64, inLane(layout.address(column), lane)));
      const lanes = range(shape.lanes).map((lane) =>
        axes.map((axis) => {
          const { target, displacement } = relation;
          const home = inLane(place(target, axis), lane);
          const x = displacement
            ? add(home, inLane(layout.address(listedColumn(target, displacement, axis)), lane))
            : home;
          return body.let('lane', convert(F64, x));
        }),
      );
      const bounds = axes.map((axis) => endsOf(lanes.map((lane) => lane[axis])));
      eachTier(lanesOf, ({ radius, squaredRadius, cells, firstCell }) => {
        const box = bounds.map(([low, high]): Interval => [
          body.let('low', sub(low, radius)),
          body.let('high', add(high, radius)),
        ]);
        eachImage(box, [], (shift) => {
          const shifted = (x: Expression, axis: number): Expression => (periodic[axis] ? add(x, shift[axis]) : x);
          const centres = lanes.map((lane) =>
            lane.map((x, axis) => body.let('centre', splat(wide, real(shifted(x, axis))))),
          );
          const spans = box.map(([low, high], axis) => ({
            cells: cells[axis],
            span: [
              body.let('firstCell', cellAlong(axis, shifted(low, axis))),
              body.let('endCell', add(cellAlong(axis, shifted(high, axis)), 1)),
            ] as const,
          }));
          const start = (cell: Expression): Expression => load('word', inputs.starts, mul(add(cell, firstCell), 4));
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
