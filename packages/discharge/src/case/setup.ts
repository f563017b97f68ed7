import { figure, Findings, parsedBy, type Problem } from '@spume/schema';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { limitsOfBasin, partsOfBasin } from '../model/measures.js';
import { nodesAlong } from '../model/mesh.js';
import { basinSchema, type BasinInput } from './schema.js';

/** A checked case of a basin, with its times filled in. */
export interface BasinSetup {
  readonly description: BasinInput & { readonly time: Required<BasinInput['time']> };
  readonly warnings: readonly Problem[];
  /** The indices of the node that each probe reads, which is the nearest. */
  readonly nodes: readonly (readonly number[])[];
}

const [FRAMES, ROWS_A_FRAME, MOST_FRAMES, MOST_ROWS] = [50, 10, 10_000, 100_000];
/** The share of the longest stable step that a run takes. */
const SAFETY = 0.45;

export const isBasinCase = (input: unknown): boolean => 'basin' in Object(input);

function checkParts({ basin }: BasinInput, findings: Findings): void {
  if (basin.jet && partsOfBasin(basin).jet === 0)
    findings.refuse(
      ['basin', 'jet'],
      'holds no node of the wall y = 0, above the bed and between the ends. Widen "x" or "z"',
    );
  if (basin.jet && basin.river === undefined)
    findings.warn(['basin', 'river'], 'is not given, so there is no outlet, and the jet fills the basin');
  basin.heated?.forEach((patch, k) => {
    if (partsOfBasin({ ...basin, heated: [patch] }).heated === 0)
      findings.refuse(['basin', 'heated', k], 'holds no node of a wall or of the bed');
  });
  if (basin.form === 'published')
    findings.warn(['basin', 'form'], '"published" does not keep its volume, and diverges in a long run');
}

function nodesOf({ basin: { cells }, probes = [] }: BasinInput, findings: Findings): number[][] {
  const axes = [cells.x, cells.y, cells.z].map(nodesAlong);
  return probes.map(({ name, at }, k) => {
    if (probes.findIndex((other) => other.name === name) < k)
      findings.refuse(['probes', k, 'name'], `${JSON.stringify(name)} is taken`);
    if (axes.some((places, axis) => at[axis] < 0 || at[axis] > 1.001 * places[places.length - 1]))
      findings.refuse(
        ['probes', k, 'at'],
        `is outside the basin, which ends at ${axes.map((places) => figure(places[places.length - 1])).join(', ')}`,
      );
    return axes.map((places, axis) =>
      places.reduce((best, x, n) => (Math.abs(x - at[axis]) < Math.abs(places[best] - at[axis]) ? n : best), 0),
    );
  });
}

/** Checks a case of a basin and fills in its times; or gives all that is wrong with it. An `end` replaces the case's. */
export function checkBasinCase(
  given: unknown,
  { end }: { readonly end?: number } = {},
): Either<readonly Problem[], BasinSetup> {
  const parsed = parsedBy(basinSchema(), given);
  if (isLeft(parsed)) return parsed;
  const [input, findings] = [parsed.right, new Findings()];
  const { peclet, ...limits } = limitsOfBasin(input.basin);
  const [cause, longest] = Object.entries(limits).reduce((a, b) => (b[1] < a[1] ? b : a));
  const last = end ?? input.time.end;
  const {
    step = SAFETY * longest,
    outputEvery = (last || 1) / FRAMES,
    probeEvery = outputEvery / ROWS_A_FRAME,
  } = input.time;
  if (step > longest)
    findings.refuse(['time', 'step'], `is longer than the ${figure(longest)} s that the limit for ${cause} allows`);
  if (last / outputEvery > MOST_FRAMES)
    findings.refuse(['time', 'outputEvery'], `gives more than the limit of ${MOST_FRAMES} frames`);
  if (last / probeEvery > MOST_ROWS)
    findings.refuse(['time', 'probeEvery'], `gives more than the limit of ${MOST_ROWS} rows`);
  if (peclet > 2)
    findings.warn(
      ['basin', 'cells'],
      `give a Péclet number of ${figure(peclet)}. Above 2 the results wiggle, so take smaller ones`,
    );
  checkParts(input, findings);
  const nodes = nodesOf(input, findings);
  if (findings.problems.length > 0) return left(findings.problems);
  return right({
    description: { ...input, time: { end: last, step, outputEvery, probeEvery } },
    warnings: findings.warnings,
    nodes,
  });
}
