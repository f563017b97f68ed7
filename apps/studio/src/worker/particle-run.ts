import { probesOf, Simulation, wallMeshOf, type Probes, type Setup, type WallMesh } from '@spume/cases';
import {
  collapseOf,
  frameFieldsOf,
  isDue,
  markersOf,
  progressOf,
  remedyFor,
  RUN_TOTALS,
  stopOf,
  type Stop,
} from '@spume/cases/internal';
import { FLUID, WALL, type Backend, type Particles } from '@spume/core';
import { cpu } from '@spume/cpu';
import { writeVtkFrame } from '@spume/io';
import { frameArraysOf } from '@spume/io/internal';
import type { BackendName, Frame, Saved, Scene, Status } from '../protocol.js';
import { blobOf, type Run } from './run.js';
import { machineOf, sceneOf } from './scene.js';
import { withColumns, type Table } from './table.js';

/** The totals are read at each frame that the command line would write, and this many steps apart between them. */
const TOTALS_EVERY = 100;

const backendOf = async (name: BackendName): Promise<Backend> =>
  name === 'gpu' ? (await import('@spume/gpu')).gpu : cpu.with({ precision: name === 'cpu' ? 'single' : 'double' });

/** A case, stepped and read just as the command line does it. */
export class ParticleRun implements Run {
  readonly scene: Scene;
  probes: Table;
  readonly totals: Table;
  #readers: { readonly probes: Probes; readonly totals: Probes };
  readonly #walls: WallMesh;
  #stop: Stop | undefined;
  #lost = 0;
  /** The set-up with the probes as they now are. The plan stays that of the first. */
  #watched: Setup;

  private constructor(
    private readonly setup: Setup,
    private simulation: Simulation,
  ) {
    this.#watched = setup;
    this.#readers = { probes: probesOf(setup), totals: probesOf(setup, RUN_TOTALS) };
    this.probes = { columns: this.#readers.probes.columns, rows: [] };
    this.totals = { columns: this.#readers.totals.columns, rows: [] };
    this.#walls = wallMeshOf(setup);
    const walls = { corners: this.#walls.corners, kinds: this.#walls.labels.kind };
    this.scene = { kind: 'particles', ...sceneOf(setup.description, setup.extent), walls };
  }

  static async start(setup: Setup, backend: BackendName): Promise<ParticleRun> {
    const run = new ParticleRun(setup, await Simulation.start(setup, await backendOf(backend)));
    await run.#record();
    return run;
  }

  get #progress(): number {
    return progressOf(this.setup.description.time, this.simulation.time, this.simulation.solver.steps);
  }

  status(): Status {
    const [{ time, solver }, stop] = [this.simulation, this.#stop];
    const device = solver.device?.();
    const hardware = device ? `${device.mode} on ${device.software ? 'software' : device.name}` : solver.threads;
    return {
      time,
      steps: solver.steps,
      progress: this.#progress,
      machine: machineOf(solver.backend, solver.precision, hardware),
      lost: this.#lost,
      stop: stop && { ...stop, remedy: remedyFor(stop, this.setup.description) },
    };
  }

  async #record(end: boolean = false): Promise<void> {
    const [{ time, solver }, { outputEvery, probeEvery }] = [this.simulation, this.setup.description.time];
    const every = { probes: probeEvery, totals: outputEvery };
    for (const name of ['probes', 'totals'] as const) {
      const { rows, columns } = this[name];
      const isBetween = name === 'totals' && solver.steps % TOTALS_EVERY === 0;
      if (!isDue(time, rows.at(-1)?.[0], every[name], end || isBetween)) continue;
      rows.push([time, ...(columns.length > 0 ? this.#readers[name].read(await this.simulation.read(), time) : [])]);
    }
  }

  async step(): Promise<void> {
    const { simulation } = this;
    try {
      await simulation.step();
      if ((this.#stop = await collapseOf(simulation))) return;
      this.#lost += (await simulation.tidy()).length;
      await this.#record();
      if (this.#progress < 1) return;
      this.#lost += (await simulation.finish()).length;
      await this.#record(true);
    } catch (error) {
      this.#stop = stopOf(error, simulation);
    }
  }

  async #state(sets: readonly string[]): Promise<Particles> {
    const state = await this.simulation.read();
    return { ...state, sets: Object.fromEntries(sets.map((set) => [set, state.sets[set]])) };
  }

  async frame(): Promise<Frame> {
    const [{ description, structures, walls }, { time }] = [this.setup, this.simulation];
    const showsWalls = structures.length > 0 || (walls.length > 0 && description.output.fields.length > 0);
    const shown = await this.#state(showsWalls ? [FLUID, WALL] : [FLUID]);
    return {
      arrays: frameArraysOf(shown, frameFieldsOf(description)),
      fluid: shown.sets[FLUID].count,
      wallPoints: this.#walls.pointsAt(await this.simulation.read(), time),
      markers: markersOf(this.#watched, time),
    };
  }

  async vtk(): Promise<Saved> {
    const [state, fields] = [await this.#state([FLUID, WALL]), frameFieldsOf(this.setup.description)];
    return {
      name: `step-${this.simulation.solver.steps}.vtp`,
      content: blobOf((write) => writeVtkFrame(state, fields, write)),
    };
  }

  /** The run goes on from where it is. If the other back end cannot take it, it stays on this one. */
  async switchTo(name: BackendName): Promise<void> {
    const saved = structuredClone(await this.simulation.save());
    const next = await Simulation.start(this.setup, await backendOf(name), saved);
    this.simulation.dispose();
    this.simulation = next;
  }

  async watch(setup: Setup): Promise<void> {
    this.#watched = setup;
    this.#readers = { ...this.#readers, probes: probesOf(setup) };
    this.probes = withColumns(this.probes, this.#readers.probes.columns);
  }
}
