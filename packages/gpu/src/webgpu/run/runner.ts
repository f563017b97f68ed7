import {
  nestsOf,
  roundsOf,
  type Column,
  type March,
  type Nest,
  type Part,
  type Program,
  type Repeat,
} from '@spume/compiler';
import type { Conductor, Halt } from '../conductor/conductor.js';
import { encoded } from '../conductor/interpreter.js';
import type { Routine } from '../conductor/routine.js';
import type { Store } from '../memory/store.js';
import type { Search } from '../search/search.js';
import { Bounds } from './bounds.js';
import { Patience } from './detour.js';
import type { Send, Sendable } from './sends.js';

/** The host waits for the device at every multiple of this many steps, and chooses how often to sort. */
const REVIEW_EVERY = 100;

interface Action {
  /** The steps that the run has finished when its turn comes. */
  readonly step: number;
  readonly send: Send;
  /** What the host does in its place, if it halts for that. */
  readonly detour?: () => unknown;
}

/** Parts that the device may `skip` by itself, or blocks whose rounds the host counts. */
type Block =
  | { readonly parts: readonly Part[]; readonly skip?: Routine }
  | { readonly repeat: Repeat; readonly inside: readonly Block[] };

/** The device follows one skip at a time, so it takes only the innermost. */
function blocksOf(nests: readonly Nest[], sendable: Sendable, conductor: Conductor): Block[] {
  return nests.map((nest): Block => {
    if ('part' in nest) return { parts: [nest.part] };
    const { repeat, inside } = nest;
    const parts = inside.flatMap((each) => ('part' in each && sendable.sends.has(each.part) ? [each.part] : []));
    return repeat.maySkip && parts.length === inside.length
      ? { parts, skip: conductor.routine((writer) => writer.add('skipUnless', { a: repeat.times })) }
      : { repeat, inside: blocksOf(inside, sendable, conductor) };
  });
}

const divergedIn = (halt: Halt | undefined): Column | undefined => halt?.cause.diverged?.(halt.alarm);

/** Sends the passes of many steps, and waits only where the host has work of its own. */
export class Runner {
  /** The steps that the run has finished. */
  steps: number;
  readonly #blocks: readonly Block[];
  readonly #bounds: Bounds;
  readonly #patience = new Patience();
  readonly #waiting: Action[] = [];

  constructor(
    program: Program,
    private readonly sendable: Sendable,
    private readonly conductor: Conductor,
    private readonly search: Search,
    private readonly store: Store,
  ) {
    this.steps = program.resumes?.steps ?? 0;
    this.#blocks = blocksOf(nestsOf(program, 'step'), sendable, conductor);
    this.#bounds = new Bounds(program, conductor);
  }

  async run(segment: number): Promise<Column | undefined> {
    this.#add(this.steps, ...(this.sendable.sends.get(segment) ?? []));
    return divergedIn(await this.#catchUp(this.steps));
  }

  async march(march: March): Promise<Column | undefined> {
    const [{ conductor, search }, { first }] = [this, march];
    const last = first + Math.min(this.#bounds.likelySteps(march), REVIEW_EVERY - (first % REVIEW_EVERY));
    if (first > 0 && first % REVIEW_EVERY === 0) search.review(first);
    for (const table of this.sendable.tables) table.prepare(last - first);
    const haltIfOutside = this.#bounds.set(march.bounds);
    let halt: Halt | undefined;
    for (let step = first; step < last; step++) {
      this.#add(step, () => search.sortIfDue(step));
      for (const block of this.#blocks) halt ??= await this.#addBlock(block, step, march);
      if (halt) break;
      this.#add(step, () => conductor.play(search.skin.afterStep));
      // So that observing never finds the cells overdue, and leaves the run as it would be.
      this.#add(
        step + 1,
        () => search.check(),
        () => conductor.play(haltIfOutside),
      );
    }
    halt ??= await this.#perform();
    march.reach(this.steps);
    return divergedIn(halt);
  }

  /** Gives any halt that ends the march, as do the next three. */
  async #addBlock(block: Block, step: number, march: March): Promise<Halt | undefined> {
    const { conductor } = this;
    let halt: Halt | undefined;
    if ('parts' in block) {
      const { parts, skip } = block;
      if (skip) this.#add(step, () => conductor.play(skip));
      halt = await this.#addParts(parts, step, march);
      if (skip) this.#add(step, () => conductor.play(encoded('resume', 0)));
      return halt;
    }
    for (const turn of roundsOf(block.repeat, conductor.globals)) {
      if (turn === 'wait') halt = await this.#catchUp(step);
      else for (const each of block.inside) halt ??= await this.#addBlock(each, step, march);
      if (halt) return halt;
      // An iteration that fails must find the count of steps right.
      if (turn === 'wait') march.reach(step);
    }
    return undefined;
  }

  async #addParts(parts: readonly Part[], step: number, { work, reach }: March): Promise<Halt | undefined> {
    for (const part of parts) {
      const sends = this.sendable.sends.get(part);
      if (sends) this.#add(step, ...sends);
      const detour = this.sendable.detours.get(part);
      if (detour) this.#waiting.push({ step, send: detour.send, detour: () => (reach(step), work(detour.work)) });
      if (sends || detour || typeof part === 'number') continue;
      const halt = await this.#catchUp(step);
      if (halt) return halt;
      reach(step);
      await work(part);
    }
    return undefined;
  }

  /** The host may then work on the particles, or assemble a system. */
  #catchUp(step: number): Promise<Halt | undefined> {
    this.#add(step, () => this.search.check());
    return this.#perform();
  }

  /** Sends all that is waiting, and waits for it. After a halt that has a remedy it sends the rest again. */
  async #perform(): Promise<Halt | undefined> {
    const [{ conductor }, actions] = [this, this.#waiting.splice(0)];
    for (let from = 0; from < actions.length;) {
      this.store.forget();
      conductor.hear();
      let [end, allowed] = [from, this.#patience.shortcuts];
      for (; end < actions.length && allowed > 0; end++) {
        conductor.mark(end);
        actions[end].send();
        if (actions[end].detour) allowed--;
      }
      const halt = await conductor.settle();
      const done = actions.slice(from, (from = halt?.mark ?? end));
      this.#patience.hear(done.filter(({ detour }) => detour).length, Boolean(halt?.cause.isDetour));
      this.steps = actions[Math.min(from, actions.length - 1)].step;
      if (halt?.cause.diverged) return halt;
      await this.search.tend();
      if (halt?.cause.isDetour) await actions[from++].detour?.();
      else if (halt && !halt.cause.remedy) return halt;
      halt?.cause.remedy?.(this.steps);
    }
    return undefined;
  }

  #add(step: number, ...sends: readonly Send[]): void {
    for (const send of sends) this.#waiting.push({ step, send });
  }
}
