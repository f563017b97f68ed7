import { position, type Particles } from '@spume/core';
import {
  formulasOf,
  Globals,
  loopsOf,
  reachOf,
  recalled,
  type Column,
  type Machine,
  type Program,
} from '@spume/compiler';
import { Systems } from './algebra/systems.js';
import { lower, type Lowered, type LoweredPass } from '../lowering/lower.js';
import { planOf, type Planned } from './code/plan.js';
import { ONE } from '../lowering/precise.js';
import type { WebGlAdapter } from '../adapter.js';
import { Device } from './device/device.js';
import { tooMany } from '../error.js';
import { Sweeps } from './run/sweeps.js';
import { frameOf } from '../lowering/frame.js';
import { Search, type Runtime } from './search/search.js';
import { Store } from './memory/store.js';

const MEMO = 'gpu 1';

/** Refuses a set whose layout, or whose work in any sweep, is longer than an array may be. */
function checkFits({ layouts, sweeps }: Planned, { capacity, name }: WebGlAdapter): void {
  for (const [set, { count, packs }] of layouts) {
    const work = [...sweeps.values()]
      .filter((plain) => plain.set === set)
      .map((plain) =>
        loopsOf(formulasOf(plain)).reduce((total, { gathers }) => total + Math.ceil(gathers.length / 4), 0),
      );
    const most = Math.floor(capacity / Math.max(packs.length, ...work));
    if (count > most) throw tooMany(set, count, most, name);
  }
}

async function runSegment(
  passes: readonly LoweredPass[],
  search: Search,
  { globals, sweeps }: Runtime,
): Promise<Column | undefined> {
  for (const pass of passes) {
    for (const statement of pass.globals) {
      const diverged = globals.run(statement);
      if (diverged) return (await sweeps.settle(true)) ?? diverged;
    }
    if (pass.sweeps.some((sweep) => sweeps.loops(sweep))) await search.refresh();
    for (const sweep of pass.sweeps) await sweeps.launch(sweep, (source) => search.neighbours(source));
    const diverged = await sweeps.settle(false);
    if (diverged) return diverged;
  }
  return sweeps.settle(true);
}

function machineOf(
  program: Program,
  segments: Lowered['segments'],
  { search, systems }: { search: Search; systems: Systems },
  runtime: Runtime,
  layout: Uint8Array,
): Machine {
  const { device, globals, stores, sweeps } = runtime;
  let diverged: Column | undefined;
  return {
    backend: 'gpu',
    precision: 'single',
    threads: 1,
    globals,
    device: () => device.report(),
    run: async (segment) => (diverged = await runSegment(segments[segment], search, runtime)),
    assemble: (step) => systems.assemble(step),
    async read(columns, into): Promise<Float64Array> {
      const values = (await stores.get(columns[0].set ?? '')?.read(columns, into)) ?? new Float64Array();
      const recovers = diverged && diverged.field !== position.name && columns[0].field === position.name;
      return recovers ? search.recover(columns, values) : values;
    },
    write: (columns, values) => stores.get(columns[0].set ?? '')?.write(columns, values),
    async reload(state): Promise<boolean> {
      const sets = Object.keys(state.sets);
      if (sets.some((set) => state.sets[set].count > (stores.get(set)?.layout.count ?? 0))) return false;
      for (const set of sets) await stores.get(set)?.load(program, state);
      search.note(state);
      return true;
    },
    memo: async () => ({ kind: MEMO, parts: { ...(await search.memo()), layout } }),
    code: () => [...sweeps.kernels, ...search.kernels].map(({ source }) => source).join('\n\n'),
    dispose: () => device.dispose(),
  };
}

/** Writes a program's kernels, and puts the particles on the device. */
export async function startMachine(program: Program, particles: Particles, adapter: WebGlAdapter): Promise<Machine> {
  const reach = reachOf(program, particles);
  const saved = recalled(program, MEMO);
  const frame = frameOf(particles, saved?.frame);
  const lowered = lower(program, particles, reach, frame);
  const planned = planOf(program, lowered);
  // A layout's columns follow from the compiler, so a memo holds only for the very same ones.
  const layout = new TextEncoder().encode(JSON.stringify([...planned.layouts].map(([, { packs }]) => packs)));
  checkFits(planned, adapter);
  const device = await Device.open(adapter);
  try {
    const globals = new Globals(program, particles);
    globals.set(ONE, 1);
    const [{ layouts }, { precise, searched, segments }] = [planned, lowered];
    const stores = new Map([...layouts].map(([set, layout]) => [set, new Store(layout, device, precise)]));
    for (const store of stores.values()) await store.load(program, particles);
    const target = {
      space: { dimensions: particles.dimensions, periodic: particles.periodic },
      layouts,
    };
    const sweeps = new Sweeps(planned, target, stores, device, globals);
    const runtime = { device, globals, stores, sweeps };
    const search = new Search(searched, reach, frame, runtime, particles);
    if (saved?.layout.join() === layout.join()) await search.recall(saved);
    return machineOf(
      program,
      segments,
      { search, systems: new Systems(target, precise, search, runtime) },
      runtime,
      layout,
    );
  } catch (error) {
    device.dispose();
    throw error;
  }
}
