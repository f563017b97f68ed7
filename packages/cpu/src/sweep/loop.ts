import {
  invariantsOf,
  nodesOf,
  REDUCERS,
  variesWithNeighbour,
  type Gather,
  type Loop,
  type Node,
  type Reducer,
} from '@spume/compiler';
import type { Lists } from '../search/lists.js';
import { lanewise, splat, type Shape } from '../wasm/simd.js';
import { op, type Body } from '../wasm/text.js';
import type { FormulaWriter, Lanes } from './formulas.js';

export const FOLDS: Readonly<Record<Reducer, string>> = { sum: 'add', min: 'pmin', max: 'pmax' };

/** A loop of up to this many operations waits on its own roots and divisions, so two neighbours at once are faster. */
const SHORT_LOOP = 150;

/** The term where the mask is set. Elsewhere 0 for a sum, and for the others a NaN, which `pmin` and `pmax` pass over. */
const masked = (reducer: Reducer, term: string, mask: string): string =>
  reducer === 'sum' ? op('v128.and', term, mask) : op('v128.or', term, op('v128.not', mask));

/** Masks the terms of one pair. An offset is finite even out of range, so one mask serves all of its multiples. */
function masker(body: Body, writer: FormulaWriter): (gather: Gather) => Lanes {
  const known = new Map<string, string>();
  const once = (code: string): string => {
    if (!known.has(code)) known.set(code, body.let('v128', 'masked', code));
    return known.get(code) as string;
  };
  return (gather) => {
    const shape = writer.shapeOf(gather);
    const inside = writer.value(gather.args[1], shape);
    const lanesOf = (term: Node): Lanes => {
      const canSplit = gather.reducer === 'sum' && term.op === 'mul' && writer.shapeOf(term) === shape;
      const finite = canSplit ? term.args.findIndex((arg) => arg.op === 'offset') : -1;
      if (finite < 0)
        return writer.value(term, shape).map((value, k) => once(masked(gather.reducer, value, inside[k])));
      const factor = writer.value(term.args[finite], shape);
      return lanesOf(term.args[1 - finite]).map((rest, k) => once(lanewise(shape, 'mul', factor[k], rest)));
    };
    return lanesOf(gather.args[0]);
  };
}

/** Writes one walk over a cluster's neighbours. Each lane is a particle, and all lanes meet the same neighbour. */
export function writeLoop(
  body: Body,
  writer: FormulaWriter,
  loop: Loop,
  { lists, set, own }: { lists: Lists; set: string; own: string },
): void {
  body.comment(`neighbours in ${loop.source}`);
  const totals = loop.gathers.map((gather) => {
    const shape: Shape = writer.shapeOf(gather);
    const empty = splat(shape, REDUCERS[gather.reducer].empty);
    return { gather, shape, parts: writer.parts(shape).map(() => body.variable('v128', gather.reducer, empty)) };
  });
  for (const invariant of invariantsOf(loop)) writer.value(invariant);
  const inPairs =
    nodesOf(
      loop.gathers.flatMap(({ args }) => args),
      variesWithNeighbour,
    ).length <= SHORT_LOOP;
  const walk = (): void =>
    lists.walk(body, { ...loop, target: set }, { own, inPairs }, (pair) =>
      writer.withPair(pair, () => {
        const termOf = masker(body, writer);
        for (const { gather, shape, parts } of totals)
          termOf(gather).forEach((term, k) => parts[k].set(lanewise(shape, FOLDS[gather.reducer], parts[k].get, term)));
      }),
    );
  if (loop.guard) {
    const lanes = writer.value(loop.guard).reduce((a, b) => op('v128.or', a, b));
    body.if(op('v128.any_true', lanes), walk);
  } else walk();
  for (const { gather, shape, parts } of totals)
    writer.define(
      gather,
      shape,
      parts.map(({ get }) => get),
    );
}
