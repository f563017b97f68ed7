import { draw, TIME } from './plots.js';
import { follow, timesTo, type UserCase } from './simulate.js';
import { greatest } from './statistics.js';
import { measuredIn, type Columns, type Point } from './tables.js';
import type { Context, Measurement } from './validation-case.js';

/** Readings against time. */
export type Trace = readonly Point[];

/** A probe of the case, in the case's order, and the table of the sensor that it stands for. */
export interface Sensor extends Columns {
  readonly name: string;
  readonly unit: string;
}

/** One number of a sensor's trace. The run and the experiment go through the same function. */
export interface Feature {
  readonly metric: string;
  readonly sensor: string;
  /** The time up to which it needs the trace. A shorter run leaves it out. */
  readonly until: number;
  readonly of: (trace: Trace) => number;
  /** Where a value of it lies in a plot of the trace. */
  readonly markOf: (value: number) => Point;
  /** What the experiment gives. A full table takes its place, unless it comes from another source. */
  readonly quoted: number;
  readonly isFromElsewhere?: boolean;
  /** It takes the run's extreme so far, over every step, in place of the readings. The probe must have the sensor's name. */
  readonly extreme?: 'least' | 'greatest';
  readonly tolerance: number;
}

type Reduction = Pick<Feature, 'of' | 'until' | 'markOf' | 'extreme'>;

const between = (trace: Trace, from: number, until: number): Trace =>
  trace.filter(([time]) => time >= from && time <= until);

/** By the trapezium rule, since samples may be uneven. */
export const meanOver = (from: number, until: number): Reduction => ({
  until,
  markOf: (value) => [(from + until) / 2, value],
  of(trace): number {
    const part = between(trace, from, until);
    const area = part
      .slice(1)
      .reduce((sum, [time, value], k) => sum + ((time - part[k][0]) * (value + part[k][1])) / 2, 0);
    return area / ((part.at(-1)?.[0] ?? NaN) - part[0]?.[0]);
  },
});

/** It must be the greatest up to then. */
export const peakOver = (from: number, until: number): Reduction => ({
  until,
  extreme: 'greatest',
  markOf: (value) => [(from + until) / 2, value],
  of: (trace) => greatest(between(trace, from, until).map(([, value]) => value)),
});

/** How far the pressure falls under zero. */
export const suctionUntil = (until: number): Reduction => ({
  until,
  extreme: 'least',
  markOf: (value) => [until / 2, -value],
  of: (trace) => greatest([0, ...between(trace, 0, until).map(([, value]) => -value)]),
});

export const firstAbove = (level: number, from: number, until: number): Reduction => ({
  until,
  markOf: (time) => [time, level],
  of: (trace) => between(trace, from, until).find(([, value]) => value > level)?.[0] ?? NaN,
});

/** Runs a case to its end, and compares its probes with an experiment's sensors. A dry probe reads 0, as they do. */
export async function compare(
  run: UserCase,
  sensors: readonly Sensor[],
  features: readonly Feature[],
  context: Context,
): Promise<Measurement[]> {
  const { end = 0, probeEvery = end } = run.input.time;
  const measured = sensors.map((sensor) => measuredIn(sensor, context));
  const { seen, lost } = await follow(run, timesTo(end, probeEvery), context, ({ time }, values, extremes) => ({
    time,
    values,
    extremes,
  }));
  const computed = sensors.map((_, k) => seen.map(({ time, values }): Point => [time, values[k] || 0]));
  const judged = features.filter(({ until }) => until <= end);
  sensors.forEach(({ name, unit }, k) => {
    const marks = judged.filter(({ sensor }) => sensor === name).map(({ markOf, quoted }) => markOf(quoted));
    const known: Record<string, Trace> = measured[k]
      ? { measured: between(measured[k], 0, end) }
      : { 'measured means, peaks and arrivals': marks };
    draw(context, [TIME, `${name}, ${unit}`], { Spume: computed[k] }, known);
  });
  const figures = judged.map(({ metric, sensor, of, quoted, isFromElsewhere, extreme, tolerance }) => {
    const k = sensors.findIndex(({ name }) => name === sensor);
    return {
      metric,
      value: of(
        extreme ? seen.map(({ time, extremes }): Point => [time, extremes[sensor]?.[extreme] ?? 0]) : computed[k],
      ),
      reference: measured[k] && !isFromElsewhere ? of(measured[k]) : quoted,
      tolerance,
    };
  });
  const isClosed = run.input.walls?.every(({ open }) => !open);
  return isClosed
    ? [...figures, { metric: 'particles lost', value: lost, reference: 0, tolerance: 0, against: 'invariant' }]
    : figures;
}
