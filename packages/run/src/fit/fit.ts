// Least squares by Gauss and Newton, in the logarithms of the keys. A step that makes the fit worse is halved.
import {
  checkCase,
  describeProblem,
  probesOf,
  varying,
  type CaseInput,
  type Problem,
  type Setup,
  type SetupOptions,
} from '@spume/cases/unchecked';
import { derivativeTitle, headingsOf, withChanges } from '@spume/cases/internal';
import type { Backend } from '@spume/core';
import { Banded } from '@spume/coupling/internal';
import { exp } from '@spume/elementary';
import { dot } from '@spume/geometry/internal';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import type { Measured } from './measured.js';
import { readingsAt } from './readings.js';

export interface Guess {
  /** By their keys. */
  readonly values: Readonly<Record<string, number>>;
  /** The root mean square of the differences, over that of the measured readings of the same unit. */
  readonly misfit: number;
}

export interface Fit extends Guess {
  /** The standard error of each value, if the differences are random. It knows nothing of the simulation's own error. */
  readonly errors: Readonly<Record<string, number>>;
  readonly converged: boolean;
  readonly runs: number;
  /** The readings that do not count, since their probe was dry. */
  readonly dry: number;
}

export interface FitOptions extends SetupOptions {
  /** 20 by default. */
  readonly mostRuns?: number;
  /** Hears of each run. */
  onRun?(guess: Guess): void;
}

/** In the logarithm: the longest step, and the one that ends the search. */
const [LONGEST, SHORT_ENOUGH] = [1, 1e-3];

interface Trial extends Guess {
  readonly input: CaseInput | undefined;
  readonly residuals: readonly number[];
  /** For each key, their derivatives with respect to its logarithm. */
  readonly slopes: readonly (readonly number[])[];
  readonly dry: number;
}

function accepted<T>(checked: Either<readonly Problem[], T>): T {
  if (isLeft(checked)) throw new RangeError(checked.left.map(describeProblem).join('\n'));
  return checked.right;
}

/** For each title, the root mean square of all the measured readings that have its unit. So metres and pascals count alike. */
function scalesOf(setup: Setup, { columns }: Measured): Map<string, number> {
  const units = new Map(probesOf(setup).columns.flatMap(({ titles, unit }) => titles.map((title) => [title, unit])));
  const unknown = Object.keys(columns).find((title) => !units.has(title));
  if (unknown !== undefined) throw new RangeError(`No probe of the case has a column "${unknown}".`);
  return new Map(
    Object.keys(columns).map((title) => {
      const alike = Object.entries(columns).flatMap(([other, values]) =>
        units.get(other) === units.get(title) ? Array.from(values) : [],
      );
      return [title, Math.sqrt(dot(alike, alike) / alike.length) || 1];
    }),
  );
}

async function trialOf(setup: Setup, measured: Measured, backend: Backend): Promise<Trial> {
  const [keys, titles] = [setup.varied?.keys ?? [], headingsOf(probesOf(setup).columns).slice(1)];
  const [rows, scales] = [await readingsAt(setup, backend, measured.times), scalesOf(setup, measured)];
  const points = [...scales].flatMap(([title, scale]) => {
    const [own, ...ofKeys] = [title, ...keys.map(({ name }) => derivativeTitle(title, name))].map((each) =>
      titles.indexOf(each),
    );
    return rows.map((row, k) =>
      [row[own] - measured.columns[title][k], ...keys.map(({ value }, n) => value * row[ofKeys[n]])].map(
        (x) => x / scale,
      ),
    );
  });
  const wet = points.filter((point) => point.every(Number.isFinite));
  if (wet.length < keys.length)
    throw new RangeError(`${keys.length} keys need as many readings, and there are ${wet.length} of wet probes.`);
  const [residuals, ...slopes] = wet[0].map((_, n) => wet.map((point) => point[n]));
  return {
    values: Object.fromEntries(keys.map(({ name, value }) => [name, value])),
    misfit: Math.sqrt(dot(residuals, residuals) / residuals.length),
    input: setup.varied?.base.input,
    residuals,
    slopes,
    dry: points.length - wet.length,
  };
}

/** The step to the least squares of the linearised residuals, and the diagonal of (JᵀJ)⁻¹. */
function linearised({ residuals, slopes, values }: Trial): { step: number[]; variances: number[] } {
  const normal = new Banded(slopes.length);
  slopes.forEach((a, row) => slopes.forEach((b, column) => normal.add(row, column, dot(a, b))));
  const solve = normal.factorised();
  const variances = slopes.map((_, k) => solve(slopes.map((__, n) => Number(n === k)))[k]);
  const blind = Object.keys(values).find((_, k) => !(variances[k] > 0));
  if (blind !== undefined)
    throw new RangeError(
      `The readings cannot tell "${blind}": they do not change with it, or only as they do with the other keys.`,
    );
  const step = [...solve(slopes.map((slope) => -dot(slope, residuals)))];
  const longest = Math.max(LONGEST, ...step.map(Math.abs));
  return { step: step.map((part) => (part * LONGEST) / longest), variances };
}

/**
 * Finds the values of some keys for which a case's probes come nearest to measured readings. It starts from the case's own
 * values, and keeps their signs. Each run has the derivatives, and ends at the last measured time.
 */
export async function fit(
  setup: Setup,
  keys: readonly string[],
  measured: Measured,
  backend: Backend,
  options: FitOptions = {},
): Promise<Fit> {
  const { mostRuns = 20, onRun, ...checking } = options;
  if (keys.length === 0) throw new RangeError('A fit needs a key to vary.');
  let runs = 0;
  async function tried(own: Setup): Promise<Trial> {
    const trial = await trialOf(accepted(await varying(own, keys, checking)), measured, backend);
    runs++;
    onRun?.(trial);
    return trial;
  }
  let best = await tried(setup);
  let { step } = linearised(best);
  const isShort = (): boolean => step.every((part) => Math.abs(part) < SHORT_ENOUGH);
  while (!isShort() && runs < mostRuns) {
    const changes = keys.map((key, k) => ({ key, value: best.values[key] * exp(step[k]) }));
    const next = await tried(
      accepted(await checkCase(accepted(withChanges(best.input, changes)), { ...checking, spacing: undefined })),
    );
    if (next.misfit < best.misfit) best = next;
    step = next === best ? linearised(best).step : step.map((part) => part / 2);
  }
  const { values, misfit, residuals, dry } = best;
  const scatter = dot(residuals, residuals) / (residuals.length - keys.length);
  const errors = linearised(best).variances.map((variance, k) => [
    keys[k],
    Math.abs(values[keys[k]]) * Math.sqrt(scatter * variance),
  ]);
  return { values, misfit, errors: Object.fromEntries(errors), converged: isShort(), runs, dry };
}
