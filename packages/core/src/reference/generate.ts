import { invariantsOf, loopsOf, type Loop } from '../graph/analysis.js';
import { REDUCERS } from '../graph/arithmetic.js';
import { columnKey, type Column, type Node } from '../graph/node.js';

/** JavaScript for the body of a function of `(count, meaning, inputs, lists, outputs)`. */
export interface Generated {
  readonly source: string;
  /** The columns to pass as `inputs`. A global one is an array of one number. */
  readonly inputs: readonly Column[];
  /** The loops whose neighbour lists to pass as `lists`. */
  readonly loops: readonly Loop[];
}

const INFIX: Readonly<Partial<Record<Node['op'], string>>> = { add: '+', sub: '-', mul: '*', div: '/' };

/**
 * Spells formulas out as they were written: no fusion and no algebra, so that they can judge the other back ends. With
 * `byPair`, the one formula is a sum, and its output takes each pair's term.
 */
export function generate(roots: readonly Node[], dimensions: number, periodic: boolean, byPair: boolean): Generated {
  const inputs = new Map<string, Column>();
  const lines: string[] = [];
  let names = new Map<Node, string>();

  const array = (column: Column): string => {
    inputs.set(columnKey(column), column);
    return `c${[...inputs.keys()].indexOf(columnKey(column))}`;
  };

  function expression(node: Node): string {
    switch (node.op) {
      case 'own':
        return `${array(node.column)}[i]`;
      case 'neighbour':
        return `${array(node.column)}[j]`;
      case 'global':
        return `${array(node.column)}[0]`;
      case 'offset': {
        const image = periodic ? ` - shift[pair * ${dimensions} + ${node.own.component}]` : '';
        return `${array(node.own)}[i] - ${array(node.neighbour)}[j]${image}`;
      }
      default: {
        const args = node.args.map(nameOf);
        return INFIX[node.op] ? args.join(` ${INFIX[node.op]} `) : `meaning.${node.op}(${args.join(', ')})`;
      }
    }
  }

  function declare(keyword: string, node: Node, value: string): string {
    const name = `v${lines.length}`;
    lines.push(`${keyword} ${name} = ${value};`);
    names.set(node, name);
    return name;
  }

  function nameOf(node: Node): string {
    if (node.op === 'constant') return `(${node.value})`;
    return names.get(node) ?? declare('const', node, expression(node));
  }

  function loopOver(loop: Loop, list: number): void {
    invariantsOf(loop).forEach(nameOf);
    const totals = loop.gathers.map((gather) => declare('let', gather, String(REDUCERS[gather.reducer].empty)));
    const outside = new Map(names);
    if (loop.guard) lines.push(`if (${nameOf(loop.guard)})`);
    lines.push(`for (let { start, index, shift } = lists[${list}], pair = start[i]; pair < start[i + 1]; pair++) {`);
    lines.push('const j = index[pair];');
    loop.gathers.forEach(({ reducer, args }, k) => {
      const [term, inside] = args.map(nameOf);
      if (byPair) lines.push(`if (${inside}) outputs[0][pair] = ${term};`);
      else lines.push(`if (${inside}) ${totals[k]} = meaning.${REDUCERS[reducer].op}(${totals[k]}, ${term});`);
    });
    lines.push('}');
    names = outside;
  }

  const loops = loopsOf(roots);
  loops.forEach(loopOver);
  if (!byPair) roots.map(nameOf).forEach((name, k) => lines.push(`outputs[${k}][i] = ${name};`));
  const header = `const [${[...inputs.values()].map(array).join(', ')}] = inputs;`;
  return {
    source: [header, 'for (let i = 0; i < count; i++) {', ...lines, '}'].join('\n'),
    inputs: [...inputs.values()],
    loops,
  };
}
