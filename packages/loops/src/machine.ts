import { position, type Particles } from '@spume/core';
import {
  Globals,
  isHalo,
  isSolve,
  passesOf,
  reachOf,
  reachWithHalos,
  recalled,
  roomOf,
  solvesOf,
  solveWithHalos,
  sweepWithHalos,
  type Block,
  type Column,
  type Machine,
  type Program,
  type Sharing,
  type Statement,
  type Sweep,
} from '@spume/compiler';
import { Systems } from './algebra/systems.js';
import { Module } from './form/module.js';
import { Heap } from './memory/heap.js';
import { Layout } from './memory/layout.js';
import { Sifter } from './memory/sifter.js';
import { Calls } from './pool/calls.js';
import { Pool } from './pool/pool.js';
import { writeProtocol } from './pool/protocol.js';
import type { Engine, Processor } from './processor.js';
import { Lists } from './search/lists.js';
import { disturbs, Search } from './search/search.js';
import { spentBefore, type Spent } from './search/spent.js';
import { storeOf } from './share/store.js';
import { compileSweep, type CompiledSweep } from './sweep/compile.js';
import { runSweeps, type Runtime } from './sweep/run.js';

interface CompiledPass {
  readonly globals: readonly Statement[];
  readonly sweeps: readonly CompiledSweep[];
  readonly hasLoops: boolean;
  /** The sets whose lists it may outdate. */
  readonly disturbed: readonly string[];
  readonly spent: Spent;
}

/** A memo holds whole clusters. Those of 16 bytes are not named, as in the checkpoints of format 1. */
const memoKind = ({ name, precision, widths: { cluster, vectorBytes } }: Processor): string =>
  `${name} ${precision} 3${vectorBytes > 16 ? ` in clusters of ${cluster}` : ''}`;

/** A generous guess at the bytes of each particle's lists, and of its rows in a solve. */
const LIKELY_BYTES = { lists: 512, solves: 2048 } as const;

const compiledPass = (globals: readonly Statement[], sweeps: readonly CompiledSweep[], spent: Spent): CompiledPass => ({
  spent,
  globals,
  sweeps,
  hasLoops: sweeps.some(({ loops }) => loops),
  disturbed: sweeps.flatMap(({ sweep }) => (disturbs(sweep) ? sweep.set : [])),
});

function runPass(pass: CompiledPass, search: Search, runtime: Runtime): Column | undefined {
  const { globals, sweeps } = pass;
  for (const statement of globals) {
    const diverged = runtime.globals.run(statement);
    if (diverged) return diverged;
  }
  if (pass.hasLoops) search.refresh(runtime, pass.spent);
  const diverged = runtime.peers
    ? runtime.peers.sweep(
        sweeps.map(({ sweep }) => sweep),
        (side, poll) => runSweeps(sweeps, runtime, side, poll),
      )
    : runSweeps(sweeps, runtime);
  for (const set of pass.disturbed) search.note(set);
  if (diverged && diverged.field !== position.name) search.recover(diverged.set, runtime);
  return diverged;
}

function machineOf(
  program: Program,
  segments: readonly (readonly CompiledPass[])[],
  { search, sifter, systems }: { search: Search; sifter: Sifter; systems?: Systems },
  runtime: Runtime,
  processor: Processor,
  engine: Engine,
): Machine {
  const ticks = program.repeats.step.flatMap(({ relists, first }) => (relists ? [program.phases.step[first]] : []));
  return {
    backend: processor.name,
    precision: processor.precision,
    threads: processor.threads,
    globals: runtime.globals,
    run(segment): Column | undefined {
      if (ticks.includes(segment)) search.tick(runtime, segments[segment][0]?.spent);
      for (const pass of segments[segment]) {
        const diverged = runPass(pass, search, runtime);
        if (diverged) return diverged;
      }
      return undefined;
    },
    passOver(numbers): void {
      if (numbers.some((number) => segments[number].some(({ hasLoops }) => hasLoops))) search.refresh(runtime);
    },
    assemble: (step) => (systems as Systems).assemble(step, search, runtime),
    read: (columns, into) => runtime.heap.read(columns, into),
    write: (columns, values) => runtime.heap.write(columns, values),
    reload(state): boolean {
      const { heap } = runtime;
      if (!heap.hasRoom(state)) return false;
      heap.number(state);
      heap.load(program, state);
      search.renew(Object.keys(state.sets), runtime);
      return true;
    },
    sift: (wanted) =>
      sifter.sift(wanted, Math.max(search.end, runtime.heap.layout.size), runtime, (sets) =>
        search.renew(sets, runtime),
      ),
    memo: () => ({ kind: memoKind(processor), parts: search.memo(runtime) }),
    code: () => engine.code(),
    dispose: () => engine.stop(),
  };
}

/** Generates a program's code, loads the particles, and sets the threads to work on them. */
export async function startMachine(
  program: Program,
  particles: Particles,
  processor: Processor,
  sharing?: Sharing,
): Promise<Machine> {
  const { widths, precision, threads } = processor;
  const { graph } = program;
  const reach = sharing ? reachWithHalos(reachOf(program, particles)) : reachOf(program, particles);
  const counts = new Map(Object.entries(particles.sets).map(([set, { count }]) => [set, count]));
  for (const set of reach.smoothingLengths.keys()) if (isHalo(set)) counts.set(set, 0);
  const roomFor = (set: string, count: number): number =>
    program.renewal?.sets.includes(set) ? processor.roomFor(roomOf(program)(set, count)) : count;
  const layout = new Layout(widths, precision, counts, sharing?.roomFor ?? roomFor);
  const { dimensions, periodic } = particles;
  const target = { module: new Module(), layout, lists: new Lists(layout, { dimensions, periodic }) };
  writeProtocol(target.module, processor.spins);
  for (const { set, columns } of program.variables)
    if (set !== null) for (const column of columns) layout.address(column);
  const search = new Search(reach, graph, target, threads);
  const finished = (sweep: Sweep): Sweep =>
    sharing ? sweepWithHalos(search.track(sweep), graph) : search.track(sweep);
  const segments = program.segments.map((statements) => {
    const passes = passesOf(statements, graph);
    const spent = spentBefore(passes, reach);
    return passes.map(({ globals, sweeps }, k) =>
      compiledPass(
        globals,
        sweeps.map((sweep) => compileSweep(finished(sweep), target)),
        spent[k],
      ),
    );
  });
  const solves = new Map(solvesOf(program).map((step) => [step, sharing ? solveWithHalos(step, graph) : step]));
  const calls = new Calls(target.module, layout);
  const sifter = new Sifter(program, calls, target.lists.space, layout.shape);
  const systems = solves.size > 0 ? new Systems(solves, target, calls, threads) : undefined;
  const total = [...counts.values()].reduce((a, b) => a + b, 0);
  const likelyBytes = layout.size + total * (LIKELY_BYTES.lists + (systems ? LIKELY_BYTES.solves : 0));
  const engine = await processor.start(target.module, { bytes: layout.size, likelyBytes });
  const heap = new Heap(layout, engine);
  const pool = new Pool(engine, heap, processor.watcher);
  const alone = { heap, pool, globals: new Globals(program, particles) };
  const work = program.phases.step.flatMap((part): readonly (Sweep | Block)[] =>
    typeof part === 'number'
      ? segments[part].flatMap(({ sweeps }) => sweeps.map(({ sweep }) => sweep))
      : isSolve(part)
        ? (solves.get(part)?.blocks ?? [])
        : [],
  );
  const runtime = { ...alone, peers: sharing?.peersOf(storeOf(alone, search, target.lists, work)) };
  try {
    heap.number(particles);
    search.recall(recalled(program, memoKind(processor)) ?? {}, runtime);
    heap.load(program, particles);
  } catch (error) {
    engine.stop();
    throw error;
  }
  return machineOf(program, segments, { search, sifter, systems }, runtime, processor, engine);
}
