import { join } from 'node:path';
import { probesOf, type Loss, type Probes, type Setup, type Simulation } from '@spume/cases';
import { headingsOf, isDue, RUN_TOTALS } from '@spume/cases/internal';
import { centreOfMass, FLUID, kineticEnergy } from '@spume/core';
import { csvHeader, csvRow } from '@spume/io';
import { FILES } from '@spume/io/internal';
import { Frames, type FrameRecord } from './frames.js';
import { Log, type Mark } from './log.js';
import { byFirst, flush } from './write.js';

const LOGS = ['probes', 'totals', 'lost'] as const;
type LogName = (typeof LOGS)[number];

/** What the tables hold so far. */
export interface Written {
  lastRowTime?: number;
  /** For each column of the probes, whether it has had a reading. */
  wet: boolean[];
  lost: number;
  firstLoss?: Loss;
  /** The fluid in the last frame. */
  last?: { readonly kineticEnergy: number; readonly centreOfMass: readonly number[] };
}

/** All that has been written. It is JSON, for a checkpoint. */
export interface Recorded extends Written {
  readonly frames: readonly FrameRecord[];
  readonly marks: Readonly<Record<LogName, Mark>>;
}

const headerOf = ({ columns }: Probes): string => csvHeader(headingsOf(columns));

/** Writes a run's frames and tables as it goes. All ranks take the readings, and the first writes them down. */
export class Recorder {
  written: Written = { wet: [], lost: 0 };
  readonly frames: Frames;
  readonly probes: Probes;
  readonly #totals: Probes;
  readonly #logs: Readonly<Record<LogName, Log>>;

  constructor(
    folder: string,
    private readonly setup: Setup,
  ) {
    const { dimensions } = setup.description;
    this.frames = new Frames(folder, setup);
    this.probes = probesOf(setup);
    this.#totals = probesOf(setup, RUN_TOTALS);
    this.#logs = {
      probes: new Log(join(folder, FILES.probes), headerOf(this.probes)),
      totals: new Log(join(folder, FILES.totals), headerOf(this.#totals)),
      lost: new Log(join(folder, FILES.lost), csvHeader(['time', 'id', ...'xyz'.slice(0, dimensions), 'wall'])),
    };
  }

  #append(name: LogName, rows: string): void {
    byFirst(this.setup.team, () => this.#logs[name].append(rows));
  }

  /** Writes what is due. At the `end` of a run, all is due that has not just been written. */
  async record(simulation: Simulation, end: boolean = false): Promise<void> {
    const { time } = simulation;
    const { outputEvery, probeEvery } = this.setup.description.time;
    if (isDue(time, this.written.lastRowTime, probeEvery, end)) await this.#writeRow(simulation);
    if (isDue(time, this.frames.records.at(-1)?.time, outputEvery, end)) await this.#writeFrame(simulation);
  }

  async #writeRow(simulation: Simulation): Promise<void> {
    const { time } = simulation;
    const values = this.probes.columns.length > 0 ? this.probes.read(await simulation.read(), time) : [];
    this.#append('probes', csvRow([time, ...values]));
    this.written.wet = values.map((value, column) => this.written.wet[column] || !Number.isNaN(value));
    this.written.lastRowTime = time;
  }

  async #writeFrame(simulation: Simulation): Promise<void> {
    const [state, { time, team }] = [await simulation.read(), simulation];
    this.frames.add(state, time);
    this.#append('totals', csvRow([time, ...this.#totals.read(state, time)]));
    const [energy] = team.combine('sum', [kineticEnergy(state)]);
    this.written.last = { kineticEnergy: energy, centreOfMass: centreOfMass(state, FLUID, team) };
  }

  recordLosses(losses: readonly Loss[]): void {
    if (losses.length === 0) return;
    const rows = losses.map(
      ({ time, id, position, wall = '' }) => `${csvRow([time, id, ...position]).trimEnd()},${csvHeader([wall])}`,
    );
    this.#append('lost', rows.join(''));
    this.written.lost += losses.length;
    this.written.firstLoss ??= losses[0];
  }

  /** Puts all that has been written safely on the disk, and says what it is. */
  settle(): Recorded {
    this.frames.settle();
    byFirst(this.setup.team, () => LOGS.forEach((name) => flush(this.#logs[name].path)));
    const { probes, totals, lost } = this.#logs;
    return {
      ...this.written,
      frames: this.frames.records,
      marks: { probes: probes.mark, totals: totals.mark, lost: lost.mark },
    };
  }

  /** Drops all that was written after `settle` gave this, since the run writes it again. Returns any warnings. */
  rewind({ marks, frames, ...written }: Recorded): string[] {
    this.written = written;
    this.frames.rewind(frames);
    return byFirst(this.setup.team, () => LOGS.flatMap((name) => this.#logs[name].rewind(marks[name]))) ?? [];
  }
}
