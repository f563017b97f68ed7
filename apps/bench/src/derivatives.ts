import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CaseInput } from '@spume/cases';
import { boxOf } from '@spume/validation/internal';
import type { Bench, Figure } from './bench.js';
import { costOf } from './cost.js';
import { runSpume } from './programs.js';

/** A column of about 50,000 particles that collapses. Its viscosity reaches every field. */
const columnOf = (dimensions: 2 | 3, scheme: CaseInput['scheme'], steps: number): CaseInput => {
  const point = (x: number, y: number, z: number): number[] => (dimensions === 2 ? [x, z] : [x, y, z]);
  return {
    dimensions,
    spacing: dimensions === 2 ? 1 / 160 : 1 / 30,
    fluids: [{ shape: boxOf(point(1, 1, 2)), kinematicViscosity: 1e-3 }],
    walls: [{ container: boxOf(point(4, 1, 3)) }],
    scheme,
    time: { steps },
  };
};

const FORMS: Readonly<Record<string, CaseInput>> = {
  'default in 2-D': columnOf(2, {}, 200),
  'default in 3-D': columnOf(3, {}, 60),
  'wcsph in 3-D': columnOf(3, { name: 'wcsph' }, 30),
  'isph in 2-D': columnOf(2, { name: 'isph' }, 20),
};

export function measureDerivatives(bench: Bench): Figure[] {
  const { folder, threads, steps, backends } = bench;
  const file = join(folder, 'derivatives.json');
  return backends.flatMap((backend) =>
    Object.entries(FORMS).map(([form, input]) => {
      writeFileSync(file, JSON.stringify(input));
      const run = (derivative?: string): ReturnType<typeof runSpume> =>
        runSpume(bench, file, { backend, threads, steps, derivative });
      const value = costOf(bench, () => [run(), run('fluids[0].kinematicViscosity')]);
      return { case: 'derivatives', metric: `cost with one over that without, ${form}, ${backend}`, value, atMost: 3 };
    }),
  );
}
