import { checkCase, describeProblem, type CaseInput, type Setup } from '@spume/cases';

export async function setupOf(input: CaseInput): Promise<Setup> {
  const checked = await checkCase(input, { mostParticles: Infinity });
  if ('left' in checked) throw new RangeError(checked.left.map(describeProblem).join('\n'));
  return checked.right;
}

/** The dam break of `flow-3d` and `large-3d`, with about so many particles, walls counted. */
export async function damBreakOf(baseline: CaseInput, particles: number, scheme: CaseInput['scheme']): Promise<Setup> {
  const at = (spacing: number): Promise<Setup> => setupOf({ ...baseline, spacing, scheme, time: { end: 2 } });
  const coarse = 0.02;
  const { counts } = await at(coarse);
  const countAt = (spacing: number): number =>
    counts.fluid * (coarse / spacing) ** 3 + counts.wall * (coarse / spacing) ** 2;
  // Every length of the case is a multiple of 0.08 m.
  let cells = 2;
  while (countAt(0.08 / cells) < particles) cells++;
  return at(0.08 / cells);
}

const box = (min: number[], max: number[]): { box: { min: number[]; max: number[] } } => ({ box: { min, max } });

/** A dam break, with a box that floats on its water. */
export const withFloat = (baseline: CaseInput): CaseInput =>
  ({
    ...baseline,
    walls: [
      ...(baseline.walls ?? []),
      { solid: box([0.12, 0.24, 0.24], [0.28, 0.4, 0.4]), structure: { density: 500 } },
    ],
  }) as CaseInput;

const tank = (more: Partial<CaseInput> = {}, wall: object = {}, solids: object[] = []): CaseInput =>
  ({
    dimensions: 3,
    spacing: 0.04,
    fluids: [{ shape: box([0, 0, 0], [0.4, 0.32, 0.48]) }],
    walls: [{ container: box([0, 0, 0], [1, 0.32, 0.8]), ...wall }, ...solids],
    time: { end: 1 },
    ...more,
  }) as CaseInput;

/** Small cases that between them use all of the back end. */
export const FEATURES: Readonly<Record<string, CaseInput>> = {
  'default scheme': tank(),
  wcsph: tank({ scheme: { name: 'wcsph' } }),
  projection: tank({ scheme: { name: 'isph' } }),
  'moving tank': tank({}, { motion: { sinusoid: { period: 0.5, amplitude: [0.02, 0, 0], ramp: 0.1 } } }),
  openings: tank({}, { openings: [{ face: '-x', velocity: 2, level: 0.48 }, { face: '+x' }] }),
  'floating box': tank({}, {}, [{ solid: box([0.12, 0.08, 0.4], [0.28, 0.24, 0.56]), structure: { density: 500 } }]),
  splitting: tank({
    refinement: { method: 'splitting', spacing: 0.02, regions: [{ shape: box([0.32, 0, 0], [1, 0.32, 0.2]) }] },
  } as Partial<CaseInput>),
};
