import type { Task } from '../wasm/module.js';
import { canBlock, type Thread } from './platform.js';
import { MOST_TASKS, SPINS, type Control } from './protocol.js';

/** How long the host sleeps before it looks whether a thread has failed, in milliseconds. */
const PATIENCE = 100;

/** Threads that live as long as a solver. The thread that posts a job works on it too. */
export class Pool {
  #words = new Int32Array();

  private constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly control: Control,
    private readonly code: Readonly<Record<'take' | 'drain', (thread: number) => void>>,
    private readonly helpers: readonly Thread[],
  ) {}

  static async start(
    module: WebAssembly.Module,
    memory: WebAssembly.Memory,
    control: Control,
    helpers: readonly Thread[],
  ): Promise<Pool> {
    const [{ exports }] = await Promise.all([
      WebAssembly.instantiate(module, { host: { memory } }),
      ...helpers.map((helper, k) => helper.start({ module, memory, thread: k + 1, stopped: control.stopped })),
    ]);
    return new Pool(memory, control, exports as Pool['code'], helpers);
  }

  /** Runs tasks that do not depend on each other, all with one argument. `poll` is called between chunks, until it gives true. */
  run(tasks: readonly Task[], argument: number = 0, poll?: () => boolean): void {
    if (tasks.length <= MOST_TASKS) return this.#runJob(tasks, argument, poll);
    for (let first = 0; first < tasks.length; first += MOST_TASKS)
      this.#runJob(tasks.slice(first, first + MOST_TASKS), argument);
  }

  stop(): void {
    for (const helper of this.helpers) helper.end();
  }

  #runJob(tasks: readonly Task[], argument: number, poll?: () => boolean): void {
    // Growth empties the views of a memory that is not shared.
    if (this.#words.length === 0) this.#words = new Int32Array(this.memory.buffer);
    const words = this.#words;
    const { tickets, unfinished, stopped, job } = this.control;
    let [chunks, next] = [0, job / 4];
    for (const task of tasks) {
      words[next++] = task.index;
      chunks += words[next++] = task.chunks();
      words[next++] = argument;
    }
    if (this.helpers.length === 0 && !poll) {
      words[unfinished / 4] = words[tickets / 4] = chunks;
      return this.code.drain(0);
    }
    Atomics.store(words, unfinished / 4, chunks);
    Atomics.store(words, tickets / 4, chunks);
    if (chunks > 1) Atomics.notify(words, tickets / 4, chunks - 1);
    while (poll && Atomics.load(words, tickets / 4) > 0 && !poll()) this.code.take(0);
    this.code.drain(0);
    for (let spins = 0, left; (left = Atomics.load(words, unfinished / 4)) > 0; spins++) {
      if (Atomics.load(words, stopped / 4)) throw new Error('A thread of the cpu back end failed.');
      if (canBlock && spins > SPINS / 10) Atomics.wait(words, unfinished / 4, left, PATIENCE);
    }
  }
}
