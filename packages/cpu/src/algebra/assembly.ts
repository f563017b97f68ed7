import { invariantsOf, localColumn, loopsOf, range, placeOfRow, type Block, type Loop } from '@spume/compiler';
import type { Arena } from '../memory/arena.js';
import { CHUNK, uniformsIn, type CompiledSweep, type Target } from '../sweep/compile.js';
import { FormulaWriter, type Lanes } from '../sweep/formulas.js';
import { lanewise, SHAPES } from '../wasm/simd.js';
import { add, at, below, f64Const, mul, op, type Body, type Local } from '../wasm/text.js';
import type { Call, Calls } from './calls.js';
import { appendRow, ENTRY, isFree, packingOf, recordOf, setNumber, SLACK, ZERO } from './rows.js';

/** Its addresses are the matrix, b, x, each axis's coordinates, and a table of each block's first row. */
export interface CompiledBlock extends Pick<CompiledSweep, 'uniforms'> {
  readonly call: Call;
}

const { double } = SHAPES;
const laneOf = (values: Lanes, lane: number): string => op(`f64x2.extract_lane ${lane % 2}`, values[lane >> 1]);

interface Cluster {
  readonly set: string;
  /** Its byte offset in a column, and in a vector. */
  readonly own: string;
  readonly rowBytes: string;
  /** Where each lane's next entry goes. */
  readonly ends: readonly Local[];
}

/** Every lane stores every pair, and steps on only if it counts. A branch here would be guessed wrong half the time. */
function writeEntries(
  body: Body,
  writer: FormulaWriter,
  loop: Loop,
  firstColumn: string,
  cluster: Cluster,
  { layout, lists }: Target,
): void {
  const { set, own, rowBytes, ends } = cluster;
  for (const invariant of invariantsOf(loop)) writer.value(invariant);
  lists.walk(body, { ...loop, target: set }, { own, inPairs: false }, (pair) =>
    writer.withPair(pair, () => {
      const column = body.let('i32', 'column', add(mul(firstColumn, 8), mul(pair.neighbour, 8 / layout.shape.bytes)));
      const terms = loop.gathers.map(({ args }) => args.map((arg) => writer.value(arg, double)));
      const couplings = writer.parts(double).map((part) => {
        const masked = terms.map(([term, inside]) => op('v128.and', term[part], inside[part]));
        return body.let(
          'v128',
          'coupling',
          masked.reduce((a, b) => lanewise(double, 'add', a, b)),
        );
      });
      ends.forEach((end, lane) => {
        const coupling = body.let('f64', 'coupling', laneOf(couplings, lane));
        body.emit(at('f64.store', ENTRY.coupling, end.get, coupling), at('i32.store', ENTRY.column, end.get, column));
        const counts = op('i32.and', op('f64.ne', coupling, ZERO), op('i32.ne', column, add(rowBytes, 8 * lane)));
        end.set(add(end.get, mul(counts, ENTRY.bytes)));
      });
    }),
  );
}

/** Writes the task that turns one set's formulas into rows. */
export function compileBlock(
  block: Block,
  sets: readonly string[],
  target: Target,
  calls: Calls,
  arena: Arena,
): CompiledBlock {
  const { layout, lists } = target;
  const { set } = block;
  const { lanes, bytes } = layout.shape;
  const loops = loopsOf(block.couplings);
  const { uniforms, uniform } = uniformsIn(layout);
  const places = placeOfRow(
    block,
    range(lists.space.dimensions).map((axis) => localColumn(set, axis)),
  );
  const write: Parameters<Calls['compile']>[1] = (body, { range: [from, to], address }) => {
    const [rows, source, solution, ...coordinates] = range(3 + places.length).map(address);
    const table = address(3 + places.length);
    const firsts = sets.map((_, k) => body.let('i32', 'first', at('i32.load', 4 * k, table)));
    const cursor = arena.cursor(body);
    body.for('i', [from, to, lanes], (i) => {
      const own = body.let('i32', 'own', mul(i, bytes));
      const first = body.let('i32', 'row', add(firsts[sets.indexOf(set)], i));
      const listed = loops.reduce(
        (total, loop) => add(total, lists.length(body, { ...loop, target: set }, own)),
        '(i32.const 0)',
      );
      const room = body.let('i32', 'room', add(mul(listed, ENTRY.bytes), SLACK));
      body.if(cursor.lacks(mul(room, lanes)), () => cursor.renew(mul(room, lanes)));
      const starts = range(lanes).map((lane) => body.let('i32', 'start', add(cursor.next.get, mul(room, lane))));
      const ends = starts.map((start) => body.variable('i32', 'end', start));
      const writer = new FormulaWriter(body, layout, { own, uniform });
      const cluster = { set, own, ends, rowBytes: body.let('i32', 'bytes', mul(first, 8)) };
      for (const loop of loops) writeEntries(body, writer, loop, firsts[sets.indexOf(loop.source)], cluster, target);
      const [d, b, x, ...place] = [block.own, block.source, block.guess, ...places].map((node) =>
        writer.value(node, double),
      );
      ends.forEach((end, lane) =>
        body.if(below(add(i, lane), to), () => {
          const row = body.let('i32', 'row', add(first, lane));
          const couplingOf = (entry: string): string => at('f64.load', ENTRY.coupling, entry);
          appendRow(body, packingOf(layout.shape), cursor, {
            rows,
            row,
            own: laneOf(d, lane),
            entries: [starts[lane], end.get],
            couplingOf,
          });
          body.emit(setNumber(source, row, laneOf(b, lane)), setNumber(solution, row, laneOf(x, lane)));
          coordinates.forEach((axis, k) =>
            body.emit(
              setNumber(axis, row, op('select', laneOf(place[k], lane), f64Const(NaN), isFree(recordOf(rows, row)))),
            ),
          );
        }),
      );
    });
    cursor.save();
  };
  return { uniforms, call: calls.compile(`assemble ${set}`, write, CHUNK.looping) };
}
