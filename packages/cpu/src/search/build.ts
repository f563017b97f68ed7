import { localColumn, range, type Relation } from '@spume/core/backend';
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

export interface BuildInputs {
  readonly arena: Arena;
  readonly laneTable: number;
  /** The address of the list radius, a double. */
  readonly radius: number;
  /** How much less this relation needs. */
  readonly shortfall: number;
  /** The addresses of the source set's axis facts and cell starts. */
  readonly facts: number;
  readonly starts: number;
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
  const fact = (name: AxisFact, axis: number): string =>
    at('f64.load', inputs.facts + 8 * (axis * AXIS_FACTS.length + AXIS_FACTS.indexOf(name)), 0);
  const real = (value: string): string => (single ? op('f32.demote_f64', value) : value);
  const place = (set: string, axis: number): number => layout.address(localColumn(set, axis));
  const size = { count: layout.items(relation.target), size: 2 * CHUNK.looping };

  return module.task(`list ${relation.source} near ${relation.target}`, size, (body, from, to) => {
    const cursor = inputs.arena.cursor(body);
    const longest = at('f64.load', inputs.radius, 0);
    const radius = body.let(
      'f64',
      'radius',
      inputs.shortfall > 0 ? f64('sub', longest, f64Const(inputs.shortfall)) : longest,
    );
    const squaredRadius = body.let('v128', 'squaredRadius', lanewise(shape, 'splat', real(f64('mul', radius, radius))));
    const cells = axes.map((axis) => body.let('i32', 'cells', add(whole(fact('lastCell', axis)), 1)));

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
    function test(centres: readonly (readonly string[])[], j: string): string {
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
      const lanes = range(shape.lanes).map((lane) =>
        axes.map((axis) => {
          const load = (address: number): string => at(`${shape.scalar}.load`, address + lane * shape.bytes, own);
          const { target, displacement } = relation;
          const home = load(place(target, axis));
          const x = displacement
            ? op(`${shape.scalar}.add`, home, load(layout.address(listedColumn(target, displacement, axis))))
            : home;
          return body.let('f64', 'lane', single ? f64('promote_f32', x) : x);
        }),
      );
      const extreme = (name: string, axis: number): string =>
        f64x2Lane(lanes.map((lane) => op('f64x2.splat', lane[axis])).reduce((a, b) => op(`f64x2.${name}`, a, b)));
      const box = axes.map((axis): Interval => [
        body.let('f64', 'low', f64('sub', extreme('pmin', axis), radius)),
        body.let('f64', 'high', f64('add', extreme('pmax', axis), radius)),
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
        const start = (cell: string): string => at('i32.load', inputs.starts, mul(cell, 4));
        eachStretch(body, spans, 0, (first, end) =>
          list.append([start(first), start(end)], periodic.some(Boolean) ? shift.map(real) : [], (j) =>
            test(centres, j),
          ),
        );
        list.close();
      });
    });
    cursor.save();
  });
}

/** The vector `pmin` and `pmax` have no branches, which the scalar `min` and `max` do. */
const f64x2Lane = (vector: string): string => op('f64x2.extract_lane 0', vector);
