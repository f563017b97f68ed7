// The planar co-rotational Euler-Bernoulli element. Crisfield (1991), "Non-linear Finite Element Analysis of Solids and
// Structures", volume 1, chapter 7. All is for a metre of depth.
import { atan2, pow } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import { along } from '@spume/geometry/internal';

const SUPPORTS = ['clamped', 'pinned', 'free'] as const;
export type Support = (typeof SUPPORTS)[number];

/** A straight strip. Each node has three unknowns: its displacement along x and y, and its rotation. */
export interface Beam {
  /** The ends of its middle line, and how each is held. */
  readonly from: Point;
  readonly to: Point;
  readonly supports: readonly [Support, Support];
  readonly elements: number;
  readonly thickness: number;
  readonly density: number;
  /** In Pa. For a plate, which cannot bulge sideways, it is E/(1 − ν²). */
  readonly modulus: number;
}

export const lengthOf = ({ from, to }: Beam): number => Math.hypot(to[0] - from[0], to[1] - from[1]);
export const tangentOf = (beam: Beam): Point => along([0, 0], along(beam.to, beam.from, -1), 1 / lengthOf(beam));

/** An element's chord, and its axial force and end moments. */
export interface Strained {
  readonly length: number;
  readonly cosine: number;
  readonly sine: number;
  readonly axial: number;
  readonly moments: readonly [number, number];
}

const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** l₀, EA/l₀ and EI/l₀. */
function constantsOf(beam: Beam): [number, number, number] {
  const rest = lengthOf(beam) / beam.elements;
  return [rest, (beam.modulus * beam.thickness) / rest, (beam.modulus * pow(beam.thickness, 3)) / (12 * rest)];
}

/** N = EA (l − l₀)/l₀ and M₁ = EI (4t₁ + 2t₂)/l₀, where t is an end's rotation from the chord. */
export function strainedOf(beam: Beam, q: ArrayLike<number>, element: number): Strained {
  const [rest, stretching, bending] = constantsOf(beam);
  const k = 3 * element;
  const [x0, y0] = [(beam.to[0] - beam.from[0]) / beam.elements, (beam.to[1] - beam.from[1]) / beam.elements];
  const [u, v] = [q[k + 3] - q[k], q[k + 4] - q[k + 1]];
  const length = Math.hypot(x0 + u, y0 + v);
  const turn = atan2(x0 * v - y0 * u, rest * rest + x0 * u + y0 * v);
  const [first, second] = [wrapped(q[k + 2] - turn), wrapped(q[k + 5] - turn)];
  return {
    length,
    cosine: (x0 + u) / length,
    sine: (y0 + v) / length,
    // l − l₀ as (l² − l₀²)/(l + l₀), which keeps the digits of a small strain.
    axial: (stretching * (u * (2 * x0 + u) + v * (2 * y0 + v))) / (length + rest),
    moments: [bending * (4 * first + 2 * second), bending * (2 * first + 4 * second)],
  };
}

/** f = Bᵀ [N, M₁, M₂], the force with which the beam resists. `stiffness` hears of each part of each entry of ∂f/∂q. */
export function internalForceOf(
  beam: Beam,
  q: ArrayLike<number>,
  stiffness?: (row: number, column: number, value: number) => void,
): Float64Array {
  const [force, [, stretching, bending]] = [new Float64Array(3 * beam.elements + 3), constantsOf(beam)];
  for (let element = 0; element < beam.elements; element++) {
    const { length, cosine: c, sine: s, axial, moments } = strainedOf(beam, q, element);
    const [r, z] = [[-c, -s, 0, c, s, 0], [s, -c, 0, -s, c, 0]]; // prettier-ignore
    const [b1, b2] = [2, 5].map((own) => z.map((part, k) => Number(k === own) - part / length));
    for (let m = 0; m < 6; m++) {
      force[3 * element + m] += r[m] * axial + b1[m] * moments[0] + b2[m] * moments[1];
      for (let n = 0; stiffness && n < 6; n++) {
        const material =
          stretching * r[m] * r[n] + bending * (b1[m] * (4 * b1[n] + 2 * b2[n]) + b2[m] * (2 * b1[n] + 4 * b2[n]));
        const geometric =
          (axial * z[m] * z[n] + ((moments[0] + moments[1]) * (r[m] * z[n] + z[m] * r[n])) / length) / length;
        stiffness(3 * element + m, 3 * element + n, material + geometric);
      }
    }
  }
  return force;
}

/** ρA l₀ (½, ½, l₀²/78 + S²/24) from each end of each element. Without the section's own inertia, a fluid makes a thick beam's nodes spin. */
export function massesOfBeam(beam: Beam): Float64Array {
  const [[rest], last] = [constantsOf(beam), beam.elements];
  return new Float64Array(3 * last + 3).map(
    (_, k) =>
      beam.density *
      beam.thickness *
      rest *
      (k % 3 === 2 ? rest ** 2 / 78 + beam.thickness ** 2 / 24 : 0.5) *
      (k < 3 || k >= 3 * last ? 1 : 2),
  );
}

/** The unknowns that the supports hold. */
export const fixedOf = ({ supports, elements }: Beam): number[] =>
  supports.flatMap((support, end) =>
    ({ clamped: [0, 1, 2], pinned: [0, 1], free: [] })[support].map((k) => k + 3 * elements * end),
  );

/** The energy of stretching and bending, in J for each metre of depth. */
export function strainEnergyOf(beam: Beam, q: ArrayLike<number>): number {
  const [, stretching, bending] = constantsOf(beam);
  return Array.from({ length: beam.elements }, (_, element) => strainedOf(beam, q, element)).reduce(
    (sum, { axial, moments: [a, b] }) => sum + axial ** 2 / (2 * stretching) + (a * a - a * b + b * b) / (6 * bending),
    0,
  );
}
