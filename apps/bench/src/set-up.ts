import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Summary } from '@spume/run/internal';
import type { Bench, Figure } from './bench.js';
import { runSpume } from './programs.js';

const [PARTICLES, TRIANGLES, GROWTH] = [1e6, 1e5, 4];

/** A lumpy ring in the middle of the unit cube, as an OBJ file. */
function ringOf(triangles: number): string {
  const count = Math.ceil(Math.sqrt(triangles / 2));
  const nodes = Array.from({ length: count ** 2 }, (_, k) => [Math.floor(k / count), k % count]);
  const vertices = nodes.map((node) => {
    const [u, v] = node.map((index) => (2 * Math.PI * index) / count);
    const tube = 0.1 + 0.015 * Math.sin(7 * u) * Math.sin(3 * v);
    const reach = 0.28 + tube * Math.cos(v);
    return `v ${0.5 + reach * Math.cos(u)} ${0.5 + reach * Math.sin(u)} ${0.5 + tube * Math.sin(v)}`;
  });
  const number = (i: number, j: number): number => 1 + (i % count) * count + (j % count);
  const faces = nodes.flatMap(([i, j]) => [
    `f ${number(i, j)} ${number(i + 1, j)} ${number(i + 1, j + 1)}`,
    `f ${number(i, j)} ${number(i + 1, j + 1)} ${number(i, j + 1)}`,
  ]);
  return [...vertices, ...faces].join('\n');
}

function setUp(share: number, bench: Bench): Summary {
  const { folder, threads } = bench;
  const [file, tank] = [join(folder, 'ring.json'), { box: { min: [0, 0, 0], max: [1, 1, 1] } }];
  writeFileSync(join(folder, 'ring.obj'), ringOf(share * TRIANGLES));
  const walls = [{ container: tank }, { solid: { mesh: { file: 'ring.obj' } } }];
  const spacing = 1 / Math.round(Math.cbrt(share * PARTICLES));
  writeFileSync(file, JSON.stringify({ dimensions: 3, spacing, fluids: [{ shape: tank }], walls, time: { steps: 0 } }));
  return runSpume(bench, file, { threads });
}

/** The time from the start of the process to the first step, for a full tank round a mesh. */
export function measureSetUp(bench: Bench): Figure[] {
  const [usual, larger] = [1, GROWTH].map((share) => setUp(share, bench));
  return [
    { metric: 'particles', value: usual.fluid + usual.wall },
    { metric: `seconds, round a mesh of ${TRIANGLES} triangles`, value: usual.setupSeconds, atMost: 10 },
    {
      metric: `cost with ${GROWTH} times the particles and triangles`,
      value: larger.setupSeconds / usual.setupSeconds,
      atMost: 1.15 * GROWTH,
    },
  ].map((figure) => ({ case: 'set-up', ...figure }));
}
