import { position, type Particles } from '@spume/core';
import type { Memo } from '@spume/core/internal';
import {
  Globals,
  originColumn,
  reachOf,
  recalled,
  solvesOf,
  type Column,
  type Machine,
  type Program,
} from '@spume/compiler';
import type { WebGpuAdapter } from '../adapter.js';
import { bytesOfFrame, frameOf, type Frame } from '../lowering/frame.js';
import { lower, type Lowered } from '../lowering/lower.js';
import { ONE } from '../lowering/precise.js';
import { Systems } from './algebra/systems.js';
import { Conductor } from './conductor/conductor.js';
import { connectionTo } from './device/connection.js';
import { Queue } from './device/queue.js';
import type { Watcher } from './device/stopwatch.js';
import { Layout } from './memory/layout.js';
import { memoOf, recallerOf } from './memory/memo.js';
import { Sifter, type OnSplice } from './memory/sifter.js';
import { Store } from './memory/store.js';
import { Runner } from './run/runner.js';
import { sendableOf, type Sendable } from './run/sends.js';
import { Search } from './search/search.js';

const MEMO = 'webgpu 1';

interface Parts {
  readonly frame: Frame;
  readonly lowered: Lowered;
  readonly conductor: Conductor;
  readonly store: Store;
  readonly search: Search;
  readonly sendable: Sendable;
  readonly runner: Runner;
  readonly sifter: Sifter;
  readonly systems?: Systems;
}

/** Writes all shaders and routines. Nothing is on the device yet. */
function partsFor(program: Program, particles: Particles, queue: Queue): Parts {
  const [reach, frame] = [reachOf(program, particles), frameOf(particles, recalled(program, MEMO)?.frame)];
  const [space, globals] = [
    { dimensions: particles.dimensions, periodic: particles.periodic },
    new Globals(program, particles),
  ];
  const fixed = new Map([[ONE, 1], ...frame.origin.map((zero, axis) => [originColumn(axis), zero] as const)]);
  for (const [column, value] of fixed) globals.set(column, value);
  const conductor = new Conductor(queue, globals, program.graph, [...fixed.keys()]);
  const lowered = lower(program, particles, reach, frame);
  const layout = new Layout(program, lowered, queue.connection, () => conductor.word());
  const store = new Store(layout, program, lowered.precise, conductor);
  const search = new Search(conductor, store, lowered, reach, frame, space);
  const [target, solves] = [{ conductor, layout, lists: search.lists }, solvesOf(program)];
  const sendable = sendableOf(program, lowered, particles, target, search);
  return {
    frame,
    lowered,
    conductor,
    store,
    search,
    sendable,
    runner: new Runner(program, sendable, conductor, search, store),
    sifter: new Sifter(program, conductor, store, frame, space),
    systems: solves.length > 0 ? new Systems(solves, target, lowered.precise, space, search.skin, store) : undefined,
  };
}

function machineOf(
  program: Program,
  { frame, lowered, conductor, store, search, runner, sifter, systems }: Parts,
): Machine {
  const { queue, globals } = conductor;
  let diverged: Column | undefined;
  const onSplice: OnSplice = (set, added, count) => {
    search.note(added, set);
    search.renew(Object.keys(added.sets), runner.steps, new Map([[set, count]]));
  };
  return {
    backend: 'gpu',
    precision: 'single',
    threads: 1,
    globals,
    device: () => queue.report(),
    run: async (segment) => (diverged = await runner.run(segment)),
    march: async (march) => (diverged = await runner.march(march)),
    assemble: (step) => (systems as Systems).assemble(step),
    async read(columns, into): Promise<Float64Array> {
      const values = await store.read(columns, into);
      const recovers = diverged && diverged.field !== position.name && columns[0].field === position.name;
      return recovers ? search.recover(columns, values) : values;
    },
    write: (columns, values) => store.write(columns, values),
    reload(state): boolean {
      const sets = Object.keys(state.sets);
      if (sets.some((set) => state.sets[set].count > (lowered.rooms.get(set) ?? 0))) return false;
      for (const set of sets) if (lowered.rooms.has(set)) store.load(set, state);
      search.note(state);
      search.renew(sets, runner.steps);
      return true;
    },
    // Only a sort drops particles.
    sift: (wanted) => sifter.sift(wanted, lowered.searched.has(wanted.set) ? onSplice : undefined),
    async memo(): Promise<Memo> {
      await conductor.settle();
      return { kind: MEMO, parts: { frame: bytesOfFrame(frame), ...(await memoOf(program, lowered, store)) } };
    },
    code: () => queue.shaders.map(({ title, source }) => `// ${JSON.stringify(title)}\n${source}`).join('\n\n'),
    dispose: () => queue.dispose(),
  };
}

async function load(
  program: Program,
  particles: Particles,
  { lowered, conductor, store, search, sendable, runner }: Parts,
): Promise<void> {
  for (const part of [conductor, store, search, sendable.chorus]) part.allocate();
  await conductor.queue.checkMemory();
  const memo = recalled(program, MEMO);
  const singles = memo && recallerOf(program, lowered, memo, (set) => particles.sets[set].count);
  for (const set of lowered.rooms.keys()) store.load(set, particles, { singles });
  search.note(particles);
  await search.tend();
  if (!singles) return search.renew([...lowered.rooms.keys()], runner.steps);
  conductor.globals.recall(memo);
  for (const table of sendable.tables) table.empty();
  search.recall();
}

/** Builds every shader, and puts the particles on the device. So whatever cannot run fails here, and not in a step. */
export async function startMachine(
  program: Program,
  particles: Particles,
  adapter: WebGpuAdapter,
  watcher?: Watcher,
): Promise<Machine> {
  const queue = new Queue(await connectionTo(adapter), watcher);
  try {
    const parts = partsFor(program, particles, queue);
    const { conductor, search, sendable, sifter, systems } = parts;
    await queue.build([
      ...sendable.shaders,
      ...search.shaders,
      ...(systems?.shaders ?? []),
      ...sifter.shaders,
      conductor.shader,
    ]);
    await load(program, particles, parts);
    return machineOf(program, parts);
  } catch (error) {
    queue.dispose();
    throw error;
  }
}
