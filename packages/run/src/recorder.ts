import { probesOf, type Simulation, type Loss, type Probes, type Setup } from '@spume/cases';
import { centreOfMass, FLUID, kineticEnergy } from '@spume/core';
import { intakesAfter } from './discharges.js';
import type { Recorded, Sink } from './sink.js';
import { soundAfter } from './sound.js';
import { beforeDue, isDue } from './timing.js';

/** The totals that every run records. */
export const RUN_TOTALS = ['kineticEnergy', 'potentialEnergy', 'elasticEnergy', 'mass', 'momentum'] as const;

/** Takes the readings that are due, and hands them to a sink. */
export class Recorder {
  probes: Probes;
  readonly totals: Probes;

  constructor(
    private readonly setup: Setup,
    private readonly sink: Sink,
    public recorded: Recorded = { wet: [], lost: 0 },
  ) {
    [this.probes, this.totals] = [probesOf(setup), probesOf(setup, RUN_TOTALS)];
  }

  /** Nothing is due up to this time. */
  get quietUntil(): number {
    const [{ lastRowTime, lastFrameTime }, { outputEvery, probeEvery }] = [this.recorded, this.setup.description.time];
    return Math.min(beforeDue(lastRowTime, probeEvery), beforeDue(lastFrameTime, outputEvery));
  }

  /** At the `end` of a run, all is due that has not just been recorded. */
  async record(simulation: Simulation, end: boolean = false): Promise<void> {
    const [{ time }, { outputEvery, probeEvery }] = [simulation, this.setup.description.time];
    if (isDue(time, this.recorded.lastRowTime, probeEvery, end)) await this.#recordRow(simulation);
    if (isDue(time, this.recorded.lastFrameTime, outputEvery, end)) await this.#recordFrame(simulation);
  }

  async #recordRow(simulation: Simulation): Promise<void> {
    const [{ time }, { wet }] = [simulation, this.recorded];
    const values = this.probes.columns.length > 0 ? this.probes.read(await simulation.read(), time) : [];
    this.sink.row?.('probes', [time, ...values]);
    this.recorded = {
      ...this.recorded,
      lastRowTime: time,
      wet: values.map((value, column) => wet[column] || !Number.isNaN(value)),
    };
  }

  async #recordFrame(simulation: Simulation): Promise<void> {
    const [state, { time, team }] = [await simulation.read(), simulation];
    this.sink.frame?.(
      this.setup.parts.reduce((shown, part) => part.drawn?.(this.setup, shown) ?? shown, state),
      time,
      state,
    );
    this.sink.row?.('totals', [time, ...this.totals.read(state, time)]);
    const [energy] = team.combine('sum', [kineticEnergy(state)]);
    this.recorded = {
      ...this.recorded,
      lastFrameTime: time,
      extremes: this.probes.extremes(state),
      sound: soundAfter(this.recorded.sound, this.setup, state),
      intakes: intakesAfter(this.recorded.intakes, this.setup, state),
      last: { kineticEnergy: energy, centreOfMass: centreOfMass(state, FLUID, team) },
    };
  }

  recordLosses(losses: readonly Loss[]): void {
    if (losses.length === 0) return;
    const { lost, firstLoss = losses[0] } = this.recorded;
    this.sink.losses?.(losses);
    this.recorded = { ...this.recorded, lost: lost + losses.length, firstLoss };
  }
}
