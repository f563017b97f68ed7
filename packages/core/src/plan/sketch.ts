// Rules traced without a state, as if every field were there.
import { columnsOf } from '../graph/analysis.js';
import { nodesOf } from '../graph/graph.js';
import { read, type Column, type Node } from '../graph/node.js';
import { widthOf, type Field } from '../language/field.js';
import { range, scalarsOf, type Value } from '../language/values.js';
import { FLUID } from '../state/particles.js';
import { setsOf, type Rule } from './rule.js';
import { naming } from './trace-plan.js';
import { trace, type Scope } from './trace.js';

/** A rule's graph, and the fields that it asks for. */
export function sketchOf(rule: Rule, dimensions: number): { roots: Node[]; reads: Field[] } {
  const reads = new Map<string, Field>();
  const columns = (field: Field, set: string | null): Column[] =>
    range(widthOf(field, dimensions)).map((component) => ({ set, field: field.name, component, precise: false }));
  const scope: Scope = {
    dimensions,
    sets: [FLUID],
    columns,
    declare: () => {},
    read(field, set, role) {
      reads.set(field.name, field);
      return columns(field, set).map((column) => read(role, column));
    },
  };
  const roots = naming(rule, () => trace(rule, rule.target.global && !rule.reducer ? null : setsOf(rule)[0], scope));
  return { roots, reads: [...reads.values()] };
}

/** Whether a formula's value depends on a field. */
export const dependsOn = (value: Value | number, { name }: Field): boolean =>
  columnsOf(scalarsOf(value).map(({ node }) => node)).some(({ field }) => field === name);

/** A text that is the same for two rules if they work out the same. It leaves out their labels. */
export function outlineOf(rule: Rule, dimensions: number): string {
  const { roots, reads } = sketchOf(rule, dimensions);
  const nodes = nodesOf(roots);
  const places = new Map(nodes.map((node, k) => [node, k]));
  const numbered = (some: readonly Node[]): unknown => some.map((node) => places.get(node));
  const graph = nodes.map((node) => ({ ...node, args: numbered(node.args) }));
  // Engines differ in the last bits of Math.pow and its like.
  return JSON.stringify([{ ...rule, label: null, limits: null }, reads, graph, numbered(roots)], (_, part: unknown) =>
    typeof part === 'number' ? part.toPrecision(11) : part,
  );
}
