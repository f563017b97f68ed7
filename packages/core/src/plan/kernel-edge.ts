// Finds a kernel that a term takes at one particle's own smoothing length, however it was written.
import { MEANING } from '../graph/arithmetic.js';
import { memoise, nodesOf } from '../graph/graph.js';
import { isRead, type Node, type Sizes } from '../graph/node.js';
import { smoothingLength } from '../language/standard-fields.js';

/** A kernel ends where one of these changes from one argument to the other. */
const SWITCHES: ReadonlySet<string> = new Set(['min', 'max', 'lt', 'le']);
/** Stand-ins for h_i and h_j, in no simple ratio to each other or to any length in a formula. */
const LENGTHS = [0.7310585, 1.2840254] as const;
const MARGIN = 1e-9;

/** A formula's value for a pair that lies along the first axis. It is NaN if it reads anything but the pair's geometry. */
const valuesAt = (
  apart: readonly Node[],
  distance: number,
  [own, other]: readonly number[],
): ((node: Node) => number) =>
  memoise<number>((node, valueOf) => {
    if (apart.includes(node)) return node === apart[0] ? distance : 0;
    if (node.op === 'constant') return node.value;
    if (isRead(node)) return node.column.field !== smoothingLength.name ? NaN : node.op === 'own' ? own : other;
    if (node.op === 'offset' || node.op === 'gather') return NaN;
    const args = node.args.map(valueOf);
    return args.some(Number.isNaN) ? NaN : MEANING[node.op](args[0], args[1], args[2]);
  });

interface LoopGeometry {
  /** The components of the pair's offset. */
  readonly apart: readonly Node[];
  /** h_i and h_j. */
  readonly lengths: readonly Node[];
  readonly support: number;
  readonly sizes?: Sizes;
}

/**
 * Whether the pair's own smoothing length would cut a term short. That is so if h_i or h_j may exceed it, and the term
 * either says that it `isOneSided` or has an edge at `support` times that length.
 */
export function reachesPastPair(term: readonly Node[], loop: LoopGeometry, isOneSided: boolean): boolean {
  const { apart, lengths, support, sizes } = loop;
  const samples = lengths.map((node, side) => (node.op === 'constant' ? node.value : LENGTHS[side]));
  const areFixed = lengths.every(({ op }) => op === 'constant');
  const longer = (sizes ? [1] : [0, 1]).filter((side) => !areFixed || samples[side] > samples[1 - side]);
  if (longer.length === 0 || isOneSided) return longer.length > 0;
  const switches = nodesOf(term, ({ op }) => op !== 'gather').filter(({ op }) => SWITCHES.has(op));
  return longer.some((side) => {
    const [within, beyond] = [-MARGIN, MARGIN].map((by) =>
      valuesAt(apart, support * samples[side] * (1 + by), samples),
    );
    return switches.some(({ args: [a, b] }) => (within(a) - within(b)) * (beyond(a) - beyond(b)) < 0);
  });
}
