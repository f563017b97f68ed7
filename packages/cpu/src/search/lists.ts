import { localColumn, range, relationKey, type Relation, type Space } from '@spume/compiler';
import type { Heap } from '../memory/heap.js';
import type { Layout } from '../memory/layout.js';
import type { PairInputs } from '../sweep/formulas.js';
import { lanewise, loadSplat } from '../wasm/simd.js';
import { add, at, below, mul, op, sub, type Body } from '../wasm/text.js';

/** The byte offsets in a segment's header. `shift` holds one number for each axis, where any is periodic. */
export const SEGMENT = { next: 0, end: 4, base: 8, shift: 12 } as const;

/**
 * The format of the neighbour lists. The particles of a cluster share one list: a chain of segments, each a header
 * and then 16-bit indices that count from the header's base.
 */
export class Lists {
  readonly headerBytes: number;
  readonly #heads = new Map<string, number>();

  constructor(
    private readonly layout: Layout,
    readonly space: Space,
  ) {
    this.headerBytes = SEGMENT.shift + (space.periodic.some(Boolean) ? space.dimensions * layout.shape.bytes : 0);
  }

  /** Where the address of a cluster's first segment is kept. `own` is the cluster's byte offset in a column. */
  head(relation: Relation, own: string): string {
    const key = relationKey(relation);
    const { layout } = this;
    if (!this.#heads.has(key))
      this.#heads.set(key, layout.allocate(4 * Math.ceil(layout.room(relation.target) / layout.shape.lanes)));
    return add(this.#heads.get(key) as number, op('i32.shr_u', own, 2));
  }

  /** Writes the code that counts a cluster's list. */
  length(body: Body, relation: Relation, own: string): string {
    const bytes = body.variable('i32', 'bytes', 0);
    const segment = body.variable('i32', 'segment', op('i32.load', this.head(relation, own)));
    body.while(segment.get, () => {
      bytes.set(add(bytes.get, sub(at('i32.load', SEGMENT.end, segment.get), add(segment.get, this.headerBytes))));
      segment.set(at('i32.load', SEGMENT.next, segment.get));
    });
    return op('i32.shr_u', bytes.get, 1);
  }

  /** The length of each cluster's list, counted on the host. */
  lengths(relation: Relation, { view }: Heap): Uint32Array {
    const { layout } = this;
    const word = (address: number): number => view.getUint32(address, true);
    const heads = this.#heads.get(relationKey(relation)) as number;
    return new Uint32Array(layout.padded(relation.target) / layout.shape.lanes).map((_, cluster) => {
      let bytes = 0;
      for (let segment = word(heads + 4 * cluster); segment; segment = word(segment + SEGMENT.next))
        bytes += word(segment + SEGMENT.end) - segment - this.headerBytes;
      return bytes / 2;
    });
  }

  /** Writes the loop over a cluster's list, which can take two neighbours in each turn. */
  walk(
    body: Body,
    relation: Relation,
    { own, inPairs }: { own: string; inPairs: boolean },
    visit: (pair: PairInputs) => void,
  ): void {
    const { layout, space } = this;
    const { shape } = layout;
    const segment = body.variable('i32', 'segment', op('i32.load', this.head(relation, own)));
    body.while(segment.get, () => {
      const centre = range(space.dimensions).map((axis) => {
        const local = at('v128.load', layout.address(localColumn(relation.target, axis)), own);
        const shift = at(loadSplat(shape), SEGMENT.shift + axis * shape.bytes, segment.get);
        return body.let('v128', 'centre', space.periodic[axis] ? lanewise(shape, 'add', local, shift) : local);
      });
      const [base, end] = [SEGMENT.base, SEGMENT.end].map((field) =>
        body.let('i32', 'header', at('i32.load', field, segment.get)),
      );
      const entry = body.variable('i32', 'entry', add(segment.get, this.headerBytes));
      const next = (): void => {
        const neighbour = body.let('i32', 'neighbour', mul(add(base, op('i32.load16_u', entry.get)), shape.bytes));
        const there = (axis: number): string =>
          at(loadSplat(shape), layout.address(localColumn(relation.source, axis)), neighbour);
        visit({
          neighbour,
          offset: ({ own: { component } }) => lanewise(shape, 'sub', centre[component], there(component)),
        });
        entry.set(add(entry.get, 2));
      };
      if (inPairs) body.while(below(add(entry.get, 2), end), () => (next(), next()));
      body.while(below(entry.get, end), next);
      segment.set(at('i32.load', SEGMENT.next, segment.get));
    });
  }
}
