import { rmSync } from 'node:fs';
import { join } from 'node:path';
import {
  frameFieldsOf,
  headingsOf,
  isDue,
  liquidIn,
  probesOf,
  RUN_TOTALS,
  wallMeshOf,
  type Loss,
  type Probes,
  type Setup,
  type Simulation,
  type WallMesh,
} from '@spume/cases';
import { centreOfMass, FLUID, kineticEnergy, WALL, type Particles } from '@spume/core';
import {
  csvHeader,
  csvRow,
  FILES,
  frameFile,
  vtkCollection,
  writeVtkFrame,
  writeVtkSurface,
  type FrameKind,
  type Write,
} from '@spume/io';
import { freeSurface } from '@spume/measure';
import { withFiles } from '../exit.js';
import { framesFrom } from './folder.js';
import { Log, type Mark } from './log.js';
import { flush, writeWhole } from './write.js';

const LOGS = ['probes', 'totals', 'lost'] as const;
type LogName = (typeof LOGS)[number];

/** What has been written so far. It is JSON, for a checkpoint. */
export interface Written {
  readonly frameTimes: number[];
  lastRowTime?: number;
  /** For each column of the probes, whether it has had a reading. */
  wet: boolean[];
  lost: number;
  firstLoss?: Loss;
  /** The fluid in the last frame. */
  last?: { readonly kineticEnergy: number; readonly centreOfMass: readonly number[] };
}

export interface Recorded extends Written {
  readonly marks: Readonly<Record<LogName, Mark>>;
}

const headerOf = ({ columns }: Probes): string => csvHeader(headingsOf(columns));

/** Writes a run's frames and tables as it goes. */
export class Recorder {
  written: Written = { frameTimes: [], wet: [], lost: 0 };
  readonly probes: Probes;
  readonly #totals: Probes;
  readonly #logs: Readonly<Record<LogName, Log>>;
  readonly #kinds: readonly FrameKind[];
  readonly #walls: WallMesh;
  #flushedFrames = 0;

  constructor(
    readonly folder: string,
    private readonly setup: Setup,
  ) {
    const { dimensions, output } = setup.description;
    this.probes = probesOf(setup);
    this.#totals = probesOf(setup, RUN_TOTALS);
    this.#walls = wallMeshOf(setup);
    const has = { particles: true, surface: output.surface, walls: setup.walls.length > 0 };
    this.#kinds = (['particles', 'surface', 'walls'] as const).filter((kind) => has[kind]);
    this.#logs = {
      probes: new Log(join(folder, FILES.probes), headerOf(this.probes)),
      totals: new Log(join(folder, FILES.totals), headerOf(this.#totals)),
      lost: new Log(join(folder, FILES.lost), csvHeader(['time', 'id', ...'xyz'.slice(0, dimensions), 'wall'])),
    };
  }

  /** Writes what is due. At the `end` of a run, all is due that has not just been written. */
  async record(simulation: Simulation, end: boolean = false): Promise<void> {
    const { time } = simulation;
    const { outputEvery, probeEvery } = this.setup.description.time;
    if (isDue(time, this.written.lastRowTime, probeEvery, end)) await this.#writeRow(simulation);
    if (isDue(time, this.written.frameTimes.at(-1), outputEvery, end)) await this.#writeFrame(simulation);
  }

  async #writeRow(simulation: Simulation): Promise<void> {
    const { time } = simulation;
    const values = this.probes.columns.length > 0 ? this.probes.read(await simulation.read(), time) : [];
    this.#logs.probes.append(csvRow([time, ...values]));
    this.written.wet = values.map((value, column) => this.written.wet[column] || !Number.isNaN(value));
    this.written.lastRowTime = time;
  }

  /** Walls that never move have one file for all frames. */
  #fileOf(kind: FrameKind, number: number): string {
    return frameFile(kind, kind === 'walls' && !this.#walls.moves ? 0 : number);
  }

  #writeKind(kind: FrameKind, state: Particles, time: number, write: Write): void {
    const [{ description }, { [FLUID]: fluid, [WALL]: wall }] = [this.setup, state.sets];
    if (kind === 'walls')
      writeVtkSurface({ ...this.#walls, dimensions: 3, points: this.#walls.pointsAt(state, time) }, write);
    else if (kind === 'surface') writeVtkSurface(freeSurface(liquidIn(description, state)), write);
    else writeVtkFrame({ ...state, sets: { fluid, wall } }, frameFieldsOf(description), write);
  }

  async #writeFrame(simulation: Simulation): Promise<void> {
    const [state, { time }, { frameTimes }] = [await simulation.read(), simulation, this.written];
    for (const kind of this.#kinds) {
      const file = frameFile(kind, frameTimes.length);
      if (file === this.#fileOf(kind, frameTimes.length))
        writeWhole(join(this.folder, file), (write) => this.#writeKind(kind, state, time, write));
    }
    frameTimes.push(time);
    this.#writeCollections();
    this.#logs.totals.append(csvRow([time, ...this.#totals.read(state, time)]));
    this.written.last = { kineticEnergy: kineticEnergy(state), centreOfMass: centreOfMass(state) };
  }

  #writeCollections(): void {
    for (const kind of this.#kinds) {
      const frames = this.written.frameTimes.map((time, number) => ({ time, file: this.#fileOf(kind, number) }));
      writeWhole(join(this.folder, FILES[kind]), vtkCollection(frames));
    }
  }

  recordLosses(losses: readonly Loss[]): void {
    if (losses.length === 0) return;
    const rows = losses.map(
      ({ time, id, position, wall = '' }) => `${csvRow([time, id, ...position]).trimEnd()},${csvHeader([wall])}`,
    );
    this.#logs.lost.append(rows.join(''));
    this.written.lost += losses.length;
    this.written.firstLoss ??= losses[0];
  }

  /** Puts all that has been written safely on the disk, and says what it is. */
  settle(): Recorded {
    for (; this.#flushedFrames < this.written.frameTimes.length; this.#flushedFrames++)
      for (const kind of this.#kinds) flush(join(this.folder, this.#fileOf(kind, this.#flushedFrames)));
    for (const name of LOGS) flush(this.#logs[name].path);
    const { probes, totals, lost } = this.#logs;
    return { ...this.written, marks: { probes: probes.mark, totals: totals.mark, lost: lost.mark } };
  }

  /** Drops all that was written after `settle` gave this, since the run writes it again. Returns any warnings. */
  rewind({ marks, ...written }: Recorded): string[] {
    this.written = written;
    this.#flushedFrames = written.frameTimes.length;
    this.#writeCollections();
    withFiles(`write to ${this.folder}`, () => {
      for (const file of framesFrom(this.folder, this.#flushedFrames)) rmSync(join(this.folder, file));
    });
    return LOGS.flatMap((name) => this.#logs[name].rewind(marks[name]));
  }
}
