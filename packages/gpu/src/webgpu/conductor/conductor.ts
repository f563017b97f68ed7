import { columnKey, columnsOf, type Column, type Globals, type Graph, type Node } from '@spume/compiler';
import { ShaderText, type Shader, type Slab, type Uniforms } from '../code/shader.js';
import { TAPE_WORDS, type Queue } from '../device/queue.js';
import { ALARM, encoded, GO, interpreterShader } from './interpreter.js';
import { Registers, tooManyGlobals } from './registers.js';
import { RoutineWriter, type Routine } from './routine.js';

/** What a uniform buffer may hold on any adapter. */
const UNIFORM_WORDS = 2 ** 14;

/** Why a tape may halt. With none of these, it has simply reached its goal. */
export interface Cause {
  /** The column that is no longer finite, given what a pass raised the alarm with. */
  diverged?(alarm: number): Column;
  /** Lets the tape go on from its last mark, which is in some step. */
  remedy?(step: number): void;
  /** Whether the host must do the work at that mark. The tape goes on from the next. */
  readonly isDetour?: boolean;
}

export interface Halt {
  readonly cause: Cause;
  readonly mark: number;
  readonly alarm: number;
}

/**
 * Keeps the global fields on the device, so that the host can send many steps and wait once. Routines that are played
 * run before the next launch. One that halts turns all later launches off, until the host has heard why.
 */
export class Conductor implements Uniforms {
  readonly slab: Slab = { name: 'uniforms' };
  readonly words: number = UNIFORM_WORDS;
  /** What passes leave for the conductor. */
  readonly totals: Slab = { name: 'totals' };
  readonly registers: Registers;
  readonly shader: Shader;
  readonly #words = new Map<Node, number>();
  readonly #fixed: ReadonlySet<string>;
  readonly #causes: Cause[] = [{}];
  readonly #used = { words: GO + 1, totals: ALARM + 1 };
  #tape: number[] = [];
  #isSettled = true;

  /** Nothing changes the `fixed` columns, so formulas of those alone are worked out once. */
  constructor(
    readonly queue: Queue,
    readonly globals: Globals,
    readonly graph: Graph,
    fixed: readonly Column[],
  ) {
    this.registers = new Registers(queue, globals);
    this.#fixed = new Set(fixed.map(columnKey));
    this.shader = interpreterShader({ tape: queue.tape, registers: this.registers.slab, totals: this.totals }, this);
  }

  /** A new uniform word. */
  word(): number {
    if (this.#used.words === UNIFORM_WORDS) throw tooManyGlobals();
    return this.#used.words++;
  }

  wordOf(formula: Node): number {
    if (!this.#words.has(formula)) this.#words.set(formula, this.word());
    return this.#words.get(formula) as number;
  }

  /** The first of some new totals. */
  total(count: number = 1): number {
    return (this.#used.totals += count) - count;
  }

  cause(cause: Cause): number {
    return this.#causes.push(cause) - 1;
  }

  routine(write: (writer: RoutineWriter) => void): Routine {
    const writer = new RoutineWriter(this.registers, this.graph);
    write(writer);
    return writer.words;
  }

  /** The text of a shader that does nothing while the tape is halted, or skips. */
  text(title: string): ShaderText {
    const text = new ShaderText(title, this);
    text.emit(`if (${text.word(GO)} == 0u) { return; }`);
    return text;
  }

  /** Works out the formulas that a shader reads. */
  publish(writer: RoutineWriter, { formulas }: Pick<ShaderText, 'formulas'>): void {
    for (const a of formulas) if (!this.#isFixed(a)) writer.add('publish', { to: this.wordOf(a), a });
  }

  /** Makes its buffers, once all shaders are written. */
  allocate(): void {
    const { queue, registers } = this;
    queue.allocate(this.slab, 4 * UNIFORM_WORDS);
    queue.allocate(this.totals, 4 * this.#used.totals);
    queue.allocate(registers.slab, 8 * registers.length);
    const singles = new Float32Array(this.#used.words);
    for (const [formula, word] of this.#words)
      if (this.#isFixed(formula)) singles[word] = this.globals.evaluate(formula);
    queue.write(this.slab, 0, singles);
  }

  /** What is played from here on sees the changes that the host has made to global fields. */
  hear(): void {
    this.#takeTurn();
    this.registers.renew();
  }

  play(routine: Routine): void {
    this.#isSettled = false;
    if (this.#tape.length + routine.length > TAPE_WORDS) this.#takeTurn();
    for (const word of routine) this.#tape.push(word);
  }

  playNow(write: (writer: RoutineWriter) => void): void {
    this.play(this.routine(write));
  }

  put(word: number, value: number): void {
    this.play(encoded('put', word, 0, 0, value));
  }

  mark(mark: number): void {
    this.play(encoded('mark', 0, 0, 0, mark));
  }

  launch(shader: Shader, groups?: number, given?: readonly number[]): void {
    // The first turn after a halt turns launches on again.
    if (this.#isSettled) this.mark(0);
    this.#takeTurn();
    this.queue.launch(shader, groups, given);
  }

  /** Waits for the device. The host's global fields are then the device's, and it may change them. */
  async settle(): Promise<Halt | undefined> {
    if (this.#isSettled) return undefined;
    this.hear();
    this.registers.send();
    const { cause, ...rest } = await this.registers.fetch();
    this.#isSettled = true;
    return cause > 0 ? { cause: this.#causes[cause], ...rest } : undefined;
  }

  #takeTurn(): void {
    if (this.#tape.length === 0) return;
    this.registers.send();
    this.queue.launch(this.shader, 1, [], this.#tape);
    this.#tape = [];
  }

  #isFixed(formula: Node): boolean {
    return columnsOf([formula]).every((column) => this.#fixed.has(columnKey(column)));
  }
}
