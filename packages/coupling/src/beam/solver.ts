// What passes between a beam's nodes and the points of its section.
import type { ScalarLike, Settable } from '@spume/core';
import { following, parametersAskedBy } from '@spume/core/internal';
import { cos, pow, sin } from '@spume/elementary';
import type { Point } from '@spume/geometry';
import type { PointLoad, StructuralSolver } from '../host.js';
import { fixedOf, internalForceOf, lengthOf, massesOfBeam, strainedOf, tangentOf, type Beam } from './element.js';
import { advanceBeam, startOfBeam, type BeamState, type MovingBeam } from './solve.js';

/** A point at rest: in which element, how far along it, and how far to the left of the middle line. */
interface Station {
  readonly element: number;
  readonly share: number;
  readonly offset: number;
}

function stationOf(beam: Beam, [x, y]: Point): Station {
  const [[c, s], u, v] = [tangentOf(beam), x - beam.from[0], y - beam.from[1]];
  const count = ((c * u + s * v) / lengthOf(beam)) * beam.elements;
  const element = Math.max(0, Math.min(beam.elements - 1, Math.floor(count)));
  return { element, share: count - element, offset: c * v - s * u };
}

/** One of the three unknowns, in a straight line between the element's nodes. */
const between = (values: ArrayLike<number>, { element, share }: Station, k: number): number =>
  (1 - share) * values[3 * element + k] + share * values[3 * element + 3 + k];

/** The tangent of the section that holds a point. */
function tangentAt(beam: Beam, q: ArrayLike<number>, station: Station): Point {
  const [[c, s], angle] = [tangentOf(beam), between(q, station, 2)];
  return [c * cos(angle) - s * sin(angle), s * cos(angle) + c * sin(angle)];
}

/** The loads on the nodes that do the same work as some on points. They have the same sum, and the same moment. */
export function nodalLoadOf(
  beam: Beam,
  q: ArrayLike<number>,
  loads: readonly PointLoad[],
  gravity: Point = [0, 0],
): Float64Array {
  const nodal = massesOfBeam(beam).map((mass, k) => mass * (gravity[k % 3] ?? 0));
  for (const { place, force } of loads) {
    const station = stationOf(beam, place);
    const [c, s] = tangentAt(beam, q, station);
    [...force, -station.offset * (c * force[0] + s * force[1])].forEach((part, k) => {
      nodal[3 * station.element + k] += (1 - station.share) * part;
      nodal[3 * station.element + 3 + k] += station.share * part;
    });
  }
  return nodal;
}

const PARTS = ['displacement', 'velocity', 'acceleration', 'load'] as const;
const packed = (state: BeamState): number[] => PARTS.flatMap((part) => Array.from(state[part]));

function unpacked(numbers: readonly number[]): BeamState {
  const size = numbers.length / PARTS.length;
  const [displacement, velocity, acceleration, load] = PARTS.map(
    (_, k) => new Float64Array(numbers.slice(k * size, (k + 1) * size)),
  );
  return { displacement, velocity, acceleration, load };
}

function solverOf([beam, gravity]: [MovingBeam, Point?]): Required<
  Omit<StructuralSolver, 'longestStep' | 'parameters'>
> {
  const [[c0, s0], { thickness }, size] = [tangentOf(beam), beam, 3 * beam.elements + 3];
  return {
    start: packed(startOfBeam(beam)),
    advance: (numbers, loads, step) =>
      packed(advanceBeam(beam, unpacked(numbers), nodalLoadOf(beam, numbers, loads, gravity), step)),
    pointAt(numbers, place) {
      const station = stationOf(beam, place);
      const [{ element, share, offset }, [c, s]] = [station, tangentAt(beam, numbers, station)];
      const [cosine, sine] = [c * c0 + s * s0, s * c0 - c * s0];
      const [u, v, turning] = [0, 1, 2].map((k) => between(numbers, station, size + k));
      const { axial, moments } = strainedOf(beam, numbers, element);
      const stress =
        axial / thickness - (12 * offset * (share * moments[1] - (1 - share) * moments[0])) / pow(thickness, 3);
      return {
        position: [
          place[0] + between(numbers, station, 0) - offset * (s - s0),
          place[1] + between(numbers, station, 1) + offset * (c - c0),
        ],
        velocity: [u - offset * turning * c, v - offset * turning * s],
        gradient: [cosine, -sine, sine, cosine],
        stress: [stress * c * c, stress * c * s, stress * c * s, stress * s * s],
      };
    },
    reactionOf(numbers) {
      const [force, { load }] = [internalForceOf(beam, numbers), unpacked(numbers)];
      return [0, 1].map((axis) => fixedOf(beam).reduce((sum, k) => sum + (k % 3 === axis ? force[k] - load[k] : 0), 0));
    },
  };
}

/** A beam for `hostStructure`. A point lies at x(ξ) + y n(θ(ξ)), and has the stress σ = N/A − My/I along the beam. */
export function beamSolver(
  beam: Settable<MovingBeam, 'from' | 'to' | 'elements'>,
  gravity?: readonly ScalarLike[],
): StructuralSolver {
  const now = following([beam, gravity], solverOf);
  return {
    start: now().start,
    parameters: parametersAskedBy(now),
    advance: (...given) => now().advance(...given),
    pointAt: (...given) => now().pointAt(...given),
    reactionOf: (numbers) => now().reactionOf(numbers),
  };
}
