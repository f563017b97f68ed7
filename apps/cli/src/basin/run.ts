import { join, resolve } from 'node:path';
import { describeProblem } from '@spume/cases';
import { flowsOfBasin } from '@spume/discharge/unchecked';
import { FILES } from '@spume/io/internal';
import { code, facts, section } from '@spume/report';
import { BASIN_REMEDY, BasinRun } from '@spume/run/internal';
import { counted, figure } from '@spume/schema';
import type { LoadedBasin } from '../case/load.js';
import { EXIT, InputError } from '../exit.js';
import { lock, setAside } from '../output/folder.js';
import { writeWhole } from '../output/write.js';
import { page, warningsSection } from '../report/page.js';
import type { RunOptions } from '../run/command.js';
import { Warnings } from '../run/simulate.js';
import { BasinFiles, plotsOfBasin } from './files.js';

/** Runs the grid model of thermal discharge, and writes its results to a folder. */
export function runBasin({ title, basin: setup }: LoadedBasin, folder: string, options: RunOptions): number {
  const { resume, spacing, steps: most, printCode } = options;
  const flag = Object.entries({ resume, spacing, steps: most, 'print-code': printCode }).find(
    ([, value]) => value !== undefined,
  );
  if (flag) throw new InputError(`--${flag[0]} is for particles, and this case is of a basin.`);
  const [warnings, files, unlock] = [new Warnings(), new BasinFiles(folder, setup), lock(folder)];
  try {
    const earlier = setAside(folder);
    if (earlier) console.error(`${folder} held an earlier run, which is now in ${earlier}`);
    warnings.add(...setup.warnings.map(describeProblem));
    console.error(`The grid model of thermal discharge, in steps of ${figure(setup.description.time.step, 3)} s`);
    const run = new BasinRun(setup, (each) => files.addFrame(each));
    while (run.progress < 1 && !run.error) run.step();
    files.writeProbes(run.rows);
    const [{ state, steps }, { error }] = [run.now, run];
    const [status, flows, { rise, rate }] = [
      error ? 'diverged' : 'done',
      flowsOfBasin(setup.description.basin, state),
      run.greatest,
    ] as const;
    const found = {
      Outcome: `${error ? 'Diverged at' : 'Reached'} t = ${figure(state.time, 4)} s after ${counted(steps, 'step')}`,
      'Greatest rise': `${figure(rise, 3)} K`,
      'Greatest rate': `${figure(rate, 3)} K/s`,
      'Flow in and out': `${figure(flows.inflow, 4)} and ${figure(flows.outflow, 4)} m³/s`,
    };
    const summary = {
      version: 1,
      status,
      error,
      steps,
      time: state.time,
      greatestRise: rise,
      greatestRate: rate,
      ...flows,
      warnings: warnings.all,
      case: setup.description,
    };
    const settings = section('Settings', code('The whole case', JSON.stringify(setup.description, null, 2)));
    writeWhole(
      join(folder, FILES.report),
      page(title, facts(found), warningsSection(warnings.all), plotsOfBasin(setup, run), settings),
    );
    writeWhole(join(folder, FILES.summary), `${JSON.stringify(summary, null, 2)}\n`);
    if (error) console.error(`The run diverged: ${error}. ${BASIN_REMEDY}`);
    console.log(
      `${found.Outcome}. The water warmed by up to ${found['Greatest rise']}, at up to ${found['Greatest rate']}.`,
    );
    console.log(
      `Results are in ${resolve(folder)}: ${FILES.report}, ${FILES.probes}, ${FILES.summary}, and ${FILES.grid} for ParaView.`,
    );
    return EXIT[status];
  } finally {
    unlock();
  }
}
