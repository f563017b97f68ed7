import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { frameFieldsOf, liquidIn, probesOf, type Loss, type Probes, type Setup, type Simulation } from '@spume/cases';
import { centreOfMass, FLUID, kineticEnergy, WALL } from '@spume/core';
import { csvHeader, csvRow, vtkCollection, writeVtkFrame, writeVtkSurface } from '@spume/io';
import { freeSurface } from '@spume/measure';
import { withFiles } from '../exit.js';
import { framesFrom } from './folder.js';
import { Log, type Mark } from './log.js';
import { FILES, frameFile } from './names.js';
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

export const totalsOf = (setup: Setup): Probes =>
  probesOf(setup, ['kineticEnergy', 'potentialEnergy', 'elasticEnergy', 'mass', 'momentum']);

const headerOf = ({ columns }: Probes): string => csvHeader(['time', ...columns.flatMap(({ titles }) => titles)]);

/** Writes a run's frames and tables as it goes. What is due follows from simulated time alone, so a run repeats. */
export class Recorder {
  written: Written = { frameTimes: [], wet: [], lost: 0 };
  readonly probes: Probes;
  readonly #totals: Probes;
  readonly #logs: Readonly<Record<LogName, Log>>;
  readonly #kinds: readonly ('particles' | 'surface')[];
  #flushedFrames = 0;

  constructor(
    readonly folder: string,
    private readonly setup: Setup,
  ) {
    const { dimensions, output } = setup.description;
    this.probes = probesOf(setup);
    this.#totals = totalsOf(setup);
    this.#kinds = output.surface ? ['particles', 'surface'] : ['particles'];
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
    const isDue = (last: number | undefined, every: number = Infinity): boolean =>
      last === undefined || (end ? time > last : Math.floor(time / every) > Math.floor(last / every));
    if (isDue(this.written.lastRowTime, probeEvery)) await this.#writeRow(simulation);
    if (isDue(this.written.frameTimes.at(-1), outputEvery)) await this.#writeFrame(simulation);
  }

  async #writeRow(simulation: Simulation): Promise<void> {
    const { time } = simulation;
    const values = this.probes.columns.length > 0 ? this.probes.read(await simulation.read(), time) : [];
    this.#logs.probes.append(csvRow([time, ...values]));
    this.written.wet = values.map((value, column) => this.written.wet[column] || !Number.isNaN(value));
    this.written.lastRowTime = time;
  }

  async #writeFrame(simulation: Simulation): Promise<void> {
    const [state, { time }, { frameTimes }] = [await simulation.read(), simulation, this.written];
    for (const kind of this.#kinds) {
      writeWhole(join(this.folder, frameFile(kind, frameTimes.length)), (write) =>
        kind === 'surface'
          ? writeVtkSurface(freeSurface(liquidIn(this.setup.description, state)), write)
          : writeVtkFrame(
              { ...state, sets: { [FLUID]: state.sets[FLUID], [WALL]: state.sets[WALL] } },
              frameFieldsOf(this.setup.description),
              write,
            ),
      );
    }
    frameTimes.push(time);
    this.#writeCollections();
    this.#logs.totals.append(csvRow([time, ...this.#totals.read(state, time)]));
    this.written.last = { kineticEnergy: kineticEnergy(state), centreOfMass: centreOfMass(state) };
  }

  #writeCollections(): void {
    for (const kind of this.#kinds) {
      const frames = this.written.frameTimes.map((time, number) => ({ time, file: frameFile(kind, number) }));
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
      for (const kind of this.#kinds) flush(join(this.folder, frameFile(kind, this.#flushedFrames)));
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
