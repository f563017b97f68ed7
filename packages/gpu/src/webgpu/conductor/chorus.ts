// A long formula would keep the conductor's one lane busy for longer than the host takes to answer. The chorus works it out in
// waves: each lane takes one of the operations whose arguments are known.
import { isRead, nodesOf, range, type Assignment, type Graph, type Node } from '@spume/compiler';
import { LANES, type Shader, type ShaderText, type Slab } from '../code/shader.js';
import type { Conductor } from './conductor.js';
import { ARITHMETIC_IN_WAVES, encoded, INSTRUCTION_SET, type Instruction } from './interpreter.js';
import { MOST_REGISTERS, type Registers } from './registers.js';
import { basicFormulas, type Basic } from './series.js';

type Wave = { readonly name: Instruction; readonly words: readonly number[] }[];

/** The lanes that run in step on most cards. They take turns at different operations, so each kind starts a new group. */
const WARP = 32;
const REST = encoded('resume', 0);

function rowsOf(wave: Wave): number[] {
  const kinds = [...new Set(wave.map(({ name }) => name))].map((kind) => wave.filter(({ name }) => name === kind));
  const padded = (words: readonly number[], lanes: number): number[] => [
    ...words,
    ...range((lanes - ((words.length / 4) % lanes)) % lanes).flatMap(() => REST),
  ];
  const [apart, close] = [WARP, 1].map((lanes) =>
    padded(
      kinds.flatMap((kind) =>
        padded(
          kind.flatMap(({ words }) => words),
          lanes,
        ),
      ),
      LANES,
    ),
  );
  return apart.length > close.length ? close : apart;
}

/** The instructions of some assignments, wave by wave. There are none if the registers would not hold their steps. */
function scoreOf(assignments: readonly Assignment[], graph: Graph, registers: Registers): number[] | undefined {
  const values = assignments.map(({ value }) => value).map(basicFormulas(graph));
  const steps = nodesOf(values).filter((node) => node.args.length > 0);
  if (steps.length > MOST_REGISTERS) return undefined;
  const [places, depths, waves] = [new Map(steps.map((node, k) => [node, k])), new Map<Node, number>(), [] as Wave[]];
  const registerOf = (node: Node): number =>
    node.op === 'constant'
      ? registers.ofConstant(node.value)
      : isRead(node)
        ? registers.ofColumn(node.column)
        : MOST_REGISTERS + (places.get(node) as number);
  for (const node of steps) {
    const [depth, name] = [Math.max(...node.args.map((arg) => depths.get(arg) ?? 0)), node.op as Basic];
    depths.set(node, depth + 1);
    (waves[depth] ??= []).push({ name, words: encoded(name, registerOf(node), ...node.args.map(registerOf)) });
  }
  const stores = assignments.map(({ column }, k) =>
    encoded('store', registers.ofColumn(column), registerOf(values[k])),
  );
  return [...waves, stores.map((words) => ({ name: 'store' as const, words }))].flatMap(rowsOf);
}

export class Chorus {
  readonly #score: Slab = { name: 'score' };
  readonly #words: number[] = [];
  #shader: Shader | undefined;

  constructor(private readonly conductor: Conductor) {}

  get shaders(): Shader[] {
    return this.#shader ? [this.#shader] : [];
  }

  /** Gives what sends some assignments, unless they are too long. They must not read a column that they write. */
  routine(assignments: readonly Assignment[]): (() => void) | undefined {
    const { conductor } = this;
    const score = scoreOf(assignments, conductor.graph, conductor.registers);
    if (!score) return undefined;
    const [shader, first] = [(this.#shader ??= this.#written(conductor.text('the chorus'))), this.#words.length / 4];
    for (const word of score) this.#words.push(word);
    return () => conductor.launch(shader, 1, [first, first + score.length / 4]);
  }

  allocate(): void {
    const { queue } = this.conductor;
    queue.allocate(this.#score, 4 * this.#words.length);
    queue.write(this.#score, 0, Uint32Array.from(this.#words));
  }

  #written(text: ShaderText): Shader {
    text.reads(this.#score, 'vec4u', 'score');
    text.writes(this.conductor.registers.slab, 'vec2u', 'registers');
    text.include(INSTRUCTION_SET);
    text.emit(`var next = score[given[0].x + lane];
  for (var first = given[0].x; first < given[0].y; first += ${LANES}u) {
    let own = next;
    next = score[min(first + ${LANES}u, given[0].y - ${LANES}u) + lane];
    let op = own.x & 31u;
    if (op != op_resume) {
      let to = own.x >> 5u;
      let x = registers[own.y];
      let y = registers[own.z];
      let c = own.w;${ARITHMETIC_IN_WAVES}
    }
    storageBarrier();
  }`);
    return text.shader();
  }
}
